use maxkit_geometry::GeometryError;
use maxkit_geometry::reshape::*;
use maxkit_math::{Axis, Matrix3, Point3};
use maxkit_mesh::{MaterialId, Mesh, MeshKind};
use proptest::prelude::*;

use crate::cages::{assert_near, corners, cube, grid, polygons, with_positions_as_uvws};
use crate::seeded;
use crate::solid::{assert_solid, is_watertight, volume};

fn counts(mesh: &Mesh) -> (usize, usize) {
    (mesh.vertex_count(), mesh.face_count())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_cut_keeps_a_solid_whole_with_its_coordinates(angles in prop::array::uniform3(0..16), lift in -2..2, triangles: bool) {
        let [a, b, c] = angles.map(|step| step as f32 * std::f32::consts::FRAC_PI_8);
        let frame = Matrix3::from_yaw_pitch_roll(a, b, c).translate(Point3::Z * lift as f32 / 2.0);
        let mut solid = with_positions_as_uvws(cube());
        solid.set_kind(if triangles { MeshKind::Triangles } else { MeshKind::Polygons });
        let cut = slice(&solid, frame, SliceKind::Refine).unwrap();
        assert_solid(&cut, 8.0, 1e-5);
        corners(&cut).for_each(|(position, uvw)| assert_near(uvw, position.into()));

        let mut settings = Symmetry::default();
        (settings.frame, settings.axis, settings.weld_distance) = (frame, Axis::Z, Some(1e-3));
        let upper = symmetry(&solid, &settings).unwrap();
        settings.flips = true;
        let lower = symmetry(&solid, &settings).unwrap();
        prop_assert!([&upper, &lower].iter().all(|half| half.face_count() == 0 || is_watertight(half)));
        prop_assert!((volume(&upper) + volume(&lower) - 16.0).abs() < 1e-3);
    }
}

#[test]
fn each_kind_of_slice_keeps_its_parts() {
    let cut = |kind| slice(&cube(), Matrix3::IDENTITY, kind).unwrap();
    assert_eq!(counts(&cut(SliceKind::Refine)), (12, 10));
    assert_eq!(counts(&cut(SliceKind::Split)), (16, 10));
    let lower = cut(SliceKind::RemoveTop);
    assert_eq!((counts(&lower), lower.bounds().max.z), ((8, 5), 0.0));
    let mut triangles = cube();
    triangles.set_kind(MeshKind::Triangles);
    let upper = slice(&triangles, Matrix3::IDENTITY, SliceKind::RemoveBottom).unwrap();
    assert_eq!((counts(&upper), upper.bounds().min.z), ((12, 14), 0.0));
}

#[test]
fn a_concave_face_falls_into_several_pieces() {
    let outline = [
        [0, -1],
        [3, -1],
        [3, 1],
        [2, 1],
        [2, 0],
        [2, -1],
        [1, -1],
        [1, 1],
        [0, 1],
    ];
    let mut outline = outline.map(|[x, z]| [x as f32, 0.0, z as f32]);
    (outline[5][2], outline[6][2]) = (-0.5, -0.5);
    let fork = polygons(&outline, &[&[0, 1, 2, 3, 4, 5, 6, 7, 8]]);
    let pieces = slice(&fork, Matrix3::IDENTITY, SliceKind::Refine).unwrap();
    let mut degrees: Vec<u32> = pieces.degrees().collect();
    degrees.sort_unstable();
    assert_eq!(degrees, [4, 4, 8]);
    assert!(pieces.faces().all(|face| face.normal() == -Point3::Y));
}

#[test]
fn a_mirror_reverses_faces_for_one_axis_but_not_for_two() {
    let mut settings = Mirror::default();
    (settings.offset, settings.copies) = (5.0, true);
    let pair = mirror(&cube(), &settings).unwrap();
    assert_solid(&pair, 16.0, 1e-5);
    assert_near(pair.positions()[8 + 7], [4.0, 1.0, 1.0]);
    (settings.axes, settings.copies) = (MirrorAxes::Yz, false);
    let turned = mirror(&cube(), &settings).unwrap();
    assert_eq!(turned.corners(), cube().corners());
    assert_near(turned.positions()[7], [1.0, 4.0, 4.0]);
}

