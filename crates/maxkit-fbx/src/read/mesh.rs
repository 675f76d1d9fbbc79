//! Meshes and lines.

use std::borrow::Cow;

use maxkit_io::{Error, WarningKind};
use maxkit_math::Point3;
use maxkit_mesh::buffer::collect;
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, SmoothingGroups, Strand, StrandKind};

use super::import::{Import, invalid};
use super::values::{color, point};
use crate::conventions::{ILLUMINATION_SET, UV_SET_PREFIX};

/// The map channel of each UV set, while there are enough. A set that 3ds Max named keeps its number.
pub(super) fn uv_channels(mesh: &ufbx::Mesh) -> Vec<(&ufbx::UvSet, ChannelId)> {
    let mut free = Vec::from_iter(ChannelId::TEXTURE.get()..=ChannelId::MAX.get());
    let mut take = |number: Option<i32>| {
        let at = free
            .iter()
            .position(|&it| number.is_none_or(|wanted| it == wanted))?;
        ChannelId::new(free.remove(at))
    };
    let number = |set: &ufbx::UvSet| set.name.strip_prefix(UV_SET_PREFIX)?.parse().ok();
    let sets = mesh.uv_sets.iter().filter(|set| set.vertex_uv.exists);
    let named = Vec::from_iter(sets.map(|set| (set, number(set).and_then(|it| take(Some(it))))));
    let numbered = named.into_iter();
    (numbered.filter_map(|(set, id)| Some((set, id.or_else(|| take(None))?)))).collect()
}

/// `node` is the first that shows the mesh, and `groups` has a value for each of its faces.
pub(super) fn mesh(
    stored: &ufbx::Mesh,
    groups: Option<Vec<SmoothingGroups>>,
    node: &ufbx::Node,
    import: &mut Import<'_, '_>,
) -> Result<Mesh, Error> {
    let polygons = Polygons::of(stored);
    let mut builder = Builder {
        mesh: polygons.mesh()?,
        polygons,
        node,
        import,
    };
    builder.add_strands()?;
    if builder.mesh.face_count() > 0 {
        builder.add_face_data(groups)?;
        builder.add_normals()?;
        builder.add_uvs()?;
        builder.add_colors()?;
    }
    Ok(builder.mesh)
}

pub(super) fn lines(stored: &ufbx::LineCurve) -> Result<Mesh, Error> {
    let points = collect(stored.control_points.iter().copied().map(point))?;
    let mut mesh = Mesh::from_triangles(points, Vec::new()).map_err(invalid)?;
    // ufbx counts the last point of each line as the first of the next.
    let later = stored.segments.iter().skip(1);
    let ends = later.map(|segment| segment.index_begin as usize + 1);
    let (mut strands, mut points, mut start) = (Vec::new(), Vec::new(), 0);
    for end in ends.chain([stored.point_indices.len()]) {
        let line = stored.point_indices.get(start..end).unwrap_or_default();
        start = end;
        let (kind, vertices) = match line {
            [] | [_] => {
                points.extend_from_slice(line);
                continue;
            }
            all @ [first, _, _, .., last] if first == last => {
                (StrandKind::Loop, &all[..all.len() - 1])
            }
            all => (StrandKind::Path, all),
        };
        strands.push(Strand::new(kind, vertices, MaterialId(0)));
    }
    if !points.is_empty() {
        strands.push(Strand::new(StrandKind::Points, points, MaterialId(0)));
    }
    mesh.set_strands(strands).map_err(invalid)?;
    Ok(mesh)
}

/// The faces that have three corners or more. The others are points and lines.
#[derive(Clone, Copy)]
struct Polygons<'a> {
    stored: &'a ufbx::Mesh,
    are_all_faces: bool,
}

impl<'a> Polygons<'a> {
    fn of(stored: &'a ufbx::Mesh) -> Self {
        let others = stored.num_empty_faces + stored.num_point_faces + stored.num_line_faces;
        Self {
            stored,
            are_all_faces: others == 0,
        }
    }

