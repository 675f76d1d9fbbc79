use maxkit_math::{Point2, Point3};
use maxkit_mesh::{MaterialId, Mesh};

use super::cap::Facing;
use super::frames::{Frame, turned};
use super::polyline::{Interpolation, PointStyle, Polyline};
use super::rings::join_rings;
use super::shape::Shape;
use super::spline::Spline;
use super::sweep::{Finish, MaterialIds};
use super::walls::Outlines;
use crate::error::GeometryError;
use crate::limit::check_face_count;
use crate::sort;
use crate::surface::{Builder, MeshOptions, fraction};

/// Places along a path or round a section count as one if they differ by less than this part.
const SAME_PLACE: f32 = 1e-4;

/// Stretches a surface over sections that stand along a path.
///
/// A section's Z follows the path. Along a path that lies flat, its Y points up. Between two
/// sections the surface runs straight from one to the other.
///
/// ```
/// use maxkit_geometry::MeshOptions;
/// use maxkit_geometry::shapes::{Loft, Spline};
/// use maxkit_math::Point3;
///
/// let path = Spline::polyline([Point3::ZERO, Point3::X * 10.0]);
/// let (square, round) = (Spline::rectangle(4.0, 4.0, 0.0), Spline::circle(1.0));
/// let sections = [(0.0, square.into()), (1.0, round.into())];
/// let duct = Loft::default().mesh(&path, &sections, MeshOptions::default())?;
/// assert_eq!(duct.bounds().max.to_array(), [10.0, 2.0, 2.0]);
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loft {
    /// The points between two knots of a section, also on straight segments. It starts as 5.
    pub shape_steps: u32,
    /// The same for the path.
    pub path_steps: u32,
    /// How the sections are scaled along the path, in order. Without any they keep their size.
    pub scales: Vec<LoftScale>,
    /// The caps, shading and material ids. It starts with one material id.
    pub finish: Finish,
}

/// The scale of a [`Loft`] at one place. It changes evenly from one to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct LoftScale {
    /// The part of the path's length, from 0 to 1.
    pub place: f32,
    /// The factors of a section's X and Y.
    pub factors: Point2,
}

impl Default for Loft {
    fn default() -> Self {
        Self {
            shape_steps: 5,
            path_steps: 5,
            scales: Vec::new(),
            finish: Finish {
                material_ids: MaterialIds::Same,
                ..Finish::default()
            },
        }
    }
}

/// A place on the path that gets a ring.
#[derive(Clone, Copy)]
struct Station {
    place: f32,
    point: Point3,
    tangent: Point3,
    is_smooth: bool,
}

impl Loft {
    /// About how many faces [`mesh`](Self::mesh) gives at the most, without making them.
    pub fn face_count(&self, path: &Spline, sections: &[(f32, Shape)]) -> u64 {
        let counts = sections.iter().map(|it| self.stepped(&it.1).point_count());
        let ring_size = counts.fold(1, u64::saturating_add);
        let rings = Interpolation::Uniform(self.path_steps).point_count(path);
        ring_size.saturating_mul(rings.saturating_add((sections.len() + self.scales.len()) as u64))
    }

    /// Makes the mesh. Each section comes with its part of the path's length, from 0 to 1.
    ///
    /// # Errors
    ///
    /// If the sections differ in their number of splines or in which are closed, and as
    /// [`Shape::to_mesh`].
    pub fn mesh(
        &self,
        path: &Spline,
        sections: &[(f32, Shape)],
        options: MeshOptions,
    ) -> Result<Mesh, GeometryError> {
        check_face_count(self.face_count(path, sections))?;
        let mut builder = Builder::new(0, options)?;
        let mut sections = sections.to_vec();
        sort::stable_by_key(&mut sections, |it| sort::float_key(it.0.into()));
        let places = Vec::from_iter(sections.iter().map(|it| it.0));
        let scale_places = Vec::from_iter(self.scales.iter().map(|it| it.place));
        let stations = self.stations(path, &[&places[..], &scale_places].concat())?;
        let outlines = self.matched(&sections)?;
        if stations.len() < 2 || outlines.is_empty() {
            return builder.finish();
        }

        let mut frames = vec![Frame::start(stations[0].tangent)];
        for (before, station) in stations[1..].iter().enumerate() {
            frames.push(frames[before].carried(station.tangent));
        }
        let lag = frames[0].lag(frames[frames.len() - 1]);
        for (station, frame) in stations.iter().zip(frames) {
            let scale = match between(&scale_places, station.place) {
                _ if self.scales.is_empty() => Point2::ONE,
                ([a, b], part) => self.scales[a].factors.lerp(self.scales[b].factors, part),
            };
            let twist = if path.closed {
                lag * station.place
            } else {
                0.0
            };
            let (neighbours, part) = between(&places, station.place);
            let [from, to] = neighbours.map(|at| outlines[at].lines.iter());
            for (from, to) in from.zip(to) {
                for (from, &to) in from.points.iter().zip(&to.points) {
                    let point = from.lerp(to, part);
                    let flat = turned(Point2::new(point.x * scale.x, point.y * scale.y), twist);
                    let offset = frame.up() * flat.y - frame.right * flat.x;
                    builder.vertex(station.point + offset + frame.along * point.z);
                }
            }
        }
        let style = |station: &Station| PointStyle {
            is_smooth: station.is_smooth,
            material: MaterialId(0),
        };
        let line = Polyline {
            points: stations.iter().map(|station| station.point).collect(),
            styles: stations.iter().map(style).collect(),
            closed: path.closed,
        };
        let caps = [&outlines[0].cap()?, &outlines[outlines.len() - 1].cap()?];
        join_rings(&mut builder, &line, &outlines[0], caps, Facing::Down);
        builder.finish()
    }

