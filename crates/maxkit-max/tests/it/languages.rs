//! Files that 3ds Max saved in other languages.

use super::builder::FileBuilder;
use super::builder::classes::class;
use super::builder::objects::node;
use super::support::{open, read_scene};

#[test]
fn a_known_class_has_its_english_name() {
    let mut file = FileBuilder::default();
    for class in [
        class(0x10, 0x69F9_6A5D, 0x235C_430A, "软管"),
        class(0x10, 7, 7, "管子"),
    ] {
        let object = file.add(class, &[], Vec::new());
        file.node(node("N", object));
    }
    let (_, warnings) = read_scene(&file.bytes());
    let named = Vec::from_iter(warnings.iter().map(|it| it.class().unwrap()));
    assert_eq!(named, ["Hose", "管子"]);
    let file = open(&file.bytes());
    let hose = file.classes().iter().find(|it| it.english_name() == "Hose");
    assert_eq!(hose.unwrap().name(), "软管");
}
