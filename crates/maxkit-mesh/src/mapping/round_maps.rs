//! Cylinder, sphere and ball: their seams, poles and caps.

use maxkit_math::{Axis, MainAxis, MapType, Point2, Point3, UvwMapper};

use super::first_release;
use super::options::MappingRules;
use super::projection::{Projection, facing, map_vertices};
use super::seam::Seam;
use super::split::Splitter;
use crate::error::MeshError;
use crate::face::Face;
use crate::kind::MeshKind;
use crate::mesh::Mesh;

/// The middle of a ball's map, which is a disc with the -Z pole as its rim.
const DISC_CENTER: Point2 = Point2::new(0.5, 0.5);

/// Projects with an untiled mapper. `direction` is -1 if tiling will reverse U, and otherwise 1.
pub(super) fn project(
    mesh: &Mesh,
    mapper: &UvwMapper,
    direction: f32,
    rules: MappingRules,
) -> Result<Projection, MeshError> {
    let mut values = map_vertices(mesh.positions(), &mapper.with_cap(false))?;
    let is_ball = mapper.map_type() == MapType::Ball;
    let seam = match (rules, mesh.kind()) {
        (MappingRules::FirstRelease, _) if is_ball => Seam::Open,
        (MappingRules::Max, MeshKind::Polygons) => Seam::SideBySide,
        _ => Seam::FromLeast,
    };
    if rules == MappingRules::FirstRelease {
        first_release::thin_axis(mesh.positions(), mapper, &mut values);
    }
    let longitudes = longitudes(mesh.positions(), &values, mapper, direction);
    let round = Round {
        seam,
        positions: mesh.positions(),
        mapper,
        direction,
        values: &values,
        longitudes: &longitudes,
    };
    let mut splitter = Splitter::new(mesh);
    let mut corners = Vec::new();
    match mesh.as_triangles().filter(|_| !mapper.normal_matters()) {
        Some(triangles) => {
            for (face, vertices) in mesh.faces().zip(triangles) {
                round.visit(face, vertices, &mut splitter, &mut corners);
            }
        }
        None => {
            for face in mesh.faces() {
                match round.cap_of(face) {
                    Some(cap) => round.map_cap(face, cap, &mut splitter),
                    None => round.visit(face, face.vertices(), &mut splitter, &mut corners),
                }
            }
        }
    }
    // The indices need the most memory.
    drop(longitudes);
    let indices = splitter.apply(mesh, &mut values, seam == Seam::SideBySide)?;
    Ok((values, indices))
}

/// Each vertex's U times `direction`, or NaN at a pole.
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
            MapType::Ball => (uvw.x, from_center(*uvw).length_squared() > 0.245),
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
    seam: Seam,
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
    fn visit(
        &self,
        face: Face<'_>,
        vertices: &[u32],
        splitter: &mut Splitter,
        corners: &mut Vec<Point3>,
    ) {
        let first = self.longitudes[vertices[0] as usize];
        let is_near = |&vertex: &u32| (self.longitudes[vertex as usize] - first).abs() < 0.25;
        if vertices[1..].iter().all(is_near) {
            splitter.keep(vertices);
        } else {
            self.mend(face, splitter, corners);
        }
    }

    /// Closes the seam within a face, and puts a pole where the face's other corners are.
    /// `corners` is a buffer.
    #[cold]
    fn mend(&self, face: Face<'_>, splitter: &mut Splitter, corners: &mut Vec<Point3>) {
        let vertices = face.vertices();
        let is_pole = |vertex: u32| self.longitudes[vertex as usize].is_nan();
        // Here U is a longitude, and NaN at a pole.
        corners.clear();
        corners.extend(vertices.iter().map(|&vertex| Point3 {
            x: self.longitudes[vertex as usize],
            ..self.values[vertex as usize]
        }));
        if self.mapper.map_type() == MapType::Ball {
            let others = vertices.iter().filter(|&&vertex| !is_pole(vertex));
            let heading = |&vertex: &u32| from_center(self.values[vertex as usize]);
            let heading = others.map(heading).sum::<Point2>().try_normalize();
            for (corner, &vertex) in corners.iter_mut().zip(vertices) {
                let Point3 { x, y, .. } = self.values[vertex as usize];
                let rim = heading.map_or(Point2::new(x, y), |heading| DISC_CENTER + heading * 0.5);
                if is_pole(vertex) {
                    (corner.x, corner.y) = (rim.x * self.direction, rim.y);
                }
            }
        }
        self.seam.close(corners);

        let off_pole = corners.iter().map(|uvw| uvw.x).filter(|u| !u.is_nan());
        let sum: f64 = off_pole.clone().map(f64::from).sum();
        let mean = (sum / off_pole.count() as f64) as f32;
        if mean.is_nan() {
            return splitter.keep(vertices);
        }
        for ((corner, &vertex), uvw) in face.corner_range().zip(vertices).zip(corners) {
            if uvw.x == self.longitudes[vertex as usize] {
                splitter.keep(&[vertex]);
            } else {
                uvw.x = if uvw.x.is_nan() { mean } else { uvw.x } * self.direction;
                splitter.change(corner, *uvw);
            }
        }
    }
}