    fn faces(self) -> impl Iterator<Item = &'a ufbx::Face> {
        self.stored.faces.iter().filter(|face| face.num_indices > 2)
    }

    fn per_corner(self, indices: &'a [u32]) -> Cow<'a, [u32]> {
        if self.are_all_faces {
            return indices.into();
        }
        let corners = self.faces().flat_map(|face| corners_of(face, indices));
        corners.copied().collect()
    }

    fn per_face<T>(self, mut values: Vec<T>) -> Vec<T> {
        if !self.are_all_faces {
            let mut faces = self.stored.faces.iter();
            values.retain(|_| faces.next().is_some_and(|face| face.num_indices > 2));
        }
        values
    }

    fn mesh(self) -> Result<Mesh, Error> {
        let positions = collect(self.stored.vertices.iter().copied().map(point))?;
        let corners = self.per_corner(&self.stored.vertex_indices);
        let mesh = if self.stored.max_face_triangles <= 1 {
            Mesh::from_triangles(positions, collect(corners.as_chunks().0.iter().copied())?)
        } else {
            let degrees = Vec::from_iter(self.faces().map(|face| face.num_indices));
            Mesh::from_polygons(positions, &degrees, collect(corners.iter().copied())?)
        };
        mesh.map_err(invalid)
    }
}

fn corners_of<'a>(face: &ufbx::Face, indices: &'a [u32]) -> &'a [u32] {
    let start = face.index_begin as usize;
    (indices.get(start..start + face.num_indices as usize)).unwrap_or_default()
}

struct Builder<'a, 'i, 'c> {
    mesh: Mesh,
    polygons: Polygons<'a>,
    node: &'a ufbx::Node,
    import: &'a mut Import<'i, 'c>,
}

impl<'a> Builder<'a, '_, '_> {
    fn add_strands(&mut self) -> Result<(), Error> {
        let stored = self.polygons.stored;
        let of_degree = |degree: u32| {
            let faces = stored.faces.iter().filter(|it| it.num_indices == degree);
            Vec::from_iter(
                faces
                    .flat_map(|face| corners_of(face, &stored.vertex_indices))
                    .copied(),
            )
        };
        let (points, segments) = match self.polygons.are_all_faces {
            _ if stored.faces.is_empty() => {
                ((0..stored.vertices.len() as u32).collect(), Vec::new())
            }
            true => return Ok(()),
            false => (of_degree(1), of_degree(2)),
        };
        let strands = [
            (StrandKind::Points, points),
            (StrandKind::Segments, segments),
        ]
        .into_iter();
        let strands = strands.filter(|(_, vertices)| !vertices.is_empty());
        let strands = strands.map(|(kind, vertices)| Strand::new(kind, vertices, MaterialId(0)));
        self.mesh.set_strands(strands.collect()).map_err(invalid)
    }

    fn add_face_data(&mut self, groups: Option<Vec<SmoothingGroups>>) -> Result<(), Error> {
        let stored = self.polygons.stored;
        // Without their bits, groups would contradict the file's normals.
        let from_flags = || {
            let flags = stored.face_smoothing.iter();
            flags
                .map(|&is_smooth| SmoothingGroups::from_bits(is_smooth.into()))
                .collect()
        };
        let has_only_flags = stored.generated_normals && !stored.face_smoothing.is_empty();
        if let Some(groups) = groups.or_else(|| has_only_flags.then(from_flags)) {
            let groups = self.polygons.per_face(groups);
            self.mesh.set_smoothing_groups(groups).map_err(invalid)?;
        }
        // -1 stands for no material.
        let id = |&index: &u32| MaterialId(if index == u32::MAX { 0 } else { index });
        if stored.face_material.iter().any(|index| id(index).0 != 0) {
            let ids = self
                .polygons
                .per_face(collect(stored.face_material.iter().map(id))?);
            self.mesh.set_material_ids(ids).map_err(invalid)?;
        }
        Ok(())
    }

