//! Writing faces, and the `g`, `usemtl` and `s` statements between them.

use std::io;
use std::ops::Range;

use maxkit_mesh::{Face, SmoothingGroups};

use super::output::Output;
use super::part::Part;
use super::pools::Numbering;
use crate::layout::FaceRun;
use crate::parse::NO_MATERIAL;
use crate::pool::{PerPool, Pool};

/// Faces of one part that are written in a row.
pub(super) struct Stretch<'a> {
    pub(super) part: &'a Part<'a>,
    pub(super) numberings: &'a PerPool<Numbering>,
    pub(super) faces: Range<usize>,
    /// The run that they were in their file.
    pub(super) run: Option<FaceRun>,
    /// The group of a part that has no face groups.
    pub(super) group: &'a str,
}

/// What the statements so far have set. `None` is unknown, and is stated anew.
pub(super) struct FaceState {
    group: String,
    material: Option<String>,
    smoothing: Option<i64>,
}

impl FaceState {
    pub(super) fn new() -> Self {
        Self {
            group: String::new(),
            material: Some(NO_MATERIAL.to_owned()),
            smoothing: Some(0),
        }
    }

    /// Readers disagree on whether a material and smoothing outlast their object.
    pub(super) fn start_object(&mut self, output: &mut Output<'_>, name: &str) -> io::Result<()> {
        self.group.clear();
        self.material.take_if(|material| material != NO_MATERIAL);
        self.smoothing.take_if(|number| *number != 0);
        output.statement("o", name)
    }

    pub(super) fn write(
        &mut self,
        output: &mut Output<'_>,
        stretch: &Stretch<'_>,
    ) -> io::Result<()> {
        let mesh = &stretch.part.mesh;
        let groups = mesh.face_groups().map(|groups| groups.indices());
        let mut last = None;
        for face in stretch.faces.clone().map_while(|index| mesh.face(index)) {
            let group = groups.map(|groups| groups[face.index()]);
            let attributes = Some((group, face.material_id(), face.smoothing_groups()));
            if attributes != last {
                last = attributes;
                let group =
                    group.map_or(stretch.group, |group| &stretch.part.groups[group as usize]);
                self.change(output, stretch, face, group)?;
            }
            write_face(output, stretch, face)?;
        }
        Ok(())
    }

    fn change(
        &mut self,
        output: &mut Output<'_>,
        stretch: &Stretch<'_>,
        face: Face<'_>,
        group: &str,
    ) -> io::Result<()> {
        if self.group != group {
            group.clone_into(&mut self.group);
            output.statement("g", group)?;
        }
        let material = stretch.part.material(face).unwrap_or(NO_MATERIAL);
        if self.material.as_deref() != Some(material) {
            self.material = Some(material.to_owned());
            output.statement("usemtl", material)?;
        }
        let number = smoothing_number(face.smoothing_groups(), stretch.run);
        if self.smoothing.replace(number) != Some(number) {
            let mut digits = itoa::Buffer::new();
            output.statement(
                "s",
                if number == 0 {
                    "off"
                } else {
                    digits.format(number)
                },
            )?;
        }
        Ok(())
    }
}

/// The number as it was read, or else 1 to 32 for one group and a higher one for each mixture.
fn smoothing_number(groups: SmoothingGroups, run: Option<FaceRun>) -> i64 {
    match (run.map(|run| run.smoothing), groups.bits()) {
        (Some((number, as_read)), bits) if as_read == bits => number,
        (_, 0) => 0,
        (_, bits) if bits.is_power_of_two() => i64::from(bits.ilog2()) + 1,
        (_, bits) => i64::from(bits) + 32,
    }
}

#[inline]
fn write_face(output: &mut Output<'_>, stretch: &Stretch<'_>, face: Face<'_>) -> io::Result<()> {
    let (uvws, normals) = (
        stretch.part.indices(Pool::Uvws),
        stretch.part.indices(Pool::Normals),
    );
    let number = |pool: Pool, index: Option<&u32>| stretch.numberings[pool].get(*index?);
    output.text("f");
    for (corner, vertex) in face.corner_range().zip(face.vertices()) {
        let vertex = number(Pool::Positions, Some(vertex));
        let uvw = number(Pool::Uvws, uvws.get(corner));
        let normal = number(Pool::Normals, normals.get(corner));
        output.index(" ", vertex);
        if uvw.is_some() || normal.is_some() {
            output.index("/", uvw);
        }
        if normal.is_some() {
            output.index("/", normal);
        }
    }
    output.end_line()
}
