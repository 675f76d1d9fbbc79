//! One mesh's vertices and triangles in the buffer.

use std::collections::{BTreeMap, HashMap};
use std::iter::repeat_n;
use std::ops::Range;

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_math::{Box3, Point3};
use maxkit_mesh::{ChannelId, CornerValues, MaterialId, Mesh, Triangle};

use super::output::{Output, not_finite};
use super::vertices::Vertices;
use crate::schema::{Component, GAP_NAME, Shape, Target, Whole};
use crate::{axes, memory};

/// How far from 1 a normal's squared length may be for it to keep its bits.
const UNIT_TOLERANCE: f32 = 1e-5;

pub(super) struct Geometry {
    vertex_count: usize,
    /// All but the UV sets.
    attributes: BTreeMap<String, Whole>,
    uv_sets: BTreeMap<usize, Whole>,
    gap: Option<Whole>,
    index_view: Whole,
    index_type: Component,
    /// The triangles are in order of material id.
    groups: Vec<(MaterialId, Range<usize>)>,
    index_accessors: HashMap<Range<usize>, Whole>,
}

impl Geometry {
    /// The mesh must have a face. `name` is for messages.
    pub(super) fn write(
        mesh: &Mesh,
        name: &str,
        metres_per_unit: f64,
        output: &mut Output<'_, '_>,
    ) -> Result<Self, Error> {
        let normals = usable_normals(mesh, name, output)?;
        if mesh.channel(ChannelId::ILLUMINATION).is_some() {
            output.warn(Warning::lost(
                "vertex illumination (map channel -1) is left out",
            ));
        }
        if mesh
            .face_groups()
            .is_some_and(|groups| groups.names().len() > 1)
        {
            output.warn(Warning::lost("the face groups of meshes are left out"));
        }
        let channels = mesh
            .channels()
            .filter(|&(id, _)| id != ChannelId::ILLUMINATION);
        let vertices = Vertices::split(mesh, normals.as_ref(), channels)?;

        let mut attributes = BTreeMap::new();
        let positions = write_positions(&vertices, name, metres_per_unit, output)?;
        attributes.insert("POSITION".into(), positions);
        if let Some(normals) = &normals {
            let normals = vertices.values(Some(normals), Point3::Z);
            let normals = normals.map(|normal| axes::to_file(unit(normal)).to_array());
            attributes.insert("NORMAL".into(), output.attribute(Shape::Vec3, normals)?);
        }
        attributes
            .extend(write_colors(mesh, &vertices, name, output)?.map(|at| ("COLOR_0".into(), at)));
        let mut uv_sets = BTreeMap::new();
        for (id, channel) in mesh.channels() {
            let Some(set) = set_of_channel(id) else {
                continue;
            };
            let uvs = vertices.values(Some(channel), Point3::ZERO);
            uv_sets.insert(
                set,
                output.attribute(Shape::Vec2, uvs.map(|uv| axes::flip_v([uv.x, uv.y])))?,
            );
        }

        // The largest value of an index type is not an index: it restarts a strip.
        let is_small = vertices.count() <= usize::from(u16::MAX);
        let index_type = if is_small {
            Component::U16
        } else {
            Component::U32
        };
        let (triangles, groups) = grouped_triangles(mesh)?;
        let size = index_type.bytes();
        let (index_view, bytes) = output.view(triangles.len() * 3 * size, Some(Target::Indices))?;
        let corners = triangles.iter().flat_map(|triangle| triangle.corners);
        for (bytes, corner) in bytes.chunks_exact_mut(size).zip(corners) {
            bytes.copy_from_slice(&vertices.of_corner(corner).to_le_bytes()[..size]);
        }
        Ok(Self {
            vertex_count: vertices.count(),
            attributes,
            uv_sets,
            gap: None,
            index_view,
            index_type,
            groups,
            index_accessors: HashMap::new(),
        })
    }

    pub(super) fn groups(&self) -> &[(MaterialId, Range<usize>)] {
        &self.groups
    }

    pub(super) fn has_uv_set(&self, set: usize) -> bool {
        self.uv_sets.contains_key(&set)
    }

    /// The attributes of all primitives together, if each material id needs its own.
    pub(super) fn most_attributes(&self) -> u64 {
        let uv_sets = self.uv_sets.keys().last().map_or(0, |last| last + 1);
        self.groups.len() as u64 * (self.attributes.len() + uv_sets) as u64
    }

    /// A primitive's attributes, with zeros for the missing UV sets up to the last one needed.
    pub(super) fn attributes(
        &mut self,
        needed_set: Option<usize>,
        output: &mut Output<'_, '_>,
    ) -> Result<BTreeMap<String, Whole>, Error> {
        let mut attributes = self.attributes.clone();
        let last_set = needed_set.max(self.uv_sets.keys().last().copied());
        for set in 0..last_set.map_or(0, |last| last + 1) {
            let accessor = match self.uv_sets.get(&set).copied().or(self.gap) {
                Some(accessor) => accessor,
                None => {
                    let gap =
                        output.attribute(Shape::Vec2, repeat_n([0.0; 2], self.vertex_count))?;
                    output.document.accessors[gap.0].name = Some(GAP_NAME.into());
                    *self.gap.insert(gap)
                }
            };
            attributes.insert(format!("TEXCOORD_{set}"), accessor);
        }
        Ok(attributes)
    }

