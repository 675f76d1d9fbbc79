use std::cell::LazyCell;

use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_mesh::{Mesh, buffer};

use crate::error::GeometryError;
use crate::explicit_normals;

const BLOCK: usize = 256;

/// A rule that moves points. A closure from a point to a point is one.
pub trait Deformer {
    /// Where a point of the deformer's own space goes. `bounds` is the box of the [`Space`].
    #[doc(alias = "Map")]
    fn map(&self, point: Point3, bounds: Box3) -> Point3;
}

impl<F: Fn(Point3) -> Point3> Deformer for F {
    fn map(&self, point: Point3, _: Box3) -> Point3 {
        self(point)
    }
}

/// Where a deformer works, and how large it takes the object to be.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Space {
    /// The transform from the mesh's space to the deformer's.
    pub transform: Matrix3,
    /// The box that gives the deformer its lengths, such as the one over which a bend turns by
    /// its angle. It is not transformed.
    pub bounds: Box3,
}

impl Space {
    /// A space with this transform and box.
    pub const fn new(transform: Matrix3, bounds: Box3) -> Self {
        Self { transform, bounds }
    }

    /// The mesh's own space, with its bounds.
    pub fn around(mesh: &Mesh) -> Self {
        Self::new(Matrix3::IDENTITY, mesh.bounds())
    }
}

/// Moves the vertices as far as they are [selected](Mesh::selection_weights), and turns their explicit normals.
///
/// # Errors
///
/// If the space's transform is singular, or a position would not be finite. The mesh is then
/// unchanged.
pub fn deform(
    mesh: &mut Mesh,
    deformer: &(impl Deformer + ?Sized),
    space: &Space,
) -> Result<(), GeometryError> {
    let map = |points: &mut [Point3]| {
        for point in points {
            *point = deformer.map(*point, space.bounds);
        }
    };
    move_points(mesh, &map, space)
}

/// Not generic, so that it is compiled once for all deformers. `map` takes a block of points, so that
/// the processor can work on the next while one waits for its sine.
fn move_points(
    mesh: &mut Mesh,
    map: &dyn Fn(&mut [Point3]),
    space: &Space,
) -> Result<(), GeometryError> {
    let back = space
        .transform
        .inverse()
        .ok_or(GeometryError::InvalidSetting {
            name: "the deformer's transform",
            expected: "finite and not singular",
        })?;
    // Only the movement goes back, so that a point that stays keeps its bits.
    let moved = |position: Point3, mapped: Point3, weight: f32| {
        position + back.transform_vector(mapped - position * space.transform) * weight
    };
    let weights = mesh.selection_weights();
    let step = LazyCell::new(|| mesh.bounds().size().length() / 1024.0);
    let normals = explicit_normals::changed(mesh, |vertex, normal| match weights[vertex] {
        0.0 => normal,
        weight => turned(normal, mesh.positions()[vertex], *step, |at| {
            let mut mapped = [at * space.transform];
            map(&mut mapped);
            moved(at, mapped[0], weight)
        }),
    })?;
    let mut positions = buffer::collect(mesh.positions().iter().copied())?;
    let mut block = Vec::with_capacity(BLOCK);
    for (positions, weights) in positions.chunks_mut(BLOCK).zip(weights.chunks(BLOCK)) {
        let selected = positions.iter().zip(weights).filter(|it| *it.1 != 0.0);
        block.clear();
        block.extend(selected.map(|(&position, _)| position * space.transform));
        map(&mut block);
        let selected = positions.iter_mut().zip(weights).filter(|it| *it.1 != 0.0);
        for ((position, &weight), &mapped) in selected.zip(&block) {
            *position = moved(*position, mapped, weight);
        }
    }
    mesh.set_positions(positions)?;
    if let Some(normals) = normals {
        mesh.set_explicit_normals(normals)?;
    }
    Ok(())
}

/// A normal at a point, turned as a small piece of space around that point is.
fn turned(normal: Point3, at: Point3, step: f32, moved: impl Fn(Point3) -> Point3) -> Point3 {
    let slope = |axis: Point3| moved(at + axis * step) - moved(at - axis * step);
    let [x, y, z] = [Point3::X, Point3::Y, Point3::Z].map(slope);
    Matrix3::from_rows([x, y, z, Point3::ZERO]).transform_normal(normal)
}
