//! The steel sections that Sweep has built in, as plain splines about the middle of their box.

use maxkit_geometry::shapes::Spline;
use maxkit_math::Point3;
use maxkit_scene::shapes::{DonutShape, SplineShape};

use super::base::{Added, Base};
use super::fields::{Field, LARGEST_SIZE, radius};
use super::renderable_splines;
use super::shapes::{interpolation, settings};
use crate::contents::ParameterId;
use crate::storage::Damage;

/// X, Y and the radius of a corner.
type Corner = [f32; 3];

/// Half of the width and of the length, the thickness, and the radii in these parameters.
fn sizes<const N: usize>(
    base: &mut Base<'_, '_>,
    radii: [ParameterId; N],
) -> Result<([f32; 3], [f32; N]), Damage> {
    let mut block = settings(base)?;
    let mut size = |id| {
        Ok::<_, Damage>(
            block
                .float(id)?
                .unwrap_or(0.0)
                .clamp(-LARGEST_SIZE, LARGEST_SIZE),
        )
    };
    let mut values = [0.0; N];
    for (value, id) in values.iter_mut().zip(radii) {
        *value = size(id)?;
    }
    Ok(([size(1)? / 2.0, size(0)? / 2.0, size(2)?], values))
}

fn add(base: &mut Base<'_, '_>, outlines: &[&[Corner]]) -> Result<Added, Damage> {
    let spline = |corners: &&[Corner]| {
        let corners = corners
            .iter()
            .map(|&[x, y, radius]| (Point3::new(x, y, 0.0), radius));
        Spline::filleted_polygon(&Vec::from_iter(corners))
    };
    let mut shape = SplineShape::new(outlines.iter().map(spline).collect());
    shape.interpolation = interpolation(base)?;
    shape.thickness = renderable_splines::thickness(base)?;
    Ok(base.add(shape).renumbered())
}

#[rustfmt::skip]
pub(super) fn angle(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let ([x, y, wall], [outer, inner, edge]) = sizes(base, [4, 5, 6])?;
    add(base, &[&[
        [-x, -y, outer], [x, -y, 0.0], [x, wall - y, edge],
        [wall - x, wall - y, inner], [wall - x, y, edge], [-x, y, 0.0],
    ]])
}

#[rustfmt::skip]
pub(super) fn channel(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let ([x, y, wall], [outer, inner]) = sizes(base, [4, 5])?;
    add(base, &[&[
        [-x, -y, outer], [x, -y, 0.0], [x, wall - y, 0.0], [wall - x, wall - y, inner],
        [wall - x, y - wall, inner], [x, y - wall, 0.0], [x, y, 0.0], [-x, y, outer],
    ]])
}

#[rustfmt::skip]
pub(super) fn tee(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let ([x, y, wall], [inner]) = sizes(base, [3])?;
    let stem = wall / 2.0;
    add(base, &[&[
        [-stem, -y, 0.0], [stem, -y, 0.0], [stem, y - wall, inner], [x, y - wall, 0.0],
        [x, y, 0.0], [-x, y, 0.0], [-x, y - wall, 0.0], [-stem, y - wall, inner],
    ]])
}

pub(super) fn walled_rectangle(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let ([x, y, wall], [is_synced, outer, inner]) = sizes(base, [3, 4, 5])?;
    let inner = if is_synced == 0.0 {
        inner
    } else {
        outer - wall
    };
    let rectangle = |x: f32, y: f32, radius: f32| {
        [[x, y], [-x, y], [-x, -y], [x, -y]].map(|[x, y]| [x, y, radius])
    };
    add(
        base,
        &[
            &rectangle(x, y, outer),
            &rectangle(x - wall, y - wall, inner),
        ],
    )
}

pub(super) fn pipe(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut block, mut pipe) = (settings(base)?, DonutShape::default());
    let wall = block.required_float(1)?;
    pipe.outer_radius = radius(&mut block, Field(0, "outer_radius"))?;
    pipe.inner_radius = (pipe.outer_radius - wall).clamp(0.0, LARGEST_SIZE);
    pipe.interpolation = interpolation(base)?;
    Ok(base.add(pipe))
}
