//! Moving objects that lie far from the origin, so that they keep their digits.

use maxkit_io::Warning;
use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::subset::Subset;
use crate::parse::ObjFile;
use crate::precision::{Extent, LEAST_LOSS, largest, local};

/// Measures an object's positions from a new origin if they need one, and returns it.
pub(super) fn recentre(
    positions: &mut Subset,
    file: &ObjFile,
    of_file: Point3,
) -> (Point3, Extent) {
    let rests = || positions.numbers.iter().map(|number| file.rest(number));
    let extent = Extent::of(&positions.points, rests());
    if positions.points.is_empty() {
        return (Point3::ZERO, extent);
    }
    let origin = extent.origin_of_object(of_file);
    if origin != Point3::ZERO {
        for (point, rest) in positions.points.iter_mut().zip(rests()) {
            for axis in (0..3).filter(|&axis| origin[axis] != 0.0) {
                point[axis] = local((point[axis], rest[axis]), origin[axis]);
            }
        }
    }
    (origin, extent)
}

/// An object can be so large that no origin is near all of it. Its finest parts then suffer.
pub(super) fn check_detail(
    name: &str,
    mesh: &Mesh,
    extent: Extent,
    rests: impl FnOnce() -> Vec<Point3>,
) -> Option<Warning> {
    if extent.loss <= LEAST_LOSS {
        return None;
    }
    let (positions, rests) = (mesh.positions(), rests());
    // A rest that is more than a position can lack was taken in when the object moved.
    let lack = |vertex: u32| {
        let (position, rest) = (positions[vertex as usize], rests[vertex as usize]);
        let part = |axis: usize| match rest[axis].abs() <= position[axis].abs() * f32::EPSILON {
            true => rest[axis],
            false => 0.0,
        };
        Point3::from([0, 1, 2].map(part))
    };
    let is_bent = |[from, to]: [u32; 2]| {
        let error = largest(lack(from) - lack(to));
        error > LEAST_LOSS
            && error * 8.0 > largest(positions[from as usize] - positions[to as usize])
    };
    let mut edges = mesh.faces().flat_map(|face| face.vertices().windows(2));
    edges.any(|edge| is_bent([edge[0], edge[1]])).then(|| {
        let message = format!("node {name:?} is too large for its finest detail, which is rounded");
        Warning::geometry(message).with_node(name)
    })
}
