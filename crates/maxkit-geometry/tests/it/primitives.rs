use std::f32::consts::{PI, TAU};

use maxkit_geometry::primitives::*;
use maxkit_geometry::{FaceForm, GeometryError, Mapping, MeshOptions};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, Mesh};
use proptest::prelude::*;

use crate::seeded;
use crate::solid::{area, assert_solid, is_watertight, volume};

const FORMS: [FaceForm; 3] = [FaceForm::Quads, FaceForm::Triangles, FaceForm::Polygons];
/// Enough sides that a ring is a circle to within the tolerance.
const FINE: u32 = 64;
const ROUND: f32 = 0.01;

fn mesh_of(primitive: &impl Primitive, faces: FaceForm, mapping: Mapping) -> Mesh {
    primitive
        .mesh_with(MeshOptions::new(faces, mapping))
        .unwrap()
}

#[track_caller]
fn assert_solid_in_every_form(primitive: &impl Primitive, expected: f32, tolerance: f32) {
    for faces in FORMS {
        let mesh = mesh_of(primitive, faces, Mapping::RealWorld);
        assert_solid(&mesh, expected, tolerance);
        assert!(mesh.face_count() as u64 <= 2 * primitive.face_count());
    }
}

fn size() -> impl Strategy<Value = f32> {
    1.0_f32..9.0
}

fn height() -> impl Strategy<Value = f32> {
    (size(), any::<bool>()).prop_map(|(size, hangs)| if hangs { -size } else { size })
}

/// A slice or none, and the part of a turn from its `to` on to its `from`.
fn slice() -> impl Strategy<Value = (Option<Slice>, f32)> {
    let sliced = (-7.0_f32..7.0, 0.05_f32..0.95, -1_i8..2).prop_map(|(to, part, turns)| {
        let from = to + (part + f32::from(turns)) * TAU;
        (Some(Slice::new(from, to)), part)
    });
    prop_oneof![Just((None, 1.0)), sliced]
}

fn counts() -> impl Strategy<Value = [u32; 3]> {
    [0_u32..4, 0_u32..4, 0_u32..4]
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_box_is_solid(length in size(), width in size(), height in height(), counts in counts()) {
        let mut cuboid = Cuboid::new(length, width, height);
        [cuboid.length_segments, cuboid.width_segments, cuboid.height_segments] = counts;
        assert_solid_in_every_form(&cuboid, length * width * height.abs(), 1e-4);
        prop_assert_eq!(cuboid.mesh().unwrap().bounds().min.z, height.min(0.0));
    }

    #[test]
    fn a_pyramid_is_solid(width in size(), depth in size(), height in height(), counts in counts()) {
        let mut pyramid = Pyramid::new(width, depth, height);
        [pyramid.width_segments, pyramid.depth_segments, pyramid.height_segments] = counts;
        assert_solid_in_every_form(&pyramid, width * depth * height.abs() / 3.0, 1e-4);
    }

    #[test]
    fn a_cylinder_is_solid(
        radius in size(), height in height(), counts in counts(), (slice, part) in slice(), classic: bool,
    ) {
        let mut cylinder = Cylinder::new(radius, height);
        [cylinder.height_segments, cylinder.cap_segments, _] = counts;
        (cylinder.sides, cylinder.slice, cylinder.classic_polygons) = (FINE, slice, classic);
        assert_solid_in_every_form(&cylinder, part * PI * radius * radius * height.abs(), ROUND);
    }

    #[test]
    fn a_cone_is_solid(
        base in size(), top in 0.0_f32..5.0, height in height(), counts in counts(), (slice, part) in slice(),
    ) {
        let mut cone = Cone::new(base, top, height);
        [cone.height_segments, cone.cap_segments, _] = counts;
        (cone.sides, cone.slice) = (FINE, slice);
        let whole = PI * height.abs() * (base * base + base * top + top * top) / 3.0;
        assert_solid_in_every_form(&cone, part * whole, ROUND);
    }

    #[test]
    fn a_sphere_is_solid(
        radius in size(), cut in prop_oneof![Just(0.0_f32), 0.1_f32..0.6], squash: bool, (slice, part) in slice(),
    ) {
        let mut sphere = Sphere::new(radius);
        (sphere.segments, sphere.slice) = (FINE, slice);
        (sphere.hemisphere, sphere.squash, sphere.base_to_pivot) = (cut, squash, true);
        let tall = radius * (1.0 - ((1.0 - cut) * PI).cos());
        assert_solid_in_every_form(&sphere, part * PI * tall * tall * (radius - tall / 3.0), ROUND);
        prop_assert!(sphere.mesh().unwrap().bounds().min.z.abs() < 1e-5);
    }

    #[test]
    fn a_torus_is_solid(section in 0.2_f32..1.0, rotation in -4.0_f32..4.0, (slice, part) in slice()) {
        let mut torus = Torus::new(3.0, section);
        (torus.segments, torus.sides, torus.rotation, torus.slice) = (FINE, 40, rotation, slice);
        let part = if slice.is_some() { 1.0 - part } else { 1.0 };
        assert_solid_in_every_form(&torus, part * TAU * 3.0 * PI * section * section, ROUND);
    }

    #[test]
    fn a_tube_is_solid(
        other in prop_oneof![1.0_f32..4.0, 6.0_f32..9.0], height in height(), counts in counts(), (slice, part) in slice(),
    ) {
        let mut tube = Tube::new(5.0, other, height);
        [tube.height_segments, tube.cap_segments, _] = counts;
        (tube.sides, tube.slice) = (FINE, slice);
        assert_solid_in_every_form(&tube, part * PI * ((25.0 - other * other) * height).abs(), ROUND);
    }

    #[test]
    fn a_chamfer_box_is_solid(
        length in size(), width in size(), height in height(), fillet in 0.0_f32..0.45, counts in counts(),
    ) {
        let mut solid = ChamferBox::new(length, width, height, fillet);
        [solid.length_segments, solid.width_segments, solid.height_segments] = counts;
        solid.fillet_segments = 8;
        // Steiner's formula for a box that has grown by the fillet.
        let [a, b, c] = [length, width, height.abs()].map(|size| size - 2.0 * fillet);
        let grown = 2.0 * (a * b + b * c + c * a) + PI * fillet * (a + b + c + 4.0 / 3.0 * fillet);
        assert_solid_in_every_form(&solid, a * b * c + fillet * grown, ROUND);
    }

    #[test]
    fn a_chamfer_cylinder_is_solid(
        radius in size(), height in height(), fillet in 0.0_f32..0.5, counts in counts(), (slice, part) in slice(),
    ) {
        let mut solid = ChamferCylinder::new(radius, height, fillet);
        [solid.height_segments, solid.cap_segments, _] = counts;
        (solid.sides, solid.slice) = (FINE, slice);
        // By Pappus, each flat bevel takes away a triangle that is carried round the axis.
        let bevels = fillet * fillet * TAU * (radius - fillet / 3.0);
        assert_solid_in_every_form(&solid, part * (PI * radius * radius * height.abs() - bevels), ROUND);
    }

    #[test]
    fn a_capsule_is_solid(radius in size(), height in height(), (slice, part) in slice()) {
        let mut capsule = Capsule::new(radius, height);
        (capsule.sides, capsule.between_centers, capsule.slice) = (40, true, slice);
        let whole = PI * radius * radius * (height.abs() + 4.0 / 3.0 * radius);
        assert_solid_in_every_form(&capsule, part * whole, ROUND);
    }
}

