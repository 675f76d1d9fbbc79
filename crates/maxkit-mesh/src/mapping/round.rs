//! Cylinder, sphere and ball: their seams and poles.

use maxkit_math::{Axis, MapType, Point2, Point3, UvwMapper};

use super::sides::{project_face, side_of};
use super::split::{Splitter, map_vertices};
use crate::face::Face;
use crate::mesh::Mesh;

/// The middle of a ball's map, which is a disc with the -Z pole as its rim.
const DISC_CENTER: Point2 = Point2::new(0.5, 0.5);

/// Projects with an untiled mapper. `u_runs_backwards` tells that tiling will reverse U.
pub(super) fn project<'a>(
    mesh: &'a Mesh,
    mapper: &UvwMapper,
    u_runs_backwards: bool,
) -> Splitter<'a> {
    let values = map_vertices(mesh, &mapper.with_cap(false));
    let mut round = Round {
        mesh,
        mapper,
        direction: if u_runs_backwards { -1.0 } else { 1.0 },
        longitudes: Vec::new(),
        channel: Splitter::new(mesh, values),
    };
    round.find_longitudes();
    match mesh.as_triangles().filter(|_| !mapper.normal_matters()) {
        Some(triangles) => {
            for (face, vertices) in mesh.faces().zip(triangles) {
                if !round.is_plain(vertices) {
                    round.mend(face);
                }
            }
        }
        None => mesh.faces().for_each(|face| round.visit(face)),
    }
    round.channel
}

struct Round<'a, 'm> {
    mesh: &'a Mesh,
    mapper: &'m UvwMapper,
    /// The sign of the tiled U's growth with the untiled.
    direction: f32,
    /// Each vertex's U times `direction`, or NaN at a pole. A ball has no seam, so 0 stands for U.
    longitudes: Vec<f32>,
    channel: Splitter<'a>,
}

impl Round<'_, '_> {
    fn find_longitudes(&mut self) {
        let map_type = self.mapper.map_type().projection();
        let vertices = self.channel.values.iter().zip(self.mesh.positions());
        let longitude = |(uvw, &position): (&Point3, &Point3)| {
            // The mapper has the last word on poles; a cheap test spares most vertices the question.
            let (u, near_pole) = match map_type {
                MapType::Spherical => (uvw.x, (uvw.y - 0.5).abs() > 0.499 || uvw.z == 0.0),
                MapType::Ball => (0.0, from_center(*uvw).length_squared() > 0.249),
                _ => (uvw.x, false),
            };
            if near_pole && self.mapper.map_point(position, Point3::Z).per_face {
                f32::NAN
            } else {
                u * self.direction
            }
        };
        self.longitudes = vertices.map(longitude).collect();
    }

    /// Whether a face surely touches neither the seam nor a pole.
    #[inline]
    fn is_plain(&self, vertices: &[u32]) -> bool {
        let first = self.longitudes[vertices[0] as usize];
        let is_near = |&vertex: &u32| (self.longitudes[vertex as usize] - first).abs() < 0.25;
        vertices[1..].iter().all(is_near)
    }

    fn visit(&mut self, face: Face<'_>) {
        let side = self
            .mapper
            .normal_matters()
            .then(|| side_of(face, self.mapper));
        match side.filter(|side| side.axis() == Axis::Z) {
            Some(cap) => project_face(self.mesh, face, self.mapper, cap, &mut self.channel),
            None if self.is_plain(face.vertices()) => {}
            None => self.mend(face),
        }
    }

    fn mend(&mut self, face: Face<'_>) {
        if self.mapper.map_type() == MapType::Ball {
            self.spread_pole(face);
        } else {
            self.close_seam(face);
        }
    }

    /// Brings the corners beyond the seam back by a turn, and puts a pole between the others.
    fn close_seam(&mut self, face: Face<'_>) {
        let longitudes = face
            .vertices()
            .iter()
            .map(|&vertex| self.longitudes[vertex as usize]);
        let off_pole = longitudes.clone().filter(|u| !u.is_nan());
        let Some(least) = off_pole.clone().reduce(f32::min) else {
            return;
        };
        let closed = |u: f32| if u - least > 0.5 { u - 1.0 } else { u };
        let sum: f64 = off_pole.clone().map(|u| f64::from(closed(u))).sum();
        let mean = (sum / off_pole.count() as f64) as f32;
        for ((corner, &vertex), u) in face.corner_range().zip(face.vertices()).zip(longitudes) {
            let new_u = if u.is_nan() { mean } else { closed(u) };
            if new_u != u {
                let mut value = self.channel.values[vertex as usize];
                value.x = new_u * self.direction;
                self.channel.change(corner, value);
            }
        }
    }

    /// Moves a ball's pole along the rim, to where the face's other corners are.
    fn spread_pole(&mut self, face: Face<'_>) {
        let is_pole = |vertex: u32| self.longitudes[vertex as usize].is_nan();
        let others = face.vertices().iter().filter(|&&vertex| !is_pole(vertex));
        let heading = |&vertex: &u32| from_center(self.channel.values[vertex as usize]);
        let Some(heading) = others.map(heading).sum::<Point2>().try_normalize() else {
            return;
        };
        let rim = DISC_CENTER + heading * 0.5;
        for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
            if is_pole(vertex) {
                let w = self.channel.values[vertex as usize].z;
                self.channel.change(corner, Point3::new(rim.x, rim.y, w));
            }
        }
    }
}

fn from_center(uvw: Point3) -> Point2 {
    Point2::new(uvw.x, uvw.y) - DISC_CENTER
}
