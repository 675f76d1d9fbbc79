//! From the world into the view, and from there onto the canvas.

use maxkit_bake::PosedMesh;
use maxkit_io::{Error, ErrorKind};
use maxkit_math::{Box3, Matrix3, Point2, Point3};
use maxkit_scene::organisation::{View, ViewProjection};

/// The share of the picture that a fitted region fills.
const FILL: f32 = 0.9;
/// The nearest that perspective draws, as a share of the distance to the farthest thing.
const NEAREST: f32 = 1e-5;

pub(crate) struct Projection {
    /// It is subtracted first, so that a model far from the world's origin keeps its shape.
    origin: Point3,
    rotation: Matrix3,
    /// The point of the view's space that lands in the middle of the canvas.
    center: Point3,
    middle: Point2,
    /// Samples for a unit of length; in perspective, at a distance of one unit.
    scale: f32,
    /// In perspective, the distance at which faces are cut off.
    near: Option<f32>,
}

/// A corner of what is left of a triangle in front of the eye.
#[derive(Clone, Copy, Default)]
pub(crate) struct Corner {
    /// The column, the row and the nearness.
    pub(crate) on_canvas: Point3,
    /// The weights of the triangle's own corners here, divided by the depth in perspective.
    pub(crate) weights: Point3,
}

impl Projection {
    pub(crate) fn new(
        view: Option<View>,
        meshes: &[PosedMesh<'_>],
        size: Point2,
    ) -> Result<Self, Error> {
        let mut projection = Self::around(Box3::new(Point3::ZERO, Point3::ONE), size);
        let Some(view) = view else {
            projection.origin = meshes
                .first()
                .map_or(Point3::ZERO, |it| it.transform.translation());
            projection.rotation =
                Matrix3::from_rotation_z(35_f32.to_radians()).rotate_x(-62_f32.to_radians());
            let Self { center, scale, .. } = Self::around(projection.bounds(meshes), size);
            return Ok(Self {
                center,
                scale,
                ..projection
            });
        };
        let unusable = || Error::new(ErrorKind::Invalid, "the view has no direction or no width");
        let turn = view.transform.with_translation(Point3::ZERO).no_scale();
        projection.rotation = turn
            .inverse()
            .filter(Matrix3::is_finite)
            .ok_or_else(unusable)?;
        (projection.origin, projection.center) = (view.transform.translation(), Point3::ZERO);
        let width = match view.projection {
            ViewProjection::Perspective { field_of_view } => {
                let farthest = -projection.bounds(meshes).min.z;
                projection.near = Some((farthest * NEAREST).max(1e-20));
                2.0 * libm::tanf(field_of_view / 2.0)
            }
            ViewProjection::Parallel { width } => width,
            _ => 0.0,
        };
        projection.scale = size.x / width;
        let is_usable = projection.scale.is_normal() && projection.scale > 0.0;
        is_usable.then_some(projection).ok_or_else(unusable)
    }

    /// Looks down Z, and fits a region's X and Y into the canvas.
    pub(crate) fn around(region: Box3, size: Point2) -> Self {
        Self {
            origin: Point3::ZERO,
            rotation: Matrix3::IDENTITY,
            center: region.center(),
            middle: size * 0.5,
            scale: FILL * (size.x / region.size().x).min(size.y / region.size().y),
            near: None,
        }
    }

    /// From a mesh's space into the view's, given its way into the world.
    pub(crate) fn to_view(&self, world: Matrix3) -> Matrix3 {
        world.with_translation(world.translation() - self.origin) * self.rotation
    }

    /// The column, the row and the nearness of a point of the view's space.
    pub(crate) fn place(&self, point: Point3) -> Point3 {
        let shrink = self.shrink(point);
        let offset = (point - self.center) * (self.scale * shrink);
        let nearness = if self.near.is_some() { shrink } else { point.z };
        Point3::new(self.middle.x + offset.x, self.middle.y - offset.y, nearness)
    }

    /// The inverse of [`place`](Self::place) for a sample's centre, without perspective.
    pub(crate) fn at_sample(&self, column: usize, row: usize) -> Point2 {
        let offset = Point2::new(column as f32 + 0.5, row as f32 + 0.5) - self.middle;
        Point2::new(
            self.center.x + offset.x / self.scale,
            self.center.y - offset.y / self.scale,
        )
    }

    /// The polygon that is left of a triangle in the view's space, and its number of corners.
    pub(crate) fn clip(&self, points: [Point3; 3]) -> ([Corner; 4], usize) {
        let (mut polygon, mut count) = ([Corner::default(); 4], 0);
        let mut push = |point: Point3, weights: Point3| {
            polygon[count] = Corner {
                on_canvas: self.place(point),
                weights: weights * self.shrink(point),
            };
            count += 1;
        };
        let (units, plane) = (
            [Point3::X, Point3::Y, Point3::Z],
            self.near.map_or(f32::INFINITY, |near| -near),
        );
        for (from, to) in [(0, 1), (1, 2), (2, 0)] {
            let (a, b) = (points[from], points[to]);
            if a.z <= plane {
                push(a, units[from]);
            }
            if (a.z <= plane) != (b.z <= plane) {
                let share = (plane - a.z) / (b.z - a.z);
                let cut = a.lerp(b, share);
                push(
                    Point3::new(cut.x, cut.y, plane),
                    units[from].lerp(units[to], share),
                );
            }
        }
        (polygon, count)
    }

    fn shrink(&self, point: Point3) -> f32 {
        self.near.map_or(1.0, |_| -point.z.recip())
    }

    fn bounds(&self, meshes: &[PosedMesh<'_>]) -> Box3 {
        let mut bounds = Box3::EMPTY;
        for posed in meshes {
            bounds.add_box(posed.mesh.transformed_bounds(self.to_view(posed.transform)));
        }
        bounds
    }
}
