//! The parameters of primitives. Both kinds of block number them alike.

use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::{Polyhedron, TorusSmoothing};
use maxkit_scene::primitives::{GengonObject, PrismObject, TankObject};
use maxkit_scene::{
    BoneObject, BoxObject, CapsuleObject, ChamferBoxObject, ChamferCylinderObject, ConeObject,
    CylinderObject, GeoSphereObject, PlaneObject, PyramidObject, SphereObject, TeapotObject,
    TorusObject, TubeObject,
};

use super::base::{Added, Base};
use super::fields::{LARGEST_SIZE, choice, read};
use crate::storage::{ChunkId, Damage};

/// In a Cylinder: not 0 if its polygons are made from its triangles.
const POLYGON_VERSION: ChunkId = 0x0100;

/// Adds a primitive with the mapping and the faces that are wanted.
macro_rules! add {
    ($base:ident, $class:ident) => {{
        $class.real_world_map_size = $base.has_real_world_size();
        $class.faces = $base.faces;
        Ok::<_, Damage>($base.add($class))
    }};
}

pub(super) fn cuboid(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut cuboid) = (base.settings(0)?, BoxObject::default());
    read!(from => cuboid;
        0: size length, 1: size width, 2: size height,
        3: count width_segments, 4: count length_segments, 5: count height_segments,
        6: switch generate_mapping);
    add!(base, cuboid)
}

pub(super) fn plane(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut plane) = (base.settings(0)?, PlaneObject::default());
    read!(from => plane;
        0: size length, 1: size width, 2: count width_segments, 3: count length_segments,
        6: switch generate_mapping);
    let multipliers = [from.float(4)?, from.float(5)?];
    if multipliers
        .into_iter()
        .flatten()
        .any(|factor| factor != 1.0)
    {
        base.warn_lost(
            "whose render multiplier is not evaluated; the plane of the viewport is used",
        );
    }
    add!(base, plane)
}

pub(super) fn sphere(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut sphere) = (base.settings(0)?, SphereObject::default());
    read!(from => sphere;
        0: radius radius, 1: count segments, 2: switch smooth, 3: number hemisphere,
        4: switch squash, 5: switch base_to_pivot, 6: switch generate_mapping,
        7: switch slice, 8: number slice_from, 9: number slice_to);
    add!(base, sphere)
}

pub(super) fn cylinder(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut cylinder) = (base.settings(0)?, CylinderObject::default());
    read!(from => cylinder;
        0: radius radius, 1: size height, 2: count height_segments, 3: count cap_segments,
        4: count sides, 5: switch smooth, 6: switch slice, 7: number slice_from,
        8: number slice_to, 9: switch generate_mapping);
    let version = base.object.chunk().child(POLYGON_VERSION);
    let version = version.map(|chunk| chunk.cursor().i32()).transpose()?;
    cylinder.classic_polygons = version.unwrap_or(0) == 0;
    add!(base, cylinder)
}

pub(super) fn cone(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut cone) = (base.settings(0)?, ConeObject::default());
    read!(from => cone;
        0: radius base_radius, 1: radius top_radius, 2: size height, 3: count height_segments,
        4: count cap_segments, 5: count sides, 6: switch smooth, 7: switch slice,
        8: number slice_from, 9: number slice_to, 10: switch generate_mapping);
    add!(base, cone)
}

pub(super) fn teapot(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut teapot) = (base.settings(0)?, TeapotObject::default());
    read!(from => teapot;
        0: radius radius, 1: count segments, 2: switch smooth, 4: switch_on body,
        5: switch_on handle, 6: switch_on spout, 7: switch_on lid, 8: switch generate_mapping);
    add!(base, teapot)
}

pub(super) fn pyramid(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut pyramid) = (base.settings(0)?, PyramidObject::default());
    read!(from => pyramid;
        0: size width, 1: size depth, 2: size height,
        3: count width_segments, 4: count depth_segments, 5: count height_segments,
        6: switch generate_mapping);
    add!(base, pyramid)
}

pub(super) fn torus(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    use TorusSmoothing::{All, None, Segments, Sides};
    let (mut from, mut torus) = (base.settings(0)?, TorusObject::default());
    read!(from => torus;
        0: radius radius, 1: radius section_radius, 2: number rotation, 3: number twist,
        4: count segments, 5: count sides, 7: switch slice, 8: number slice_from,
        9: number slice_to, 10: switch generate_mapping);
    torus.smoothing = choice(&mut from, 6, &[None, Sides, All, Segments])?;
    add!(base, torus)
}

pub(super) fn tube(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut tube) = (base.settings(0)?, TubeObject::default());
    read!(from => tube;
        0: radius outer_radius, 1: radius inner_radius, 2: size height, 3: count sides,
        4: count cap_segments, 5: count height_segments, 6: switch smooth, 7: switch slice,
        8: number slice_from, 9: number slice_to, 10: switch generate_mapping);
    add!(base, tube)
}