    fn add_normals(&mut self) -> Result<(), Error> {
        let stored = self.polygons.stored;
        // Those that ufbx made are needed only for hard and soft edges, which a mesh cannot hold.
        if !stored.vertex_normal.exists
            || (stored.generated_normals && stored.edge_smoothing.is_empty())
        {
            return Ok(());
        }
        let values = collect(stored.vertex_normal.values.iter().copied().map(point))?;
        let normals =
            self.corner_values("normals", values, &stored.vertex_normal.indices, Point3::Z)?;
        self.mesh.set_explicit_normals(normals).map_err(invalid)
    }

    fn add_uvs(&mut self) -> Result<(), Error> {
        let stored = self.polygons.stored;
        let channels = uv_channels(stored);
        if channels.len()
            < stored
                .uv_sets
                .iter()
                .filter(|it| it.vertex_uv.exists)
                .count()
        {
            let loss = "has more UV sets than there are map channels, and loses the last";
            self.import.warn(WarningKind::Lost, self.node, loss);
        }
        for (ufbx::UvSet { vertex_uv, .. }, id) in channels {
            let values = vertex_uv.values.iter();
            let values = collect(values.map(|uv| Point3::new(uv.x as f32, uv.y as f32, 0.0)))?;
            let channel = self.corner_values("UVs", values, &vertex_uv.indices, Point3::ZERO)?;
            self.mesh.set_channel(id, channel).map_err(invalid)?;
        }
        Ok(())
    }

    fn add_colors(&mut self) -> Result<(), Error> {
        for set in self.polygons.stored.color_sets.iter() {
            let (colors, name) = (&set.vertex_color, &*set.name);
            let id = match name {
                ILLUMINATION_SET => ChannelId::ILLUMINATION,
                _ => ChannelId::COLOR,
            };
            if self.mesh.channel(id).is_some() {
                let loss = format_args!("has a further colour set, {name:?}, which is left out");
                self.import.warn(WarningKind::Lost, self.node, loss);
                continue;
            }
            let mut add = |id, value: fn(ufbx::Vec4) -> Point3| {
                let values = collect(colors.values.iter().copied().map(value))?;
                let channel =
                    self.corner_values("colours", values, &colors.indices, Point3::ONE)?;
                self.mesh.set_channel(id, channel).map_err(invalid)
            };
            add(id, color)?;
            if id == ChannelId::COLOR && colors.values.iter().any(|rgba| rgba.w != 1.0) {
                add(ChannelId::ALPHA, |rgba| Point3::splat(rgba.w as f32))?;
            }
        }
        Ok(())
    }

    /// `filler` stands in for a value that is missing or is not finite.
    fn corner_values(
        &mut self,
        what: &str,
        mut values: Vec<Point3>,
        indices: &'a [u32],
        filler: Point3,
    ) -> Result<CornerValues, Error> {
        // These scans have no early exit, so that they are vectorised.
        let numbers: &[f32] = bytemuck::cast_slice(&values);
        if !numbers.iter().fold(true, |all, it| all & it.is_finite()) {
            let faulty = values.iter_mut().filter(|value| !value.is_finite());
            faulty.for_each(|value| *value = filler);
            let repair = format_args!("has {what} that are not finite, which are replaced");
            self.import.warn(WarningKind::Repaired, self.node, repair);
        }
        let indices = self.polygons.per_corner(indices);
        if values.len() == self.mesh.vertex_count() && *indices == *self.mesh.corners() {
            return self.mesh.per_vertex(values).map_err(invalid);
        }
        let (count, mut has_gaps) = (values.len() as u32, false);
        let indices = collect(indices.iter().map(|&index| {
            has_gaps |= index >= count;
            index.min(count)
        }))?;
        if has_gaps {
            values.push(filler);
            let note = format_args!("lacks {what} at some corners, which get a default");
            self.import.warn(WarningKind::Note, self.node, note);
        }
        let values = CornerValues::new(values, indices).map_err(invalid)?;
        Ok(values.with_filler_count(has_gaps.into()))
    }
}
