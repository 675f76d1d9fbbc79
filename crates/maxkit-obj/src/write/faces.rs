//! Writing faces, lines and points, and the `g`, `usemtl` and `s` statements between them.

use std::io;
use std::ops::Range;

use maxkit_mesh::{MaterialId, SmoothingGroups, StrandKind};

use super::output::Output;
use super::part::Part;
use super::pools::Numbering;
use super::text::{Digits, Text};
use crate::layout::FaceRun;
use crate::parse::NO_MATERIAL;
use crate::pool::{PerPool, Pool};

/// Faces of one part that are written in a row.
pub(super) struct FaceSpan<'a> {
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

    pub(super) fn write(&mut self, output: &mut Output<'_>, span: &FaceSpan<'_>) -> io::Result<()> {
        let mesh = &span.part.mesh;
        let groups = mesh.face_groups().map(|groups| groups.indices());
        let (ids, smoothing) = (mesh.material_ids(), mesh.smoothing_groups());
        let corners = Corners {
            indices: PerPool::from_fn(|pool| span.part.indices(pool)),
            numberings: span.numberings,
        };
        let Range { mut start, end } = span.faces;
        while let Some(face) = mesh.face(start).filter(|_| start < end) {
            let differs = |&index: &usize| {
                is_other(groups, start, index)
                    || is_other(ids, start, index)
                    || is_other(smoothing, start, index)
            };
            let faces = start..(start..end).find(differs).unwrap_or(end);
            let group = groups.map_or(span.group, |groups| {
                &span.part.groups[groups[start] as usize]
            });
            self.select(output, span.part, group, face.material_id())?;
            self.smooth(output, smoothing_number(face.smoothing_groups(), span.run))?;
            start = faces.end;
            output.lines(faces, |index, text| {
                if let Some(face) = mesh.face(index) {
                    corners.write_face(text, face.corner_range());
                }
            })?;
        }
        Ok(())
    }

    /// The lines and points of a part, in `group` unless they have their own.
    pub(super) fn write_strands(
        &mut self,
        output: &mut Output<'_>,
        part: &Part<'_>,
        numbering: &Numbering,
        group: &str,
    ) -> io::Result<()> {
        for (place, strand) in part.mesh.strands().iter().enumerate() {
            let group = part.strand_groups.get(place).map_or(group, String::as_str);
            self.select(output, part, group, strand.material_id())?;
            let vertices = strand.vertices();
            let (keyword, length, least) = match strand.kind() {
                StrandKind::Points => ("p", 1, 1),
                StrandKind::Segments => ("l", 2, 2),
                _ => ("l", vertices.len().max(1), 2),
            };
            for element in vertices
                .chunks(length)
                .filter(|element| element.len() >= least)
            {
                let closing = element
                    .first()
                    .filter(|_| strand.kind() == StrandKind::Loop);
                output.text.text(keyword);
                let vertices = element.iter().chain(closing);
                for number in vertices.filter_map(|&vertex| numbering.get(vertex)) {
                    output.text.index(b' ', Digits::of(number));
                }
                output.end_line()?;
            }
        }
        Ok(())
    }

    fn select(
        &mut self,
        output: &mut Output<'_>,
        part: &Part<'_>,
        group: &str,
        id: MaterialId,
    ) -> io::Result<()> {
        if self.group != group {
            group.clone_into(&mut self.group);
            output.statement("g", group)?;
        }
        let material = part.material(id).unwrap_or(NO_MATERIAL);
        if self.material.as_deref() != Some(material) {
            self.material = Some(material.to_owned());
            output.statement("usemtl", material)?;
        }
        Ok(())
    }

    fn smooth(&mut self, output: &mut Output<'_>, number: i64) -> io::Result<()> {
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

#[inline]
fn is_other<T: PartialEq>(values: Option<&[T]>, first: usize, second: usize) -> bool {
    values.is_some_and(|values| values.get(first) != values.get(second))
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

/// What each corner of a stretch names.
struct Corners<'a> {
    indices: PerPool<&'a [u32]>,
    numberings: &'a PerPool<Numbering>,
}

impl Corners<'_> {
    #[inline(always)]
    fn write_face(&self, text: &mut Text, corners: Range<usize>) {
        text.text("f");
        for corner in corners {
            let number = |pool: Pool| self.numberings[pool].get(*self.indices[pool].get(corner)?);
            let Some(vertex) = number(Pool::Positions).map(Digits::of) else {
                continue;
            };
            text.index(b' ', vertex);
            let (uvw, normal) = (number(Pool::Uvws), number(Pool::Normals));
            match uvw {
                Some(uvw) => text.index(b'/', vertex.beside(uvw)),
                None if normal.is_some() => text.text("/"),
                None => {}
            }
            if let Some(normal) = normal {
                text.index(b'/', vertex.beside(normal));
            }
        }
    }
}