pub(super) fn chamfer_box(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut solid) = (base.settings(0)?, ChamferBoxObject::default());
    read!(from => solid;
        0: size length, 1: size width, 2: size height, 3: radius fillet,
        4: count length_segments, 5: count width_segments, 6: count height_segments,
        7: count fillet_segments, 8: switch generate_mapping, 9: switch_on smooth);
    add!(base, solid)
}

pub(super) fn chamfer_cylinder(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut solid) = (base.settings(0)?, ChamferCylinderObject::default());
    read!(from => solid;
        0: radius radius, 1: size height, 2: radius fillet, 3: count height_segments,
        4: count fillet_segments, 5: count sides, 6: count cap_segments, 7: switch smooth,
        8: switch slice, 9: number slice_from, 10: number slice_to, 11: switch generate_mapping);
    add!(base, solid)
}

pub(super) fn capsule(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut capsule) = (base.settings(0)?, CapsuleObject::default());
    read!(from => capsule;
        0: radius radius, 1: size height, 2: switch between_centers, 3: count sides,
        4: count height_segments, 5: switch smooth, 6: switch slice, 7: number slice_from,
        8: number slice_to, 9: switch generate_mapping);
    add!(base, capsule)
}

pub(super) fn geosphere(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    use Polyhedron::{Icosahedron, Octahedron, Tetrahedron};
    let (mut from, mut sphere) = (base.settings(0)?, GeoSphereObject::default());
    read!(from => sphere;
        0: radius radius, 1: count segments, 3: switch hemisphere, 4: switch smooth,
        5: switch base_to_pivot, 6: switch generate_mapping);
    sphere.base = choice(&mut from, 2, &[Tetrahedron, Octahedron, Icosahedron])?;
    if sphere.hemisphere {
        base.warn("whose hemisphere is not cut as in 3ds Max; the lower half is pressed flat");
    }
    add!(base, sphere)
}

pub(super) fn gengon(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut gengon) = (base.settings(0)?, GengonObject::default());
    read!(from => gengon;
        0: count sides, 1: radius radius, 2: radius fillet, 3: size height, 4: count side_segments,
        5: count height_segments, 6: count fillet_segments, 7: switch generate_mapping,
        8: switch smooth);
    add!(base, gengon).map(Added::renumbered)
}

pub(super) fn prism(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut prism) = (base.settings(0)?, PrismObject::default());
    read!(from => prism;
        0: radius length_1, 1: radius length_2, 2: radius length_3, 3: size height,
        4: count segments_1, 5: count segments_2, 6: count segments_3, 7: count height_segments,
        8: switch generate_mapping);
    add!(base, prism).map(Added::renumbered)
}

pub(super) fn spindle(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut spindle) = (base.settings(0)?, TankObject::default());
    read!(from => spindle;
        0: radius radius, 1: radius cap_height, 2: size height, 3: switch between_centers,
        4: radius blend, 5: count sides, 6: count cap_segments, 7: count height_segments,
        8: switch smooth, 9: switch slice, 10: number slice_from, 11: number slice_to,
        12: switch generate_mapping);
    add!(base, spindle).map(Added::renumbered)
}

pub(super) fn oil_tank(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut tank) = (base.settings(0)?, TankObject::default());
    read!(from => tank;
        0: radius radius, 1: radius cap_height, 2: size height, 3: switch between_centers,
        4: radius blend, 5: count sides, 6: count height_segments, 7: switch smooth,
        8: switch slice, 9: number slice_from, 10: number slice_to, 11: switch generate_mapping);
    (tank.is_domed, tank.cap_segments) = (true, (tank.sides / 2).max(1));
    add!(base, tank).map(Added::renumbered)
}

pub(super) fn bone(base: &mut Base<'_, '_>) -> Result<Added, Damage> {
    let (mut from, mut bone) = (base.settings(0)?, BoneObject::default());
    read!(from => bone; 0: radius width, 1: radius height, 2: number taper, 3: size length);
    let fins = [&mut bone.side_fins, &mut bone.front_fin, &mut bone.back_fin];
    for (size, switch) in fins.into_iter().zip([4, 8, 12]) {
        if from.switch(switch)? == Some(true) {
            // A fin of no size still has its vertices.
            *size = from
                .required_float(switch + 1)?
                .clamp(f32::MIN_POSITIVE, LARGEST_SIZE);
        }
    }
    if base.faces != FaceForm::Quads {
        base.warn("whose mesh is only about that of 3ds Max; the modifiers get it as it is");
    }
    Ok(base.add(bone))
}
