//! Catmull-Clark subdivision, as TurboSmooth and MeshSmooth do it.
//!
//! # Example: round off a tetrahedron
//!
//! ```
//! use maxkit_geometry::subdivide::{Subdivision, catmull_clark};
//! use maxkit_math::Point3;
//! use maxkit_mesh::Mesh;
//!
//! let corners = [Point3::ZERO, Point3::X, Point3::Y, Point3::Z];
//! let cage = Mesh::from_triangles(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])?;
//! let pebble = catmull_clark(&cage, &Subdivision::new(2))?;
//! assert_eq!(pebble.face_count(), 48);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

mod cage;
mod level;
mod map_vertices;
mod points;

use maxkit_mesh::buffer::{filled, with_capacity};
use maxkit_mesh::{CornerValues, EdgeVisibility, Mesh, MeshKind, Selection, SmoothingGroups};

use crate::error::GeometryError;
use crate::faces::inherit_face_attributes;
use crate::limit::check_face_count;
use points::{Points, Rules};

/// The settings of [`catmull_clark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subdivision {
    /// The number of steps. The first makes a quad of each corner, and each further one four.
    pub iterations: u32,
    /// Whether all faces of the result are in one smoothing group. It starts as true.
    pub smooths_result: bool,
    /// Whether the edges between materials stay sharp.
    pub separates_materials: bool,
    /// Whether the edges between faces that share no smoothing group stay sharp.
    pub separates_smoothing_groups: bool,
    /// Whether the result is quads, as MeshSmooth gives, or pairs of triangles with a hidden edge,
    /// as TurboSmooth does. It starts as [`MeshKind::Polygons`].
    pub output: MeshKind,
}

impl Subdivision {
    /// So many steps, which give smooth quads.
    pub const fn new(iterations: u32) -> Self {
        Self {
            iterations,
            smooths_result: true,
            separates_materials: false,
            separates_smoothing_groups: false,
            output: MeshKind::Polygons,
        }
    }

    /// The most faces that a mesh with so many corners becomes, if there are any iterations.
    pub fn face_count(&self, corners: u64) -> u64 {
        let per_quad = if self.output == MeshKind::Triangles {
            2
        } else {
            1
        };
        let per_corner = 4_u64.saturating_pow(self.iterations.saturating_sub(1));
        corners.saturating_mul(per_corner).saturating_mul(per_quad)
    }
}

/// Subdivides a mesh and its map channels. The vertices are not moved on to the limit surface.
///
/// Triangles are first joined across their hidden edges. Borders and
/// [creases](Mesh::set_creases) become smooth curves, and the corner of a single face stays where
/// it is. In a map channel, borders and seams stay straight.
///
/// Each step keeps the old vertices, and adds a point for each face and then one for each edge, in
/// the mesh's [numbering](Mesh::numbering) if it has one. A face hands its material, group and
/// selection on. Explicit normals, lines, points and named vertex data are left out. Time and
/// memory are linear in the size of the result.
///
/// # Errors
///
/// If the result would have more than [`MAX_FACES`](crate::MAX_FACES), if memory runs out, or if a
/// coordinate overflows.
#[doc(alias = "TurboSmooth", alias = "MeshSmooth", alias = "NURMS")]
pub fn catmull_clark(mesh: &Mesh, settings: &Subdivision) -> Result<Mesh, GeometryError> {
    if settings.iterations == 0 || mesh.face_count() == 0 {
        return Ok(mesh.clone());
    }
    let cage = cage::polygons(mesh)?;
    check_face_count(settings.face_count(cage.corners().len() as u64))?;
    let mut level = cage::first_level(&cage, settings)?;
    let mut shape = Points::new(cage.positions(), cage.corners());
    let mut channels = Vec::new();
    for (id, channel) in cage.channels() {
        channels.push((id, map_vertices::split_by_vertex(&cage, channel)?));
    }
    let by_vertex = matches!(
        cage.selection(),
        Selection::Vertices(_) | Selection::Edges(_)
    );
    let mut is_selected = by_vertex.then(|| cage.selected_vertices());
    let mut creases = Vec::new();
    for remaining in (0..settings.iterations).rev() {
        if let Some(is_selected) = &mut is_selected {
            level.spread_selection(&shape.indices, is_selected);
        }
        shape = shape.refined(&level, Rules::Shape)?;
        for (_, channel) in &mut channels {
            *channel = channel.refined(&level, Rules::Map)?;
        }
        if remaining > 0 {
            level = level.refined()?;
        } else {
            creases = level.lasting_creases(&shape.indices);
        }
    }
    drop(level);

    let mut result = assemble(shape, settings.output)?;
    for (id, channel) in channels {
        let indices = corners_of_output(channel.indices.into_owned(), settings.output)?;
        result.set_channel(id, CornerValues::new(channel.values.into_owned(), indices)?)?;
    }
    let per_corner = settings.face_count(1) as usize;
    let mut parents = with_capacity(result.face_count())?;
    for (face, degree) in (0..).zip(cage.degrees()) {
        parents.resize(parents.len() + degree as usize * per_corner, face);
    }
    inherit_face_attributes(&cage, &mut result, &parents)?;
    drop(parents);
    if settings.smooths_result {
        result.set_smoothing_groups(filled(SmoothingGroups::FIRST, result.face_count())?)?;
    }
    if let Some(is_selected) = is_selected {
        let vertices = (0..)
            .zip(is_selected)
            .filter(|&(_, is_selected)| is_selected);
        result.set_selection(Selection::Vertices(vertices.map(|(at, _)| at).collect()))?;
    }
    result.set_creases(creases)?;
    Ok(result)
}

fn assemble(shape: Points<'_>, output: MeshKind) -> Result<Mesh, GeometryError> {
    let corners = corners_of_output(shape.indices.into_owned(), output)?;
    let degree = if output == MeshKind::Triangles { 3 } else { 4 };
    let degrees = filled(degree, corners.len() / degree as usize)?;
    let mut mesh = Mesh::from_polygons(shape.values.into_owned(), &degrees, corners)?;
    mesh.set_kind(output);
    if output == MeshKind::Triangles {
        mesh.set_edge_visibility(filled(EdgeVisibility::from_bits(0b011), degrees.len())?)?;
    }
    Ok(mesh)
}

fn corners_of_output(quads: Vec<u32>, output: MeshKind) -> Result<Vec<u32>, GeometryError> {
    if output == MeshKind::Polygons {
        return Ok(quads);
    }
    let mut halves = with_capacity(quads.len() / 4)?;
    let quads = quads.as_chunks().0.iter();
    halves.extend(quads.map(|&[a, b, c, d]| [a, b, c, c, d, a]));
    Ok(halves.into_flattened())
}