    pub(super) fn indices(
        &mut self,
        triangles: Range<usize>,
        output: &mut Output<'_, '_>,
    ) -> Whole {
        let corners = triangles.start * 3..triangles.end * 3;
        let add = || output.accessor(self.index_view, self.index_type, Shape::Scalar, corners);
        *self.index_accessors.entry(triangles).or_insert_with(add)
    }
}

/// The `n` of the `TEXCOORD_n` that holds a map channel.
pub(super) fn set_of_channel(channel: ChannelId) -> Option<usize> {
    usize::try_from(channel.get() - 1).ok()
}

fn write_positions(
    vertices: &Vertices<'_>,
    name: &str,
    metres_per_unit: f64,
    output: &mut Output<'_, '_>,
) -> Result<Whole, Error> {
    let mut bounds = Box3::EMPTY;
    let positions = vertices
        .positions()
        .map(|point| axes::position_to_file(point, metres_per_unit));
    let positions = positions.inspect(|&point| bounds.add_point(point.into()));
    let index = output.attribute(Shape::Vec3, positions)?;
    if !(bounds.min.is_finite() && bounds.max.is_finite()) {
        return Err(not_finite(format_args!("node {name:?}: a vertex")));
    }
    let accessor = &mut output.document.accessors[index.0];
    [accessor.min, accessor.max] =
        [bounds.min, bounds.max].map(|end| Some(end.to_array().map(f64::from)));
    Ok(index)
}

fn write_colors(
    mesh: &Mesh,
    vertices: &Vertices<'_>,
    name: &str,
    output: &mut Output<'_, '_>,
) -> Result<Option<Whole>, Error> {
    let (color, alpha) = (
        mesh.channel(ChannelId::COLOR),
        mesh.channel(ChannelId::ALPHA),
    );
    if color.is_none() && alpha.is_none() {
        return Ok(None);
    }
    let mut was_clamped = false;
    let colors = vertices
        .values(color, Point3::ONE)
        .zip(vertices.values(alpha, Point3::ONE));
    let colors = colors.map(|(color, alpha)| {
        let given = [color.x, color.y, color.z, alpha.x];
        let clamped = given.map(|part| part.clamp(0.0, 1.0));
        was_clamped |= clamped != given;
        clamped
    });
    let index = output.attribute(
        if alpha.is_some() {
            Shape::Vec4
        } else {
            Shape::Vec3
        },
        colors,
    )?;
    if was_clamped {
        output.warn(
            Warning::lost(format_args!(
                "node {name:?}: vertex colours are clamped to between 0 and 1"
            ))
            .with_node(name),
        );
    }
    Ok(Some(index))
}

/// Normals of which none in use is zero. A mesh that is all flat needs none, in glTF too.
fn usable_normals(
    mesh: &Mesh,
    name: &str,
    output: &mut Output<'_, '_>,
) -> Result<Option<CornerValues>, Error> {
    let is_smooth = mesh
        .smoothing_groups()
        .unwrap_or_default()
        .iter()
        .any(|groups| groups.bits() != 0);
    if mesh.explicit_normals().is_none() && !is_smooth {
        return Ok(None);
    }
    let normals = mesh.corner_normals();
    let is_zero = |&index: &u32| normals.values()[index as usize] == Point3::ZERO;
    if !normals.indices().iter().any(is_zero) {
        return Ok(Some(normals));
    }
    output.warn(
        Warning::repaired(format_args!(
            "node {name:?}: normals of zero length are replaced by their faces'"
        ))
        .with_node(name),
    );
    let mut values = memory::with_room(normals.values().len() + mesh.face_count())?;
    values.extend(normals.values());
    let mut indices = memory::collect(normals.indices().iter().copied())?;
    for face in mesh.faces() {
        let corners = indices[face.corner_range()].iter_mut();
        corners
            .filter(|index| is_zero(index))
            .for_each(|index| *index = values.len() as u32);
        values.push(face.normal());
    }
    CornerValues::new(values, indices)
        .map(Some)
        .map_err(|cause| Error::new(ErrorKind::Limit, cause))
}

fn unit(normal: Point3) -> Point3 {
    if (normal.length_squared() - 1.0).abs() <= UNIT_TOLERANCE {
        return normal;
    }
    let parts @ [x, y, z] = normal.to_array().map(f64::from);
    let length = (x * x + y * y + z * z).sqrt();
    parts.map(|part| (part / length) as f32).into()
}

type Groups = Vec<(MaterialId, Range<usize>)>;

fn grouped_triangles(mesh: &Mesh) -> Result<(Vec<Triangle>, Groups), Error> {
    let whole_face = |face| Triangle {
        corners: [0, 1, 2].map(|corner| 3 * face + corner),
        face,
    };
    let mut triangles = match mesh.as_triangles() {
        Some(faces) => memory::collect((0..faces.len() as u32).map(whole_face))?,
        None => mesh.triangulate(),
    };
    let ids = mesh.material_ids();
    let id = |triangle: &Triangle| ids.map_or(MaterialId(0), |ids| ids[triangle.face as usize]);
    triangles.sort_unstable_by_key(|triangle| (id(triangle), triangle.face, triangle.corners));
    let mut end = 0;
    let groups = triangles.chunk_by(|a, b| id(a) == id(b)).map(|group| {
        end += group.len();
        (id(&group[0]), end - group.len()..end)
    });
    let groups = groups.collect();
    Ok((triangles, groups))
}
