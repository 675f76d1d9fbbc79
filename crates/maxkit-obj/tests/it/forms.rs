//! The ways in which people's files differ from a clean one.

use super::support::{Folder, convert, rewritten};

const CLEAN: &str = "\
o Café table
v 0 0 0
v 1.5 0 0
v 1.5 -0.25 100
v 0 1 0
vt 0.5 0 0
vt 0.5 0.75 0
vn 0 0 1
g left leg
usemtl Material #25
s 4
f 1/1/1 2/2/1 3/1/1 4/2/1
f 1 2 3
";

#[track_caller]
fn assert_as_clean(variant: impl AsRef<[u8]>) {
    assert_ne!(variant.as_ref(), CLEAN.as_bytes());
    assert_eq!(convert(variant), convert(CLEAN));
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn the_clean_file_is_written_as_it_is() {
    assert_eq!(convert(CLEAN).0, CLEAN);
}

#[test]
fn encodings() {
    let marked = format!("\u{FEFF}{CLEAN}");
    assert_as_clean(&marked);
    for text in [CLEAN, &marked] {
        assert_as_clean(utf16(text, u16::to_le_bytes));
        assert_as_clean(utf16(text, u16::to_be_bytes));
    }
    assert_as_clean(
        CLEAN
            .chars()
            .map(|character| character as u8)
            .collect::<Vec<_>>(),
    );
}

#[test]
fn line_ends() {
    for ending in [
        "\r\n",
        "\r",
        "\r\r\n",
        "\n\n",
        " \t\n  ",
        " # a note\n",
        "\n# in C:\\models\\\n",
        " # note \\\n",
    ] {
        assert_as_clean(CLEAN.replace('\n', ending));
    }
    assert_as_clean(CLEAN.trim_end());
    assert_as_clean(format!("{CLEAN}\x1A"));
}

#[test]
fn spellings() {
    let changes = [
        ("v 1.5 0 0", "v\t1.5\t \t0   0"),
        ("v 1.5 0 0", "V +1.5 0.000 0e0#x"),
        ("v 1.5 0 0", "v 1.5 0 0 1.0"),
        ("-0.25 100", "-.25 1.E+002"),
        ("1.5 -0.25", "1,5 -2,5e-1"),
        ("1.5 -0.25", "1.5, -0.25,"),
        ("vt 0.5 0 0", "vt 0.5"),
        ("vt 0.5 0.75 0", "vt 0.5 0.75"),
        ("2/2/1 3/1/1", "2/2/1 \\\n  3/1/1\\ \r\n"),
        ("left leg", "left \\\n leg"),
        ("1/1/1 2/2/1", "-4/-2/-1 +2/-1/1"),
        ("f 1 2 3", "f 1// 2/ 3#last"),
        ("f 1 2 3", "f 1.0, 2.000, 3///"),
        ("s 4", "s 4.0"),
    ];
    for (from, to) in changes {
        assert_as_clean(CLEAN.replace(from, to));
    }
}

#[test]
fn a_face_may_come_before_its_vertices() {
    let vertices = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";
    assert_eq!(
        rewritten(format!("f 1 2 3\n{vertices}")),
        format!("{vertices}f 1 2 3\n")
    );
}

#[test]
fn block_boundaries_fall_anywhere() {
    let tail = "v 1 2 3\r\nv 4 \\\r\n5 6\r\nf 1 2 é\r\n";
    for length in (128 << 10) - 30..(128 << 10) + 2 {
        let text = format!("#{}\r\n{tail}", "x".repeat(length));
        let error = Folder::with_model(text).load_error();
        assert!(
            error.contains("line 5: `é` is not a face corner"),
            "{error}"
        );
    }
}

#[test]
fn long_utf16_is_decoded_whole() {
    let name = "𝄞€".repeat(500);
    let text = format!("o {name}\nv 1 2 3\n").repeat(100);
    assert!(rewritten(utf16(&text, u16::to_le_bytes)) == text);
}

#[test]
fn a_file_of_many_blocks_is_written_as_it_is() {
    let mut text = String::new();
    for (object, count) in [(0, 9_000), (1, 9_000)] {
        text += &format!("o part {object}\n");
        text.extend((0..count).map(|at| format!("v {at} 0.5 {}\n", at % 7 + 1)));
        text.extend((0..count).map(|at| format!("vt 0.25 {at} 0\n")));
        let corner = |at: usize| format!(" {0}/{0}", object * count + at % count + 1);
        text.extend(
            (0..count).map(|at| format!("f{}\n", [at, at + 1, at + 5].map(corner).concat())),
        );
    }
    assert!(rewritten(&text) == text);
    assert!(rewritten(text.replace(" 0.5 ", " 0.5 \\\r\n").replace("\nf", "\rF")) == text);
}
