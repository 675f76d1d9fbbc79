use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::cap::Facing;
use super::shape::Shape;
use super::sweep::{Finish, Sweep};
use super::walls::{Outlines, Row};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Split, fraction};

/// Moves a shape along Z. The start is always the lower end.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extrude {
    /// How far the shape moves. A negative amount goes down.
    pub amount: f32,
    /// The number of faces along Z.
    pub segments: u32,
    /// The caps, shading and material ids.
    pub finish: Finish,
}

impl Extrude {
    /// One segment, with both caps.
    pub fn new(amount: f32) -> Self {
        Self {
            amount,
            segments: 1,
            finish: Finish::default(),
        }
    }
}

impl Sweep for Extrude {
    fn face_count(&self, shape: &Shape) -> u64 {
        Outlines::face_count(shape, self.segments.max(1).into())
    }

    fn mesh_with(&self, shape: &Shape, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(shape), options)?;
        let outlines = Outlines::new(shape, self.finish)?;
        let (walls, levels) = (outlines.walls(&builder), self.segments.max(1));
        let height = builder.map_size(1.0, self.amount).y;
        for wall in &walls {
            let mut below = None;
            for level in 0..=levels {
                let up = fraction(level, levels);
                let lift = Point3::Z * (self.amount.min(0.0) + self.amount.abs() * up);
                let row = Row {
                    vertex: builder.next_vertex(),
                    uv: wall.add_uvs(&mut builder, height * up),
                };
                let points = wall.line.points.iter();
                builder.positions.extend(points.map(|&point| point + lift));
                if let Some(below) = below.replace(row) {
                    for (surface, quad) in wall.quads(below, row) {
                        builder.quad(surface, quad, Split::ABC_ACD);
                    }
                }
            }
        }
        let start = |line: usize, point: u32| walls[line].first_point * (levels + 1) + point;
        let end = |line: usize, point| start(line, point) + levels * walls[line].line.point_count();
        outlines.add_caps(&mut builder, Facing::Down, [&start, &end])?;
        builder.finish()
    }
}
