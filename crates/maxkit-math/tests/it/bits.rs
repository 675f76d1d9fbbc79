//! Digests of exact results. They must be the same on every processor and with every feature set,
//! and tuning must leave them alone. Whether the results are right is for the other tests.

use maxkit_math::{EulerOrder, Matrix3, Point3, Quat};

use crate::{mapping_model::mappers, support::p};

/// FNV-1a over the bits of each float.
fn digest<T: bytemuck::Pod>(values: impl IntoIterator<Item = T>) -> String {
    let values = Vec::from_iter(values);
    let words: &[u32] = bytemuck::cast_slice(&values);
    let hash = words.iter().fold(0x811c_9dc5, |hash, word| {
        (hash ^ word).wrapping_mul(0x0100_0193)
    });
    format!("{hash:08x}")
}

#[test]
fn results_keep_their_bits() {
    let spread = |i: u32, stride: u32| (i * stride % 1009) as f32 / 500.0 - 1.0;
    let points = Vec::from_iter((0..203).map(|i| p(spread(i, 97), spread(i, 389), spread(i, 631))));
    let matrices = || {
        points
            .windows(4)
            .map(|rows| Matrix3::from_rows([rows[0], rows[1] * rows[1], rows[2], rows[3]]))
    };
    let quats = Vec::from_iter(
        points
            .iter()
            .map(|v| Quat::from_euler(EulerOrder::Xyz, (*v * 3.0).into())),
    );

    let mut lines = vec![
        format!("product {}", digest(matrices().map(|m| m * m))),
        format!("inverse {}", digest(matrices().filter_map(|m| m.inverse()))),
        format!(
            "decompose {}",
            digest(matrices().map(|m| m.decompose().to_matrix()))
        ),
        format!(
            "euler {}",
            digest(quats.iter().map(|q| q.to_euler(EulerOrder::Zxz)))
        ),
        format!(
            "slerp {}",
            digest(quats.windows(2).map(|q| q[0].slerp(q[1], q[0].x)))
        ),
        format!("normalize {}", digest(points.iter().map(|v| v.normalize()))),
    ];
    for mapper in mappers(Matrix3::from_yaw_pitch_roll(0.3, 1.0, -2.0)) {
        let mut uvws = vec![Point3::ZERO; points.len()];
        mapper
            .map_points(&points, Some(&points), &mut uvws)
            .unwrap();
        lines.push(format!(
            "{:?}, cap {} {}",
            mapper.map_type(),
            mapper.cap(),
            digest(uvws)
        ));
    }
    insta::assert_snapshot!(lines.join("\n"));
}
