//! Skinning and morphing.

use maxkit_geometry::morphing::{MorphTarget, morph};
use maxkit_geometry::skinning::{Influence, SkinWeights, skin, skin_points};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{CornerValues, Mesh};
use proptest::collection::vec;
use proptest::prelude::*;

fn any_point() -> impl Strategy<Value = Point3> {
    prop::array::uniform3(-3.0..3.0_f32).prop_map(Point3::from)
}

fn any_influences() -> impl Strategy<Value = Vec<Vec<Influence>>> {
    let influence = || (0..5_u16, -0.5..1.0_f32).prop_map(|(b, w)| Influence::new(b, w));
    prop_oneof![vec(vec(influence(), 4), 9), vec(vec(influence(), 0..7), 9)]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::with_cases(128)
    })]

    #[test]
    fn a_point_is_the_weighted_sum_of_its_bones(
        points in vec(any_point(), 9),
        influences in any_influences(),
        pose in vec(prop::array::uniform4(any_point()).prop_map(Matrix3::from_rows), 5),
    ) {
        let counts: Vec<_> = influences.iter().map(|each| each.len() as u32).collect();
        let weights = SkinWeights::from_counts(&counts, influences.concat())?;
        prop_assert_eq!(&weights.iter().map(Vec::from_iter).collect::<Vec<_>>(), &influences);

        let mut out = [Point3::ZERO; 9];
        skin_points(&points, &weights, &pose, Matrix3::from_translation(Point3::Z), &mut out)?;
        for ((point, influences), got) in points.into_iter().zip(influences).zip(out) {
            let start = if influences.is_empty() { point + Point3::Z } else { Point3::ZERO };
            let add = |sum, each: &Influence| sum + point * pose[usize::from(each.bone)] * each.weight;
            prop_assert!(got.abs_diff_eq(influences.iter().fold(start, add), 1e-4));
        }
    }
}

/// A triangle whose corners share one normal.
fn flat_triangle() -> Mesh {
    let mut mesh = Mesh::from_triangles([Point3::ZERO, Point3::X, Point3::Y], [[0, 1, 2]]).unwrap();
    let normals = CornerValues::new([Point3::Z], [0, 0, 0]).unwrap();
    mesh.set_explicit_normals(normals).unwrap();
    mesh
}

fn normals(mesh: &Mesh) -> [Point3; 3] {
    [0, 1, 2].map(|corner| mesh.explicit_normals().unwrap().get(corner).unwrap())
}

fn rigid(bones: [u16; 3]) -> SkinWeights {
    SkinWeights::uniform(1, bones.map(|bone| Influence::new(bone, 1.0))).unwrap()
}

#[test]
fn a_shared_normal_follows_each_of_its_vertices() {
    let mut mesh = flat_triangle();
    let tipped = Matrix3::from_rows([Point3::X, Point3::Z, -Point3::Y, Point3::ZERO]);
    let pose = [Matrix3::IDENTITY, tipped];
    skin(&mut mesh, &rigid([0, 0, 1]), &pose, Matrix3::IDENTITY).unwrap();
    assert_eq!(normals(&mesh), [Point3::Z, Point3::Z, -Point3::Y]);
}

#[test]
fn a_mirrored_skin_still_faces_outward() {
    let mut mesh = flat_triangle();
    let mirror = Matrix3::from_scale(Point3::new(-1.0, 1.0, 1.0));
    skin(&mut mesh, &rigid([0; 3]), &[mirror], mirror).unwrap();
    assert_eq!(mesh.face(0).unwrap().normal(), Point3::Z);
}

#[test]
fn a_missing_bone_matters_only_if_it_has_a_weight() {
    let (mut mesh, pose) = (flat_triangle(), [Matrix3::IDENTITY]);
    let error = skin(&mut mesh, &rigid([0, 7, 0]), &pose, pose[0]).unwrap_err();
    assert!(error.to_string().contains("bone 7"), "{error}");

    let padded = [Influence::new(0, 1.0), Influence::new(u16::MAX, 0.0)].repeat(3);
    skin(
        &mut mesh,
        &SkinWeights::uniform(2, padded).unwrap(),
        &pose,
        pose[0],
    )
    .unwrap();
    assert_eq!(mesh.positions(), flat_triangle().positions());
}

#[test]
fn data_that_does_not_fit_is_refused() {
    let (mut mesh, one) = (flat_triangle(), Influence::new(0, 1.0));
    assert!(SkinWeights::uniform(0, []).is_err());
    assert!(SkinWeights::uniform(2, [one]).is_err());
    assert!(SkinWeights::from_counts(&[u32::MAX, 2], [one]).is_err());
    assert!(SkinWeights::uniform(1, [Influence::new(0, f32::NAN)]).is_err());
    assert!(MorphTarget::new([Point3::splat(f32::INFINITY)]).is_err());

    let short = SkinWeights::uniform(1, [one]).unwrap();
    assert!(skin(&mut mesh, &short, &[Matrix3::IDENTITY], Matrix3::IDENTITY).is_err());
    assert!(morph(&mut mesh, &[(&MorphTarget::new([Point3::X]).unwrap(), 1.0)]).is_err());
    assert_eq!(mesh, flat_triangle());
}

#[test]
fn targets_add_up() {
    let mut mesh = flat_triangle();
    let mut moved = mesh.clone();
    moved
        .transform(Matrix3::from_translation(Point3::X))
        .unwrap();
    let slide = MorphTarget::between(&mesh, &moved).unwrap();
    let tilt = [Point3::ZERO, Point3::Z - Point3::Y, Point3::ZERO];
    let lift = MorphTarget::new([Point3::Z; 3])
        .unwrap()
        .with_normals(tilt)
        .unwrap();
    morph(&mut mesh, &[(&slide, 2.0), (&lift, -1.0)]).unwrap();
    assert_eq!(mesh.positions()[2], Point3::new(2.0, 1.0, -1.0));
    assert_eq!(normals(&mesh), [Point3::Z, Point3::Y, Point3::Z]);
}