#[test]
fn a_geosphere_is_solid_and_round_from_every_base() {
    let bases = [
        (Polyhedron::Tetrahedron, 4),
        (Polyhedron::Octahedron, 8),
        (Polyhedron::Icosahedron, 20),
    ];
    for (base, faces) in bases {
        let mut sphere = GeoSphere::new(2.0);
        (sphere.base, sphere.segments) = (base, 24);
        let mesh = sphere.mesh().unwrap();
        assert_solid(&mesh, 4.0 / 3.0 * PI * 8.0, ROUND);
        assert_eq!(mesh.vertex_count(), faces * 24 * 24 / 2 + 2);
        let is_on_sphere = |point: &Point3| (point.length() - 2.0).abs() < 1e-5;
        assert!(mesh.positions().iter().all(is_on_sphere));
        sphere.hemisphere = true;
        assert_solid(&sphere.mesh().unwrap(), 2.0 / 3.0 * PI * 8.0, ROUND);
    }
}

#[test]
fn a_bone_is_a_pyramid_and_a_frustum_and_its_fins_add_to_them() {
    let mut bone = Bone::new(10.0, 2.0);
    bone.taper = 0.5;
    let body = 4.0 / 3.0 + 9.0 * (4.0 + 2.0 + 1.0) / 3.0;
    assert_solid_in_every_form(&bone, body, 1e-5);
    (bone.side_fins, bone.front_fin, bone.back_fin) = (1.0, 1.0, 1.0);
    // Each fin is about 8.1 long and 0.15 thick.
    assert_solid_in_every_form(&bone, body + 4.0 * 8.1 * 0.15, ROUND);
}

#[test]
fn the_teapot_has_the_counts_and_size_of_3ds_max() {
    let mesh = mesh_of(&Teapot::new(2.0), FaceForm::Triangles, Mapping::Fitted);
    assert_eq!((mesh.vertex_count(), mesh.face_count()), (530, 1024));
    let bounds = mesh.bounds();
    assert_eq!(bounds.min, Point3::new(-3.0, -2.0, 0.0));
    assert_eq!((bounds.max.y, bounds.max.z), (2.0, 3.15));
    assert!(volume(&mesh) > 20.0 && !is_watertight(&mesh));
}

/// The area of the faces in map channel 1.
fn mapped_area(mesh: &Mesh) -> f32 {
    let uvs = mesh.channel(ChannelId::TEXTURE).unwrap();
    let areas = mesh.triangulate().into_iter().map(|triangle| {
        let [a, b, c] = triangle.corners.map(|at| uvs.get(at as usize).unwrap());
        (b - a).cross(c - a).z / 2.0
    });
    areas.sum()
}

