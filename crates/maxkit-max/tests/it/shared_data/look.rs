//! Colours, maps and stored edits in the public scenes of `corpus/`.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, MaterialId};
use maxkit_scene::{Material, Texture, TextureRole};

use super::corpus::{open, read};
use crate::organisation::named;

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn black_vertex_colours_are_kept_and_do_not_tint() {
    let scene = open("1582cccf2b61.max");
    let node = named(&scene, "Box001");
    let colors = scene.mesh(node).unwrap().unwrap().channel(ChannelId::COLOR);
    assert!(
        colors
            .unwrap()
            .values()
            .iter()
            .all(|&it| it == Point3::ZERO)
    );
    let material = scene.face_material(node, MaterialId(0)).unwrap().unwrap();
    assert!(!scene[material].uses_vertex_colors);
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn a_wire_colour_without_gamma_is_decoded() {
    let scene = open("776137220a1e.max");
    let mut materials = scene.graph().objects_of::<Material>();
    let (_, wire) = materials.find(|it| it.1.name == "wire_027177088").unwrap();
    assert!(wire.color.abs_diff_eq([0.011, 0.440, 0.098].into(), 1e-3));
    assert!((wire.as_authored().color * 255.0).abs_diff_eq([27.0, 177.0, 88.0].into(), 1e-3));
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn checkers_and_the_pictures_of_effects_become_textures() {
    let scene = open("11a16f28ade7.max");
    let mut textures = scene.graph().objects_of::<Texture>();
    assert!(textures.any(|(_, it)| it.name == "Checker" && it.bytes().is_some()));

    let scene = open("0c4b9a07c58a.max");
    let mut materials = scene.graph().objects_of::<Material>();
    assert!(materials.any(|(material, _)| {
        let roles = scene.textures(material).unwrap().into_iter().map(|it| it.0);
        roles.eq([TextureRole::BaseColor, TextureRole::Normal])
    }));
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn only_the_mesh_smooths_that_have_edits_give_a_warning() {
    // Nine nodes have a MeshSmooth, and three of them have entries in its table of offsets.
    let (_, warnings) = read("f37925d1a02b.max");
    let edited = warnings
        .iter()
        .filter(|it| it.message().contains("edits of its own"));
    assert_eq!(
        Vec::from_iter(edited.filter_map(|it| it.node())),
        ["Box002", "Box003", "Box006"]
    );
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn a_chained_weld_gives_the_mesh_that_is_stored_above_it() {
    let (scene, warnings) = read("1e14313cf238.max");
    let mesh = scene.mesh(named(&scene, "Box009")).unwrap().unwrap();
    assert_eq!(mesh.vertex_count(), 133);
    let mut own = warnings.iter().filter(|it| it.node() == Some("Box009"));
    assert!(!own.any(|it| it.message().contains("stored mesh is used")));
}

#[test]
#[ignore = "needs MAXKIT_TEST_DATA"]
fn a_bridge_that_is_not_made_gives_a_warning() {
    // The export has 48 quads.
    let (scene, warnings) = read("2cd86b94cb72.max");
    let mesh = scene.mesh(named(&scene, "Layout")).unwrap().unwrap();
    let mut own = warnings.iter().filter(|it| it.node() == Some("Layout"));
    let warns = own.any(|it| it.message().contains("a bridge that adds no face"));
    assert_eq!(warns, mesh.face_count() != 48);
}