    fn stepped(&self, section: &Shape) -> Shape {
        Shape {
            interpolation: Interpolation::Uniform(self.shape_steps),
            ..section.clone()
        }
    }

    /// The points of the path, and one more at each of `places`.
    fn stations(&self, path: &Spline, places: &[f32]) -> Result<Vec<Station>, GeometryError> {
        let mut shape = Shape::from(path.clone());
        shape.interpolation = Interpolation::Uniform(self.path_steps);
        let Some(line) = shape.polylines()?.pop().filter(|it| it.point_count() > 1) else {
            return Ok(Vec::new());
        };
        let (own, parts) = (line.places(), self.path_steps as usize + 1);
        let tangent_at = |index: usize| {
            let (segment, step) = (index / parts, (index % parts) as u32);
            let count = path.segment_count();
            let after = (segment < count).then(|| (segment, fraction(step, parts as u32)));
            let ends_here = step == 0 && (segment > 0 || path.closed);
            let before = ends_here.then(|| ((segment + count - 1) % count, 1.0));
            let directions = [before, after].into_iter().flatten();
            let directions = directions.map(|(segment, t)| path.segment(segment).direction(t));
            directions.fold(Point3::ZERO, |sum, direction| sum + direction)
        };
        let mut tangent = Point3::Y;
        let mut station = |place: f32, ends: [usize; 2], part: f32| {
            let [a, b] = ends.map(|end| end % line.points.len());
            let blend = tangent_at(a).lerp(tangent_at(b), part);
            tangent = blend.try_normalize().unwrap_or(tangent);
            Station {
                place,
                point: line.points[a].lerp(line.points[b], part),
                tangent,
                is_smooth: part > 0.0 || line.styles[a].is_smooth,
            }
        };
        let mut all = Vec::from_iter((0..line.points.len()).map(|at| (own[at], [at; 2], 0.0)));
        for place in distinct(places.to_vec()) {
            let (ends, part) = between(&own, place);
            let is_apart = ends
                .iter()
                .all(|&end| (own[end] - place).abs() > SAME_PLACE);
            all.extend((is_apart && part > 0.0).then_some((place, ends, part)));
        }
        sort::stable_by_key(&mut all, |it| sort::float_key(it.0.into()));
        Ok(all
            .into_iter()
            .map(|it| station(it.0, it.1, it.2))
            .collect())
    }

    /// The sections, with equally many points in the polylines that blend into each other.
    fn matched(&self, sections: &[(f32, Shape)]) -> Result<Vec<Outlines>, GeometryError> {
        let mut all = Vec::new();
        for (_, section) in sections {
            let section = self.stepped(section);
            let mut outlines = Outlines::new(&section, self.finish)?;
            let splines = section.splines.iter().filter_map(|it| it.knots.first());
            for (line, first) in outlines.lines.iter_mut().zip(splines) {
                // A polyline that was turned round must still start at its first knot.
                if line.points[0] != first.point {
                    line.points.rotate_right(1);
                    line.styles.rotate_right(1);
                }
            }
            all.push(outlines);
        }
        let form = |it: &Outlines| Vec::from_iter(it.lines.iter().map(|line| line.closed));
        if all.windows(2).any(|pair| form(&pair[0]) != form(&pair[1])) {
            return Err(GeometryError::InvalidSetting {
                name: "the sections",
                expected: "alike in their number of splines, and in which are closed",
            });
        }
        for index in 0..all.first().map_or(0, |first| first.lines.len()) {
            let count = |it: &Outlines| it.lines[index].point_count();
            if all.iter().all(|it| count(it) == count(&all[0])) {
                continue;
            }
            let places = all.iter().flat_map(|it| it.lines[index].places());
            let places = distinct(places.collect());
            check_face_count((places.len() * all.len()) as u64)?;
            for outlines in &mut all {
                outlines.lines[index] = resampled(&outlines.lines[index], &places);
            }
        }
        Ok(all)
    }
}

/// In order, and without those that nearly repeat the one before.
fn distinct(mut places: Vec<f32>) -> Vec<f32> {
    sort::stable_by_key(&mut places, |&place| sort::float_key(place.into()));
    places.dedup_by(|later, earlier| *later - *earlier <= SAME_PLACE);
    places
}

/// The indices of the ascending `places` on both sides of one, and how far between them it lies.
fn between(places: &[f32], place: f32) -> ([usize; 2], f32) {
    match places.partition_point(|&other| other <= place) {
        0 => ([0; 2], 0.0),
        next if next == places.len() => ([next - 1; 2], 0.0),
        next => {
            let (from, to) = (places[next - 1], places[next]);
            ([next - 1, next], (place - from) / (to - from))
        }
    }
}

/// The polyline with a point at each of `places`, which reach to its end.
fn resampled(line: &Polyline, places: &[f32]) -> Polyline {
    let (own, mut new) = (line.places(), line.clone());
    (new.points, new.styles) = (Vec::new(), Vec::new());
    for &place in &places[..(places.len() - usize::from(line.closed)).max(1)] {
        let (ends, part) = between(&own, place);
        let [a, b] = ends.map(|end| end % line.points.len());
        let knot = ends
            .into_iter()
            .find(|&end| (own[end] - place).abs() <= SAME_PLACE);
        new.points.push(line.points[a].lerp(line.points[b], part));
        new.styles.push(PointStyle {
            is_smooth: knot.is_none_or(|at| line.styles[at % line.points.len()].is_smooth),
            ..line.styles[a]
        });
    }
    new
}