#[test]
fn real_world_mapping_keeps_the_area_of_surfaces_that_unroll() {
    let mut cylinder = Cylinder::new(2.0, 5.0);
    (cylinder.sides, cylinder.cap_segments) = (FINE, 2);
    let real = |primitive: &dyn Primitive| {
        let options = MeshOptions::new(FaceForm::Triangles, Mapping::RealWorld);
        primitive.mesh_with(options).unwrap()
    };
    let solids: [&dyn Primitive; 3] = [
        &Cuboid::new(2.0, 3.0, 4.0),
        &Plane::new(2.0, 7.0),
        &cylinder,
    ];
    for mesh in solids.map(real) {
        assert!((mapped_area(&mesh) / area(&mesh) - 1.0).abs() < ROUND);
    }
    // V runs down the sides of a box that hangs, so they are mirrored and count against its caps.
    let hanging = real(&Cuboid::new(2.0, 3.0, -4.0));
    assert!((mapped_area(&hanging) - (12.0 - 40.0)).abs() < 1e-4);
}

#[test]
fn a_cylinder_shows_its_image_once_and_on_its_wall_alone() {
    for faces in [FaceForm::Quads, FaceForm::Triangles] {
        let mesh = mesh_of(&Cylinder::new(2.0, 5.0), faces, Mapping::Fitted);
        assert!((mapped_area(&mesh) - 1.0).abs() < 1e-5);
    }
    let bare = mesh_of(&Cylinder::new(2.0, 5.0), FaceForm::Quads, Mapping::None);
    assert_eq!(bare.channels().len(), 0);
}

#[test]
fn a_cylinder_has_two_orders_of_polygons() {
    let faces = |classic| {
        let mut cylinder = Cylinder::new(1.0, 1.0);
        (cylinder.sides, cylinder.classic_polygons) = (5, classic);
        let mesh = mesh_of(&cylinder, FaceForm::Polygons, Mapping::Fitted);
        assert_eq!(mesh.vertex_count(), 10);
        mesh.degrees().collect::<Vec<_>>()
    };
    assert_eq!(faces(true), [4, 4, 4, 4, 4, 5, 5]);
    assert_eq!(faces(false), [5, 4, 4, 4, 4, 4, 5]);
}

#[test]
fn triangles_are_in_the_order_of_3ds_max() {
    let first = |primitive: &dyn Primitive| {
        let options = MeshOptions::new(FaceForm::Triangles, Mapping::None);
        primitive.mesh_with(options).unwrap().corners()[..6].to_vec()
    };
    assert_eq!(first(&Cuboid::new(1.0, 1.0, 1.0)), [0, 2, 3, 3, 1, 0]);
    assert_eq!(first(&Cuboid::new(1.0, 1.0, -1.0)), [2, 0, 3, 1, 3, 0]);
    assert_eq!(first(&Plane::new(1.0, 1.0)), [2, 0, 3, 1, 3, 0]);
    assert_eq!(first(&Cylinder::new(1.0, 1.0)), [0, 2, 1, 0, 3, 2]);
    assert_eq!(first(&Torus::new(2.0, 1.0)), [0, 13, 12, 0, 1, 13]);
}

#[test]
fn the_largest_counts_are_refused_and_sizes_of_nothing_are_not() {
    let all = |size: f32, count: u32| -> Vec<Box<dyn Primitive>> {
        macro_rules! with {
            ($new:expr, $($field:ident),*) => {{
                let mut primitive = $new;
                $(primitive.$field = count;)*
                Box::new(primitive)
            }};
        }
        vec![
            with!(
                Cuboid::new(size, size, size),
                length_segments,
                width_segments,
                height_segments
            ),
            with!(Plane::new(size, size), length_segments, width_segments),
            with!(
                Cylinder::new(size, size),
                sides,
                cap_segments,
                height_segments
            ),
            with!(Sphere::new(size), segments),
            with!(GeoSphere::new(size), segments),
            with!(Teapot::new(size), segments),
            with!(Torus::new(size, size), segments, sides),
            with!(
                Tube::new(size, size, size),
                sides,
                cap_segments,
                height_segments
            ),
            with!(
                Pyramid::new(size, size, size),
                width_segments,
                depth_segments,
                height_segments
            ),
            with!(
                ChamferBox::new(size, size, size, size),
                fillet_segments,
                width_segments
            ),
            with!(
                ChamferCylinder::new(size, size, size),
                fillet_segments,
                cap_segments,
                sides
            ),
            with!(Capsule::new(size, size), sides, height_segments),
        ]
    };
    for primitive in all(1.0, u32::MAX) {
        assert!(matches!(
            primitive.mesh(),
            Err(GeometryError::TooLarge { .. })
        ));
    }
    for primitive in all(0.0, 0) {
        assert_eq!(primitive.mesh().unwrap().bounds().size(), Point3::ZERO);
    }
    for primitive in all(f32::NAN, 1) {
        assert!(matches!(primitive.mesh(), Err(GeometryError::Mesh(_))));
    }
}
