//! Normals from smoothing groups.

use maxkit_math::Point3;

use crate::array::{push, share};
use crate::buffer::filled;
use crate::corner_values::CornerValues;
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;
use crate::vector::{Vector, add, cross, dot, length, narrow, scale, sub, unit, widen};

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
    let mut fans = Fans::new(mesh.vertex_count())?;
    let mut flat_count = 0;
    for face in mesh.faces() {
        let groups = face.smoothing_groups().bits();
        flat_count += usize::from(groups == 0);
        if groups != 0 {
            for &vertex in face.vertices() {
                fans.join(vertex, groups)?;
            }
        }
    }

    let mut sums: Vec<Vector> = Vec::new();
    // Each starts as its first face's normal, which stays if the sum comes to nothing.
    let mut values: Vec<Point3> = Vec::new();
    let mut indices = Vec::new();
    sums.try_reserve_exact(flat_count + fans.fans.len())?;
    values.try_reserve_exact(flat_count + fans.fans.len())?;
    indices.try_reserve_exact(mesh.corners().len())?;
    for face in mesh.faces() {
        let groups = face.smoothing_groups().bits();
        let mut add_normal = |sums: &mut Vec<Vector>| {
            sums.push([0.0; 3]);
            values.push(face.normal());
            (values.len() - 1) as u32
        };
        if groups == 0 {
            indices.resize(face.corner_range().end, add_normal(&mut sums));
            continue;
        }
        let normal = unit(face.area_vector()).unwrap_or_default();
        for (corner, &vertex) in face.vertices().iter().enumerate() {
            let slot = &mut fans.find(vertex, groups).normal;
            let index = *slot.get_or_insert_with(|| add_normal(&mut sums));
            let angle = corner_angle(mesh.positions(), face, corner, normal);
            sums[index as usize] = add(sums[index as usize], scale(normal, angle));
            indices.push(index);
        }
    }
    for (value, sum) in values.iter_mut().zip(sums) {
        *value = unit(sum).map_or(*value, narrow);
    }
    Ok(CornerValues::from_valid(share(values), share(indices)))
}

/// The angle inside a face at one of its corners, above π where the face is concave.
fn corner_angle(positions: &[Point3], face: Face<'_>, corner: usize, normal: Vector) -> f64 {
    let vertices = face.vertices();
    let at = |corner: usize| widen(positions[vertices[corner % vertices.len()] as usize]);
    let here = at(corner);
    let onward = sub(at(corner + 1), here);
    let back = sub(at(corner + vertices.len() - 1), here);
    let turn = cross(onward, back);
    // Adding zero turns the -0.0 of a collapsed edge, whose angle would be π, into 0.0.
    let angle = libm::atan2(length(turn), dot(onward, back) + 0.0);
    if dot(turn, normal) < 0.0 {
        std::f64::consts::TAU - angle
    } else {
        angle
    }
}

/// The faces at one vertex that share a normal.
struct Fan {
    groups: u32,
    normal: Option<u32>,
    next: u32,
}

/// A list of fans for each vertex. No two in a list have a group in common, so it has 32 at most.
struct Fans {
    first: Vec<u32>,
    fans: Vec<Fan>,
}

impl Fans {
    const END: u32 = u32::MAX;

    fn new(vertex_count: usize) -> Result<Self, MeshError> {
        Ok(Self {
            first: filled(Self::END, vertex_count)?,
            fans: Vec::new(),
        })
    }

    /// Makes one fan of `groups` and all the vertex's fans that overlap it.
    fn join(&mut self, vertex: u32, groups: u32) -> Result<(), MeshError> {
        let first = &mut self.first[vertex as usize];
        let mut joined: Option<usize> = None;
        let (mut previous, mut at) = (0, *first);
        while let Some(&Fan {
            groups: found,
            next,
            ..
        }) = self.fans.get(at as usize)
        {
            if found & groups == 0 {
                previous = at as usize;
            } else if let Some(joined) = joined {
                self.fans[joined].groups |= found;
                self.fans[previous].next = next;
            } else {
                previous = at as usize;
                self.fans[previous].groups |= groups;
                joined = Some(previous);
            }
            at = next;
        }
        if joined.is_none() {
            let next = std::mem::replace(first, self.fans.len() as u32);
            let fan = Fan {
                groups,
                normal: None,
                next,
            };
            push(&mut self.fans, fan)?;
        }
        Ok(())
    }

    /// The fan that `groups` was joined to.
    fn find(&mut self, vertex: u32, groups: u32) -> &mut Fan {
        let mut at = self.first[vertex as usize] as usize;
        while self.fans[at].groups & groups == 0 {
            at = self.fans[at].next as usize;
        }
        &mut self.fans[at]
    }
}
