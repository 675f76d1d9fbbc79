use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::cap::Facing;
use super::polyline::Polyline;
use super::shape::Shape;
use super::sweep::{Finish, Sweep};
use super::walls::{Outlines, Row};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Split, fraction};

/// A mitre grows without bound as its corner gets sharper. This stops it at about 45 times the
/// outline.
const SHARPEST_MITRE: f32 = 1e-3;

/// Moves a shape along Z in steps, each of which also widens or narrows it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bevel {
    /// How far the shape is widened before the first step.
    pub start_outline: f32,
    /// The steps, each of which begins where the one before ends.
    pub levels: Vec<BevelLevel>,
    /// The number of faces along each step.
    pub segments: u32,
    /// Whether the walls are shaded smoothly from one step to the next.
    pub smooth_across_levels: bool,
    /// The caps, shading and material ids.
    pub finish: Finish,
}

/// One step of a [`Bevel`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BevelLevel {
    /// How far the shape moves along Z.
    pub height: f32,
    /// How far each edge moves outwards. Corners are mitred.
    pub outline: f32,
}

impl Bevel {
    /// These steps, of one segment each, with both caps.
    pub fn new(levels: Vec<BevelLevel>) -> Self {
        Self {
            start_outline: 0.0,
            levels,
            segments: 1,
            smooth_across_levels: false,
            finish: Finish::default(),
        }
    }

    /// The whole height and outline of each ring.
    fn rings(&self) -> Vec<BevelLevel> {
        let segments = self.segments.max(1);
        let mut rings = vec![BevelLevel {
            height: 0.0,
            outline: self.start_outline,
        }];
        for level in &self.levels {
            let from = rings[rings.len() - 1];
            rings.extend((1..=segments).map(|step| BevelLevel {
                height: from.height + level.height * fraction(step, segments),
                outline: from.outline + level.outline * fraction(step, segments),
            }));
        }
        rings
    }
}

/// How each point moves when every piece moves one unit to its right.
fn mitres(line: &Polyline) -> Vec<Point3> {
    let count = line.points.len();
    let right_of = |piece: usize| {
        let along = line.points[(piece + 1) % count] - line.points[piece];
        let exists = piece < line.piece_count() as usize;
        along.cross(Point3::Z).try_normalize().filter(|_| exists)
    };
    let mitre = |point: usize| match (right_of((point + count - 1) % count), right_of(point)) {
        (Some(a), Some(b)) => (a + b) / (1.0 + a.dot(b)).max(SHARPEST_MITRE),
        (one, other) => one.or(other).unwrap_or(Point3::ZERO),
    };
    (0..count).map(mitre).collect()
}

impl Sweep for Bevel {
    fn face_count(&self, shape: &Shape) -> u64 {
        let bands = u64::from(self.segments.max(1)) * self.levels.len() as u64;
        Outlines::face_count(shape, bands)
    }

    fn mesh_with(&self, shape: &Shape, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(shape), options)?;
        let outlines = Outlines::new(shape, self.finish)?;
        let (walls, rings) = (outlines.walls(&builder), self.rings());
        let mitres: Vec<_> = outlines.lines.iter().map(mitres).collect();
        let bands = rings.len() as u32 - 1;
        let height = rings[bands as usize].height;
        let whole_v = builder.map_size(1.0, height.abs()).y;
        let mut before: Vec<Option<Row>> = vec![None; walls.len()];
        for (index, ring) in (0_u32..).zip(&rings) {
            let level = index.saturating_sub(1) / self.segments.max(1);
            let stands_apart = !self.smooth_across_levels && level % 2 == 1;
            for ((wall, mitres), before) in walls.iter().zip(&mitres).zip(&mut before) {
                let row = Row {
                    vertex: builder.next_vertex(),
                    uv: wall.add_uvs(&mut builder, whole_v * fraction(index, bands.max(1))),
                };
                for (&point, &mitre) in wall.line.points.iter().zip(mitres) {
                    builder.vertex(point + mitre * ring.outline + Point3::Z * ring.height);
                }
                let quads = before.replace(row).map(|before| wall.quads(before, row));
                for (surface, mut quad) in quads.into_iter().flatten() {
                    if height < 0.0 {
                        quad.swap(1, 3);
                    }
                    let surface = if stands_apart {
                        surface.in_own_groups()
                    } else {
                        surface
                    };
                    builder.quad(surface, quad, Split::ABD_BCD);
                }
            }
        }
        let count = outlines.point_count();
        let start = |line: usize, point: u32| walls[line].first_point + point;
        let end = |line: usize, point: u32| start(line, point) + bands * count;
        let facing = if height < 0.0 {
            Facing::Up
        } else {
            Facing::Down
        };
        outlines.add_caps(&mut builder, facing, [&start, &end])?;
        let mut mesh = builder.finish()?;
        // Whole quads fold where their two triangles would meet.
        let mut diagonals = Vec::new();
        for degree in mesh.degrees() {
            diagonals.extend((3..degree).map(|_| if degree == 4 { [1, 3] } else { [0; 2] }));
        }
        if !diagonals.is_empty() {
            mesh.set_diagonals(diagonals)?;
        }
        Ok(mesh)
    }
}
