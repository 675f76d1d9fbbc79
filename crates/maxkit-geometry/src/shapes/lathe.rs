use std::f32::consts::TAU;

use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_mesh::Mesh;

use super::cap::Facing;
use super::polyline::Polyline;
use super::shape::Shape;
use super::sweep::{Finish, Sweep};
use super::walls::{Outlines, Row};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Split, fraction};

/// A point is on the axis if it is nearer than this, and than this part of its polyline's width.
const CORE_REACH: f32 = 0.01;

/// Turns a shape about an axis.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lathe {
    /// How far the shape turns, in radians. A whole turn closes on itself and has no caps.
    pub angle: f32,
    /// The number of faces around.
    pub segments: u32,
    /// The frame whose Z is the axis, and whose X points from the axis to the shape.
    pub axis: Matrix3,
    /// Whether the copies of a point on the axis become one vertex.
    pub weld_core: bool,
    /// Whether the faces are turned inside out. An open spline has no inside, so it may need this.
    pub flip: bool,
    /// The caps, shading and material ids.
    pub finish: Finish,
}

impl Default for Lathe {
    /// A whole turn of 16 segments about the shape's Y axis.
    fn default() -> Self {
        Self {
            angle: TAU,
            segments: 16,
            axis: Matrix3::from_rows([Point3::X, -Point3::Z, Point3::Y, Point3::ZERO]),
            weld_core: false,
            flip: false,
            finish: Finish::default(),
        }
    }
}

/// Whether each point is on the axis.
fn core_points(line: &Polyline, to_axis: Matrix3) -> Vec<bool> {
    let points = line.points.iter().map(|&point| point * to_axis);
    let width = points.clone().collect::<Box3>().size().x;
    let reach = CORE_REACH.min(width * CORE_REACH);
    points.map(|point| point.x.abs() < reach).collect()
}

impl Sweep for Lathe {
    fn face_count(&self, shape: &Shape) -> u64 {
        Outlines::face_count(shape, self.segments.max(3).into())
    }

    fn mesh_with(&self, shape: &Shape, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let to_axis = self.axis.inverse().ok_or(GeometryError::InvalidSetting {
            name: "a lathe's axis",
            expected: "a matrix that has an inverse",
        })?;
        let mut builder = Builder::new(self.face_count(shape), options)?;
        let outlines = Outlines::new(shape, self.finish)?;
        let (walls, count) = (outlines.walls(&builder), outlines.point_count());
        let (bands, angle) = (self.segments.max(3), self.angle.clamp(-TAU, TAU));
        let is_whole = angle.abs() > TAU * (1.0 - 1e-6);
        let levels = bands + u32::from(!is_whole);
        for level in 0..levels {
            let turn = match level {
                0 => Matrix3::IDENTITY,
                _ => to_axis * Matrix3::from_rotation_z(angle * fraction(level, bands)) * self.axis,
            };
            let points = outlines.lines.iter().flat_map(|line| &line.points);
            builder.positions.extend(points.map(|&point| point * turn));
        }

        let lines = outlines.lines.iter();
        let is_core: Vec<bool> = lines.flat_map(|line| core_points(line, to_axis)).collect();
        let mut second = builder.positions[count as usize..].iter().zip(&is_core);
        let rises = second.any(|(point, is_core)| !is_core && point.z > 0.0) != self.flip;
        let welded = |vertex: u32| match vertex % count {
            point if self.weld_core && is_core[point as usize] => point,
            _ => vertex,
        };

        let around = angle * self.axis.translation().length();
        let height = builder.map_size(1.0, around).y;
        let mut before: Vec<Option<Row>> = vec![None; walls.len()];
        for level in 0..=bands {
            for (wall, before) in walls.iter().zip(&mut before) {
                let row = Row {
                    vertex: level % levels * count + wall.first_point,
                    uv: wall.add_uvs(&mut builder, height * fraction(level, bands)),
                };
                let quads = before.replace(row).map(|before| wall.quads(before, row));
                for (surface, mut quad) in quads.into_iter().flatten() {
                    for corner in &mut quad {
                        corner.vertex = welded(corner.vertex);
                    }
                    if rises {
                        builder.pinched_quad(surface, quad, Split::ABC_ACD);
                    } else {
                        quad.swap(1, 3);
                        builder.pinched_quad(surface, quad, Split::ACD_ABC);
                    }
                }
            }
        }
        if !is_whole {
            let start = |line: usize, point: u32| walls[line].first_point + point;
            let end = |line: usize, point: u32| welded(start(line, point) + bands * count);
            let facing = if rises { Facing::Down } else { Facing::Up };
            outlines.add_caps(&mut builder, facing, [&start, &end])?;
        }
        if self.weld_core {
            builder.drop_unused();
        }
        builder.finish()
    }
}
