//! The reader's quick ways give what its general parser does.

use proptest::prelude::*;

use super::support::{convert, meshes, seeded};

/// A corner of a model with four points in each pool. Mostly its indices are alike.
fn face() -> impl Strategy<Value = String> {
    let corners = prop::collection::vec(1..=4_u8, 3..=4);
    (corners, 0..16_u8).prop_map(|(vertices, form)| {
        let corner = |vertex: &u8| match form {
            0 => format!(" {vertex}"),
            1 => format!(" {vertex}/{vertex}"),
            2 => format!(" {vertex}//{vertex}"),
            3 => format!(" {vertex}/1/{vertex}"),
            4 => format!(" {vertex}/{vertex}/-1"),
            _ => format!(" {vertex}/{vertex}/{vertex}"),
        };
        format!("f{}", String::from_iter(vertices.iter().map(corner)))
    })
}

fn statement() -> impl Strategy<Value = String> {
    let others = [
        "o next",
        "s 1",
        "vt 0.5 0.25",
        "v 1 2 3",
        "vn nan 0 0",
        "l 1 2",
    ];
    prop_oneof![3 => face(), 1 => prop::sample::select(others.to_vec()).prop_map(str::to_owned)]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn plain_lines_read_as_indented_ones_do(
        has_bad_normal in prop::bool::weighted(0.2),
        statements in prop::collection::vec(statement(), 1..6),
    ) {
        let last_normal = if has_bad_normal { "vn 0 nan 0" } else { "vn 0 -1 0" };
        let points = [
            "v 0 0 0", "v 1.5 -0 1e-3", "v 0.1 1.000000059604644775390625 7", "v -2. .5 16777217",
            "vt 0 0", "vt 1 0 0.5", "vt 0.333333343 1", "vt 0.25 0.75",
            "vn 0 0 1", "vn 0.6 0.8 0", "vn 1 0 0", last_normal,
        ];
        let lines = points.into_iter().chain(statements.iter().map(String::as_str));
        // Only a line that starts with its keyword is plain.
        let text = |indent| String::from_iter(lines.clone().map(|it| format!("{indent}{it}\n")));
        prop_assert_eq!(meshes(text("")), meshes(text(" ")));
        prop_assert_eq!(convert(text("")), convert(text(" ")));
    }
}
