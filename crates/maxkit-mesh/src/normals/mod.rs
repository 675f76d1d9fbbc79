//! Normals from smoothing groups.

mod angles;
mod block;
mod fans;

use maxkit_math::Point3;
use pulp::Arch;

use crate::array::share;
use crate::buffer::with_capacity;
use crate::corner_values::CornerValues;
use crate::error::MeshError;
use crate::face::Face;
use crate::face_data::SmoothingGroups;
use crate::mesh::Mesh;
use crate::point_buffer::PointBuffer;
use crate::vector::{Vector, area_vector, narrow, sub, widen};
use angles::Corners;
use block::{BLOCK, units, vector};
use fans::{Fans, NONE};

/// # Normals
impl Mesh {
    /// The normal for shading each corner: the [explicit](Self::explicit_normals) ones if the
    /// mesh has them, and otherwise unit normals made from the smoothing groups.
    ///
    /// The faces at a vertex share a normal if their groups overlap, directly or through other
    /// faces there. Each weighs as much as its angle at the vertex. A face in no group has its own
    /// normal. The time is linear in the number of corners.
    ///
    /// # Panics
    ///
    /// If memory runs out, which [`try_corner_normals`](Self::try_corner_normals) reports instead.
    pub fn corner_normals(&self) -> CornerValues {
        self.try_corner_normals().expect("memory for the normals")
    }

    /// As [`corner_normals`](Self::corner_normals), for a mesh that may be too large.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    pub fn try_corner_normals(&self) -> Result<CornerValues, MeshError> {
        self.normals.clone().map_or_else(|| smooth(self), Ok)
    }
}

fn smooth(mesh: &Mesh) -> Result<CornerValues, MeshError> {
    let mut fans = Fans::of(mesh)?;
    let is_flat = |face: &Face<'_>| face.smoothing_groups() == SmoothingGroups::NONE;
    let most_normals = fans.count() + mesh.faces().filter(is_flat).count();
    let mut sums: Vec<Vector> = with_capacity(most_normals)?;
    // Each starts as its first face's normal, which stays if the sum comes to nothing.
    let mut values: Vec<Point3> = with_capacity(most_normals)?;
    let mut indices = with_capacity(mesh.corners().len())?;
    let (positions, arch) = (mesh.positions(), Arch::new());
    let (mut corners, mut face_normals) = (Corners::new(arch), [[0.0; BLOCK]; 3]);
    for face in mesh.faces() {
        if face.index() % BLOCK == 0 {
            let coming = (face.index()..).map_while(|index| mesh.face(index));
            face_normals = units(arch, coming.map(|it| area_vector(positions, it.vertices())));
        }
        let (groups, vertices) = (face.smoothing_groups().bits(), face.vertices());
        let normal = vector(&face_normals, face.index() % BLOCK);
        let mut add_normal = |sums: &mut Vec<Vector>| {
            sums.push([0.0; 3]);
            values.push(narrow_or(normal, Point3::Z));
            (values.len() - 1) as u32
        };
        if groups == 0 {
            indices.resize(face.corner_range().end, add_normal(&mut sums));
            continue;
        }
        let at = |vertex: u32| widen(positions[vertex as usize]);
        let (mut previous, mut here) = (at(vertices[vertices.len() - 1]), at(vertices[0]));
        for (corner, &vertex) in vertices.iter().enumerate() {
            let index = fans.normal(vertex, groups);
            if *index == NONE {
                *index = add_normal(&mut sums);
            }
            indices.push(*index);
            let next = at(*vertices.get(corner + 1).unwrap_or(&vertices[0]));
            let edges = [sub(next, here), sub(previous, here)];
            if corners.push(edges, normal, *index) {
                corners.add_to(&mut sums);
            }
            (previous, here) = (here, next);
        }
    }
    corners.add_to(&mut sums);
    for (values, sums) in values.chunks_mut(BLOCK).zip(sums.chunks(BLOCK)) {
        let normals = units(arch, sums.iter().copied());
        for (at, value) in values.iter_mut().enumerate() {
            *value = narrow_or(vector(&normals, at), *value);
        }
    }
    Ok(CornerValues::from_valid(
        PointBuffer::new(values),
        share(indices),
    ))
}

#[inline(always)]
fn narrow_or(direction: Vector, fallback: Point3) -> Point3 {
    if direction == [0.0; 3] {
        fallback
    } else {
        narrow(direction)
    }
}
