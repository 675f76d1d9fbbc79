//! Triangles that remember which part of an operand they came from.

use std::collections::HashMap;

use maxkit_math::Point3;
use maxkit_mesh::{Face, Mesh};

use super::Operation;
use crate::error::GeometryError;
use crate::faces::{NONE, Sides};

/// The source of a triangle that only closes a hole. It is the largest id that the engine keeps.
pub(super) const FILLER: u32 = i32::MAX as u32;

#[derive(Clone, Copy)]
pub(super) struct Triangle {
    pub(super) vertices: [u32; 3],
    pub(super) source: u32,
    /// For each corner, a source that it lies in. They differ once triangles have been merged.
    pub(super) corner_sources: [u32; 3],
}

impl Triangle {
    pub(super) fn new(vertices: [u32; 3], source: u32) -> Self {
        Self {
            vertices,
            source,
            corner_sources: [source; 3],
        }
    }

    pub(super) fn sides(&self) -> [[u32; 2]; 3] {
        let [a, b, c] = self.vertices;
        [[a, b], [b, c], [c, a]]
    }
}

#[derive(Default)]
pub(super) struct Triangles {
    pub(super) positions: Vec<Point3>,
    pub(super) faces: Vec<Triangle>,
}

impl Triangles {
    pub(super) fn append(&mut self, other: &Self) {
        let first = self.positions.len() as u32;
        self.positions.extend(&other.positions);
        self.faces.extend(other.faces.iter().map(|face| Triangle {
            vertices: face.vertices.map(|vertex| first + vertex),
            ..*face
        }));
    }

    /// For each vertex, whether none of the operands has one at its place.
    pub(super) fn new_vertices(&self, operands: &[(Operation, Self)]) -> Vec<bool> {
        let mut old = HashMap::new();
        for (_, operand) in operands {
            for (vertex, &position) in (0_u32..).zip(&operand.positions) {
                old.insert(position_key(position), vertex);
            }
        }
        let is_new = |&position: &Point3| !old.contains_key(&position_key(position));
        self.positions.iter().map(is_new).collect()
    }
}

/// Adding zero makes -0 and 0 alike.
pub(super) fn position_key(position: Point3) -> [u32; 3] {
    position.to_array().map(|number| (number + 0.0).to_bits())
}

/// A triangle of an operand.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) operand: usize,
    pub(super) face: Face<'a>,
    pub(super) corners: [u32; 3],
    /// The same for all triangles that only hidden edges part.
    pub(super) polygon: u32,
}

pub(super) struct Operand<'a> {
    pub(super) mesh: &'a Mesh,
    /// Whether its faces point the other way in the result.
    pub(super) is_subtracted: bool,
}

#[derive(Default)]
pub(super) struct Sources<'a> {
    pub(super) operands: Vec<Operand<'a>>,
    triangles: Vec<Source<'a>>,
}

impl<'a> Sources<'a> {
    pub(super) fn add(
        &mut self,
        mesh: &'a Mesh,
        is_subtracted: bool,
    ) -> Result<Triangles, GeometryError> {
        let (first, polygons) = (self.triangles.len() as u32, polygons(mesh)?);
        let mut faces = Vec::new();
        for triangle in mesh.try_triangulate()? {
            let vertices = triangle.corners.map(|at| mesh.corners()[at as usize]);
            faces.push(Triangle::new(vertices, self.triangles.len() as u32));
            let face = mesh.face(triangle.face as usize);
            self.triangles.extend(face.map(|face| Source {
                operand: self.operands.len(),
                face,
                corners: triangle.corners,
                polygon: first + polygons[face.index()],
            }));
        }
        self.operands.push(Operand {
            mesh,
            is_subtracted,
        });
        let positions = mesh.positions().to_vec();
        Ok(Triangles { positions, faces })
    }

    pub(super) fn get(&self, source: u32) -> &Source<'a> {
        &self.triangles[source as usize]
    }

    pub(super) fn polygon(&self, source: u32) -> u32 {
        let source = self.triangles.get(source as usize);
        source.map_or(FILLER, |source| source.polygon)
    }

    pub(super) fn positions(&self, source: &Source<'_>) -> [Point3; 3] {
        let mesh = self.operands[source.operand].mesh;
        let position = |corner: u32| mesh.positions()[mesh.corners()[corner as usize] as usize];
        source.corners.map(position)
    }

    /// The unit normal that a part of the source has in the result, if it has an area.
    pub(super) fn normal(&self, source: u32) -> Option<Point3> {
        let source = self.triangles.get(source as usize)?;
        let [a, b, c] = self.positions(source);
        let normal = (b - a).cross(c - a).try_normalize()?;
        match self.operands[source.operand].is_subtracted {
            true => Some(-normal),
            false => Some(normal),
        }
    }
}

/// For each face, the first face of its polygon. A polygon ends where any attribute changes.
fn polygons(mesh: &Mesh) -> Result<Vec<u32>, GeometryError> {
    let twins = Sides::of(mesh)?.twins(mesh)?;
    let mut face_at = Vec::with_capacity(twins.len());
    for face in mesh.faces() {
        face_at.resize(face.corner_range().end, face);
    }
    let next = |corner: usize| match face_at[corner].corner_range() {
        range if corner + 1 == range.end => range.start,
        _ => corner + 1,
    };
    let continues = |side: usize, twin: usize| {
        let (face, other) = (face_at[side], face_at[twin]);
        (face.material_id(), face.smoothing_groups())
            == (other.material_id(), other.smoothing_groups())
            && mesh.channels().all(|(_, values)| {
                values.get(side) == values.get(next(twin))
                    && values.get(next(side)) == values.get(twin)
            })
    };
    let mut polygons = vec![NONE; mesh.face_count()];
    let mut pending = Vec::new();
    for first in mesh.faces() {
        pending.push(first);
        while let Some(face) = pending.pop() {
            if polygons[face.index()] != NONE {
                continue;
            }
            polygons[face.index()] = first.index() as u32;
            for (edge, side) in face.corner_range().enumerate() {
                let twin = twins[side];
                let is_inner = twin != NONE && !face.edge_visibility().is_visible(edge);
                if is_inner && continues(side, twin as usize) {
                    pending.push(face_at[twin as usize]);
                }
            }
        }
    }
    Ok(polygons)
}