#[test]
fn symmetry_welds_only_the_open_edges_of_polygons() {
    let mut settings = Symmetry::default();
    (settings.slices, settings.frame) = (false, Matrix3::from_translation(Point3::X * -1.04));
    assert_eq!(counts(&symmetry(&cube(), &settings).unwrap()), (16, 12));
    let mut triangles = cube();
    triangles.set_kind(MeshKind::Triangles);
    let welded = symmetry(&triangles, &settings).unwrap();
    assert_eq!(welded.vertex_count(), 12);
    assert_near(welded.positions()[0], [-1.04, -1.0, -1.0]);
}

#[test]
fn a_shell_closes_a_sheet() {
    let mut settings = Shell::new(0.25, 0.5);
    (settings.segments, settings.rim_material) = (3, Some(MaterialId(7)));
    let slab = shell(&grid(2), &settings).unwrap();
    assert_solid(&slab, 3.0, 1e-5);
    assert_eq!(counts(&slab), (18 + 2 * 8, 16 + 3 * 16));
    for (vertex, height) in [(0, 0.5), (9, -0.25), (18, 0.25), (26, 0.0)] {
        assert!((slab.positions()[vertex].z - height).abs() < 1e-6);
    }
    corners(&slab).for_each(|(position, uvw)| assert_near(uvw, [position.x, position.y, 0.0]));
    let normals = slab.corner_normals();
    for face in slab.faces() {
        assert_eq!(face.material_id().0, if face.index() < 16 { 0 } else { 7 });
        assert_near(
            normals.get(face.corner_range().start).unwrap(),
            face.normal().into(),
        );
    }
    settings.segments = u32::MAX;
    assert!(matches!(
        shell(&grid(2), &settings),
        Err(GeometryError::TooLarge { .. })
    ));
}

#[test]
fn straightened_corners_keep_the_thickness() {
    let mut settings = Shell::new(0.0, 1.0);
    assert_near(
        shell(&cube(), &settings).unwrap().positions()[7],
        [1.0 + 3_f32.sqrt().recip(); 3],
    );
    settings.straightens_corners = true;
    assert_solid(&shell(&cube(), &settings).unwrap(), 64.0 - 8.0, 1e-5);
}

#[test]
fn unified_faces_point_outward() {
    let inverted = flip_faces(&cube()).unwrap();
    assert_solid(&inverted, -8.0, 1e-5);
    let mut faces: Vec<&[u32]> = inverted.faces().map(|face| face.vertices()).collect();
    faces[2] = &[4, 5, 7, 6];
    let positions: Vec<[f32; 3]> = inverted.positions().iter().map(|&p| p.into()).collect();
    assert_eq!(unify_faces(&polygons(&positions, &faces)).unwrap(), cube());
}

#[test]
fn capping_closes_what_a_slice_opened() {
    let bowl = slice(&cube(), Matrix3::IDENTITY, SliceKind::RemoveTop).unwrap();
    let closed = cap_holes(&bowl).unwrap();
    assert_eq!(counts(&closed), (8, 6));
    assert_solid(&closed, 4.0, 1e-5);
}

#[test]
fn symmetry_can_collapse_slivers_at_its_seam() {
    let mut settings = Symmetry::default();
    settings.frame = Matrix3::from_translation(Point3::X * 0.995);
    assert_eq!(counts(&symmetry(&grid(2), &settings).unwrap()), (13, 8));
    settings.cleanup_distance = 0.007;
    let clean = symmetry(&grid(2), &settings).unwrap();
    assert_eq!(counts(&clean), (9, 4));
    assert_near(clean.positions()[0], [0.995, 0.0, 0.0]);
}
