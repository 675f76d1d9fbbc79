use maxkit_math::Point3;
use maxkit_mesh::{Mesh, MeshError};

use super::cap::{Cap, Facing};
use super::nesting::Nesting;
use super::polyline::{Interpolation, Polyline};
use super::spline::{Knot, Spline};
use super::thickness::Thickness;
use crate::error::GeometryError;
use crate::limit::check_point_count;
use crate::surface::{Builder, FaceForm, Mapping, MeshOptions, Surface};

/// Splines that belong together, such as an outline and its holes.
#[doc(alias = "BezierShape", alias = "SplineShape")]
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// The splines.
    pub splines: Vec<Spline>,
    /// How finely they are cut into straight pieces.
    pub interpolation: Interpolation,
    /// The section that makes a solid of each spline, if they are to be seen.
    pub thickness: Option<Thickness>,
}

impl From<Spline> for Shape {
    fn from(spline: Spline) -> Self {
        Self::new(vec![spline])
    }
}

impl Shape {
    /// Splines with six points in each curved segment, and no thickness.
    pub fn new(splines: Vec<Spline>) -> Self {
        Self {
            splines,
            ..Self::default()
        }
    }

    fn knots(&self) -> impl Iterator<Item = &Knot> {
        self.splines.iter().flat_map(|spline| &spline.knots)
    }

    /// For each knot in turn: its in handle, its point and its out handle. A deformer changes a
    /// shape by moving these.
    pub fn control_points(&self) -> Vec<Point3> {
        self.knots().flat_map(Knot::points).collect()
    }

    /// Moves the [control points](Self::control_points).
    ///
    /// # Errors
    ///
    /// Unless there are three points for each knot.
    pub fn set_control_points(&mut self, points: &[Point3]) -> Result<(), GeometryError> {
        let (expected, found) = (3 * self.knots().count(), points.len());
        if expected != found {
            let what = "control points";
            return Err(MeshError::WrongLength {
                what,
                expected,
                found,
            }
            .into());
        }
        let knots = self.splines.iter_mut().flat_map(|spline| &mut spline.knots);
        for (knot, points) in knots.zip(points.as_chunks().0) {
            [knot.in_handle, knot.point, knot.out_handle] = *points;
        }
        Ok(())
    }

    /// How many points its [polylines](Self::polylines) have, without making them.
    pub fn point_count(&self) -> u64 {
        let counts = self.splines.iter();
        let counts = counts.map(|spline| self.interpolation.point_count(spline));
        counts.fold(0, u64::saturating_add)
    }

    /// Each spline that has a knot, cut into straight pieces.
    ///
    /// # Errors
    ///
    /// If a control point is not finite, or there would be more than ten million points.
    pub fn polylines(&self) -> Result<Vec<Polyline>, GeometryError> {
        let is_finite = |knot: &Knot| knot.points().into_iter().all(Point3::is_finite);
        if let Some(index) = self.knots().position(|knot| !is_finite(knot)) {
            let what = "knot";
            return Err(MeshError::NotFinite { what, index }.into());
        }
        check_point_count(self.point_count())?;
        let splines = self.splines.iter();
        Ok(splines
            .filter(|spline| !spline.knots.is_empty())
            .map(|spline| Polyline::new(spline, self.interpolation))
            .collect())
    }

    /// What is seen of the shape itself: a solid along each spline, or `None` if it has no
    /// [thickness](Self::thickness).
    ///
    /// # Errors
    ///
    /// As [`polylines`](Self::polylines), and if there would be more than
    /// [`MAX_FACES`](crate::MAX_FACES).
    pub fn surface(&self) -> Result<Option<Mesh>, GeometryError> {
        let solid = |thickness: Thickness| thickness.mesh(&self.polylines()?, FaceForm::Quads);
        self.thickness.map(solid).transpose()
    }

    /// About how many faces [`surface`](Self::surface) and [`to_mesh`](Self::to_mesh) give at the
    /// most, without making them.
    pub fn face_count(&self) -> u64 {
        let sides = self.thickness.map_or(1, |thickness| thickness.sides());
        self.point_count().saturating_mul(sides.into())
    }

    /// The triangles that a modifier of meshes gets: the closed splines, filled and facing +Z. A
    /// shape whose thickness is [for modifiers too](Thickness::for_modifiers) gives its solid.
    ///
    /// # Errors
    ///
    /// As [`surface`](Self::surface), and if so many splines overlap that sorting them into
    /// outlines and holes would take too long.
    pub fn to_mesh(&self) -> Result<Mesh, GeometryError> {
        let mut lines = self.polylines()?;
        if let Some(thickness) = self.thickness.filter(|thickness| thickness.for_modifiers) {
            return thickness.mesh(&lines, FaceForm::Triangles);
        }
        lines.retain(Polyline::is_loop);
        let nesting = Nesting::orient(&mut lines)?;
        let cap = Cap::new(&lines, &nesting)?;
        let options = MeshOptions::new(FaceForm::Triangles, Mapping::Fitted);
        let mut builder = Builder::new(0, options)?;
        let mut starts = Vec::new();
        for line in &lines {
            starts.push(builder.next_vertex());
            builder.positions.extend(line.points());
        }
        let vertex = |line: usize, point: u32| starts[line] + point;
        cap.add(&mut builder, Surface::new(1, 0), Facing::Up, &vertex);
        builder.finish()
    }
}
