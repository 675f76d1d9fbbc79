//! Decompositions that 3ds Max printed, from `affine.tsv` in the folder `MAXKIT_TEST_DATA`.

use std::{env, fs, path::PathBuf};

use maxkit_math::{AngAxis, Matrix3, Point3, Quat};

/// The file has three or four decimals.
const PRINTED: f32 = 1.5e-3;

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn decompositions_match_3ds_max() {
    let folder =
        PathBuf::from(env::var_os("MAXKIT_TEST_DATA").expect("MAXKIT_TEST_DATA is not set"));
    let table = fs::read_to_string(folder.join("affine.tsv")).expect("cannot read affine.tsv");
    let rows: Vec<_> = table.lines().skip(1).collect();
    assert!(rows.len() >= 44);
    for row in rows {
        let numbers: Vec<f32> = row
            .split('\t')
            .take(26)
            .map(|field| field.parse().unwrap())
            .collect();
        check(&numbers);
    }
}

fn check(numbers: &[f32]) {
    let point = |at: usize| Point3::new(numbers[at], numbers[at + 1], numbers[at + 2]);
    let quat = |at: usize| Quat::from_ang_axis(AngAxis::new(point(at), numbers[at + 3]));
    let (translation, rotation, scale, stretch) = (point(12), quat(15), point(19), quat(22));
    let parts = Matrix3::from_rows([0, 3, 6, 9].map(point)).decompose();
    let context = format!("{numbers:?} gave {parts:?}");

    assert_eq!(parts.translation, translation, "{context}");
    assert!(parts.scale.abs_diff_eq(scale, PRINTED), "{context}");

    // Where the trace is zero, digits that were not printed chose the sign.
    let is_tie = (rotation.w.abs() - 0.5).abs() < 1e-4;
    let found = if is_tie {
        parts.rotation.make_closest(rotation)
    } else {
        parts.rotation
    };
    assert!(found.abs_diff_eq(rotation, PRINTED), "{context}");

    // The closer two scales are, the less the printed digits say about the turn between their axes.
    let turn = (parts.stretch_rotation * stretch.conjugate()).to_array();
    for axis in 0..3 {
        let gap = (scale[(axis + 1) % 3] - scale[(axis + 2) % 3]).abs();
        assert!(turn[axis].abs() * gap < PRINTED / 3.0, "{context}");
    }
}
