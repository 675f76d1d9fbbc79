//! Bad files, and what is said about them.

use proptest::prelude::*;

use super::support::{Folder, convert, seeded};

const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

#[test]
fn errors_name_the_line_and_the_cause() {
    let lines = [
        "f 0 1 2",
        "f 1 2 4\nf 1 2 5\nv 1 1 1",
        "f 1 2 -4",
        "f 1 2 4294967297",
        "f 1 2 99999999999999999999",
        "f 1 2 3.5",
        "v 1 2",
        "v 1 2 3 4 5",
        "v 1 2 x",
        "v 1 2 3-4",
        "v 1 2 nan",
        "v 1 2 1e39",
        "v 1 2 -1.#IND00",
        "v 1,2,3",
        "v1 2 3",
        "\x1B[2J",
    ];
    let describe = |line| {
        format!(
            "{line:?}\n    {}\n",
            Folder::with_model(format!("{TRIANGLE}{line}")).load_error()
        )
    };
    insta::assert_snapshot!(lines.map(describe).concat());
}

#[test]
fn other_kinds_of_file_are_refused() {
    let error = |bytes: &[u8]| Folder::with_model(bytes).load_error();
    assert_eq!(
        error(b"\nsolid cube\nendsolid"),
        "model.obj: line 2: `solid` is not an OBJ statement"
    );
    assert_eq!(
        error(b"<html>"),
        "model.obj: line 1: `<html>` is not an OBJ statement"
    );
    assert_eq!(
        error(&vec![0; 1 << 20]),
        "model.obj: line 1: this is binary data, not text"
    );
}

#[test]
fn the_number_of_objects_is_limited() {
    let mut folder = Folder::with_model("o a\no b\no c\n");
    folder.read_options.limits.objects = 2;
    assert!(
        folder
            .load_error()
            .contains("line 3: the objects, groups or materials are past the limit of 2")
    );
}

#[test]
fn the_length_of_a_name_is_limited() {
    let error = Folder::with_model(format!("g {}", "x".repeat(4097))).load_error();
    assert_eq!(
        error,
        "model.obj: line 1: the name is longer than 4096 bytes"
    );
}

#[test]
fn what_is_left_out_is_warned_of() {
    let rest = "v 1 1 1 0.5\nl 1/1 2/1\ncstype bezier\ncurv 0 1 1 2\nlod 3\n#MRGB ff00ff00\n";
    insta::assert_snapshot!(convert(format!("{TRIANGLE}{rest}")).1.join("\n"));
    assert_eq!(convert("# nothing\n").1.len(), 1);
}

proptest! {
    #![proptest_config(seeded(150))]

    /// Whatever is accepted can be written, and is then written the same again.
    #[test]
    fn any_soup_of_statements_is_refused_or_settles(
        lines in prop::collection::vec(
            prop::sample::select(vec![
                "v 1 2 3", "v 4 5 6 1 0 0", "vt 0.5", "vn 0 1 0", "f 1 2 3", "f -1 -2 -3 -1",
                "f 1/1 2/1 -1/-1", "f -1//1 -2 2/1/-1", "o a", "o b", "o", "g a", "g b", "g",
                "s 1", "s 77", "s off", "usemtl a", "usemtl", "mtllib none.mtl", "v 1 2 \\",
            ]),
            0..25,
        ),
    ) {
        let folder = Folder::with_model(format!("{TRIANGLE}vt 1\nvn 1 0 0\n{}", lines.join("\n")));
        if folder.try_load("model.obj").is_ok() {
            folder.convert("model.obj", "out.obj");
            let first = folder.statements("out.obj");
            let geometry = |text: &str| -> Vec<String> {
                let mut lines: Vec<_> = text.lines().filter(|line| line.starts_with(['v', 'f'])).map(Into::into).collect();
                lines.sort_by_key(|line: &String| line[..2].to_owned());
                lines
            };
            prop_assert_eq!(geometry(&convert(&first).0), geometry(&first));
        }
    }
}
