use std::f64::consts::{PI, TAU};

use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Surface, around, turn};

/// A sphere of even triangles, made by dividing the faces of a regular solid. One corner is on +Z.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GeoSphere {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The number of parts that each edge of the solid is divided into.
    pub segments: u32,
    /// The solid that is divided.
    pub base: Polyhedron,
    /// Whether the lower half is pressed flat, which leaves a dome.
    pub hemisphere: bool,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// Whether it stands on the origin, and is not centred there.
    pub base_to_pivot: bool,
}

/// The solid that a [`GeoSphere`] is made from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Polyhedron {
    /// Four faces.
    Tetrahedron,
    /// Eight faces.
    Octahedron,
    /// Twenty faces.
    #[default]
    Icosahedron,
}

struct Solid {
    corners: Vec<Point3>,
    edges: Vec<[u32; 2]>,
    faces: Vec<[u32; 3]>,
}

impl Polyhedron {
    fn solid(self) -> Solid {
        let ring = |count: u32, start: f64, z: f32| {
            let radius = (1.0 - z * z).sqrt();
            (0..count).map(move |step| around(radius, start + turn(step, count), z))
        };
        let top = [Point3::Z].into_iter();
        match self {
            Self::Tetrahedron => Solid {
                corners: top.chain(ring(3, 0.0, -1.0 / 3.0)).collect(),
                edges: vec![[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]],
                faces: vec![[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]],
            },
            Self::Octahedron => {
                let u = |i: u32| 1 + i % 4;
                Solid {
                    corners: top.chain(ring(4, 0.0, 0.0)).chain([-Point3::Z]).collect(),
                    edges: by_group(4, |i| [[0, u(i)], [5, u(i)], [u(i), u(i + 1)]]),
                    faces: by_group(4, |i| [[0, u(i), u(i + 1)], [5, u(i + 1), u(i)]]),
                }
            }
            Self::Icosahedron => {
                let (u, l) = (|i: u32| 1 + i % 5, |i: u32| 6 + i % 5);
                let z = 0.2_f32.sqrt();
                let rings = ring(5, 0.0, z).chain(ring(5, PI / 5.0, -z));
                Solid {
                    corners: top.chain(rings).chain([-Point3::Z]).collect(),
                    edges: by_group(5, |i| {
                        [
                            [0, u(i)],
                            [u(i), u(i + 1)],
                            [u(i), l(i)],
                            [u(i), l(i + 4)],
                            [l(i), l(i + 1)],
                            [11, l(i)],
                        ]
                    }),
                    faces: by_group(5, |i| {
                        [
                            [0, u(i), u(i + 1)],
                            [u(i), l(i + 4), l(i)],
                            [l(i), u(i + 1), u(i)],
                            [11, l(i + 1), l(i)],
                        ]
                    }),
                }
            }
        }
    }
}

/// Each group in turn, going round a ring within it.
fn by_group<T: Copy, const GROUPS: usize>(ring: u32, at: impl Fn(u32) -> [T; GROUPS]) -> Vec<T> {
    let at = &at;
    (0..GROUPS)
        .flat_map(|group| (0..ring).map(move |step| at(step)[group]))
        .collect()
}

/// Adds the points that divide the great circle between two vertices into equal angles. Returns the
/// index of the first.
fn divide(builder: &mut Builder, ends: [u32; 2], parts: u32) -> u32 {
    let first = builder.next_vertex();
    let [from, to] = ends.map(|end| builder.positions[end as usize]);
    let angle = libm::atan2(from.cross(to).length().into(), from.dot(to).into());
    let weight = |part: u32| {
        (libm::sin(angle * f64::from(part) / f64::from(parts)) / libm::sin(angle)) as f32
    };
    for part in 1..parts {
        builder.vertex(from * weight(parts - part) + to * weight(part));
    }
    first
}

impl GeoSphere {
    /// A smooth, centred sphere made from an icosahedron with 4 segments.
    pub const fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 4,
            base: Polyhedron::Icosahedron,
            hemisphere: false,
            smooth: true,
            base_to_pivot: false,
        }
    }

    fn add_unit_sphere(&self, builder: &mut Builder) {
        let (solid, parts) = (self.base.solid(), self.segments.max(1));
        builder.positions.extend(solid.corners);
        let mut inner = [[None; 12]; 12];
        for &[from, to] in &solid.edges {
            inner[from as usize][to as usize] = Some(divide(builder, [from, to], parts));
        }
        let on_edge = |from: u32, to: u32, part: u32| match inner[from as usize][to as usize] {
            _ if part == 0 => from,
            _ if part == parts => to,
            Some(first) => first + part - 1,
            None => inner[to as usize][from as usize].unwrap_or(0) + parts - part - 1,
        };
        let surface = Surface::new(self.smooth.into(), self.smooth.into());
        for [a, b, c] in solid.faces {
            let ends = |row: u32| [on_edge(a, b, row), on_edge(a, c, row)];
            let rows: Vec<u32> = (0..parts)
                .map(|row| divide(builder, ends(row), row))
                .collect();
            let at = |row: u32, part: u32| {
                Corner::same_index(match part {
                    _ if row == parts => on_edge(b, c, part),
                    0 => ends(row)[0],
                    _ if part == row => ends(row)[1],
                    _ => rows[row as usize] + part - 1,
                })
            };
            for (row, part) in (0..parts).flat_map(|row| (0..=row).map(move |part| (row, part))) {
                let (tip, far) = (at(row, part), at(row + 1, part + 1));
                builder.polygon(surface, &[tip, at(row + 1, part), far]);
                if part < row {
                    builder.polygon(surface, &[tip, far, at(row, part + 1)]);
                }
            }
        }
    }
}

impl Primitive for GeoSphere {
    fn face_count(&self) -> u64 {
        let faces = self.base.solid().faces.len() as u64;
        faces.saturating_mul(u64::from(self.segments.max(1)).pow(2))
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        self.add_unit_sphere(&mut builder);
        let directions = std::mem::take(&mut builder.positions);
        let radius = self.radius.abs();
        let lowest = if self.hemisphere { 0.0 } else { -1.0 };
        let lift = if self.base_to_pivot { -lowest } else { 0.0 };
        for direction in &directions {
            let [x, y, z] = direction.to_array().map(f64::from);
            let u = (0.5 + libm::atan2(y, x) / TAU).rem_euclid(1.0);
            let v = 0.5 + libm::atan2(z, libm::hypot(x, y)) / PI;
            builder.uv(u as f32, v as f32);
            let z = direction.z.max(lowest) + lift;
            builder.vertex(Point3::new(direction.x, direction.y, z) * radius);
        }
        builder.spread_poles(|vertex| {
            let direction = directions[vertex as usize];
            direction.x.abs().max(direction.y.abs()) < 1e-6
        });
        builder.close_seams();
        let half_turn = PI as f32 * radius;
        builder.scale_uvs(builder.map_size(2.0 * half_turn, half_turn));
        builder.finish()
    }
}
