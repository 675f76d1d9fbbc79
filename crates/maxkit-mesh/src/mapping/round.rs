//! Cylinder, sphere and ball: their seams, poles and caps.

use maxkit_math::{Axis, MainAxis, MapType, Point2, Point3, UvwMapper};

use super::points::{Projection, facing, map_vertices};
use super::split::Splitter;
use crate::error::MeshError;
use crate::face::Face;
use crate::mesh::Mesh;

/// The middle of a ball's map, which is a disc with the -Z pole as its rim.
const DISC_CENTER: Point2 = Point2::new(0.5, 0.5);

/// Projects with an untiled mapper. `direction` is -1 if tiling will reverse U, and otherwise 1.
pub(super) fn project(
    mesh: &Mesh,
    mapper: &UvwMapper,
    direction: f32,
) -> Result<Projection, MeshError> {
    let mut values = map_vertices(mesh.positions(), &mapper.with_cap(false))?;
    let round = Round {
        positions: mesh.positions(),
        mapper,
        direction,
        values: &values,
        longitudes: &longitudes(mesh.positions(), &values, mapper, direction),
    };
    let mut splitter = Splitter::new(mesh);
    match mesh.as_triangles().filter(|_| !mapper.normal_matters()) {
        Some(triangles) => {
            for (face, vertices) in mesh.faces().zip(triangles) {
                round.visit(face, vertices, &mut splitter);
            }
        }
        None => {
            for face in mesh.faces() {
                match round.cap_of(face) {
                    Some(cap) => round.map_cap(face, cap, &mut splitter),
                    None => round.visit(face, face.vertices(), &mut splitter),
                }
            }
        }
    }
    let indices = splitter.apply(mesh, &mut values)?;
    Ok((values, indices))
}

/// Each vertex's U times `direction`, or NaN at a pole. A ball has no seam, so 0 stands for its U.
fn longitudes(
    positions: &[Point3],
    values: &[Point3],
    mapper: &UvwMapper,
    direction: f32,
) -> Vec<f32> {
    let map_type = mapper.map_type().projection();
    let longitude = |(uvw, position): (&Point3, &Point3)| {
        // The mapper has the last word on poles; a cheap test spares most vertices the question.
        let (u, near_pole) = match map_type {
            MapType::Spherical => (uvw.x, (uvw.y - 0.5).abs() > 0.495 || uvw.z == 0.0),
            MapType::Ball => (0.0, from_center(*uvw).length_squared() > 0.245),
            _ => (uvw.x, false),
        };
        if near_pole && is_pole(mapper, position) {
            f32::NAN
        } else {
            u * direction
        }
    };
    values.iter().zip(positions).map(longitude).collect()
}

#[cold]
fn is_pole(mapper: &UvwMapper, position: &Point3) -> bool {
    mapper.map_point(*position, Point3::Z).per_face
}

fn from_center(uvw: Point3) -> Point2 {
    Point2::new(uvw.x, uvw.y) - DISC_CENTER
}

struct Round<'a> {
    positions: &'a [Point3],
    mapper: &'a UvwMapper,
    direction: f32,
    values: &'a [Point3],
    longitudes: &'a [f32],
}

impl Round<'_> {
    fn cap_of(&self, face: Face<'_>) -> Option<MainAxis> {
        let side = || self.mapper.main_axis(facing(face.area_vector()));
        let side = self.mapper.normal_matters().then(side);
        side.filter(|side| side.axis() == Axis::Z)
    }

    fn map_cap(&self, face: Face<'_>, cap: MainAxis, splitter: &mut Splitter) {
        for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
            let position = self.positions[vertex as usize];
            splitter.change(corner, self.mapper.map_point_on_side(position, cap));
        }
    }

    /// Keeps a face that surely touches neither seam nor pole, and mends any other.
    #[inline(always)]
    fn visit(&self, face: Face<'_>, vertices: &[u32], splitter: &mut Splitter) {
        let first = self.longitudes[vertices[0] as usize];
        let is_near = |&vertex: &u32| (self.longitudes[vertex as usize] - first).abs() < 0.25;
        if vertices[1..].iter().all(is_near) {
            splitter.keep(vertices);
        } else if self.mapper.map_type() == MapType::Ball {
            self.spread_pole(face, splitter);
        } else {
            self.close_seam(face, splitter);
        }
    }

    /// Brings the corners beyond the seam back by a turn, and puts a pole between the others.
    #[cold]
    fn close_seam(&self, face: Face<'_>, splitter: &mut Splitter) {
        let longitudes = face
            .vertices()
            .iter()
            .map(|&vertex| self.longitudes[vertex as usize]);
        let off_pole = longitudes.clone().filter(|u| !u.is_nan());
        let Some(least) = off_pole.clone().reduce(f32::min) else {
            return splitter.keep(face.vertices());
        };
        let closed = |u: f32| if u - least > 0.5 { u - 1.0 } else { u };
        let sum: f64 = off_pole.clone().map(|u| f64::from(closed(u))).sum();
        let mean = (sum / off_pole.count() as f64) as f32;
        for ((corner, &vertex), u) in face.corner_range().zip(face.vertices()).zip(longitudes) {
            let new_u = if u.is_nan() { mean } else { closed(u) };
            if new_u == u {
                splitter.keep(&[vertex]);
            } else {
                let Point3 { y, z, .. } = self.values[vertex as usize];
                splitter.change(corner, Point3::new(new_u * self.direction, y, z));
            }
        }
    }

    /// Moves a ball's pole along the rim, to where the face's other corners are.
    #[cold]
    fn spread_pole(&self, face: Face<'_>, splitter: &mut Splitter) {
        let is_pole = |vertex: u32| self.longitudes[vertex as usize].is_nan();
        let others = face.vertices().iter().filter(|&&vertex| !is_pole(vertex));
        let heading = |&vertex: &u32| from_center(self.values[vertex as usize]);
        let Some(heading) = others.map(heading).sum::<Point2>().try_normalize() else {
            return splitter.keep(face.vertices());
        };
        let rim = DISC_CENTER + heading * 0.5;
        for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
            if is_pole(vertex) {
                splitter.change(
                    corner,
                    Point3::new(rim.x, rim.y, self.values[vertex as usize].z),
                );
            } else {
                splitter.keep(&[vertex]);
            }
        }
    }
}
