//! The editor, driven through its widgets without a display.

use eframe::egui::accesskit::Role;
use eframe::egui::{Event, Modifiers, PointerButton, Pos2, Vec2, pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use maxkit::prelude::*;
use maxkit_editor::{Document, Editor, sample_scene};

type Window = Harness<'static, Editor>;

fn window() -> Window {
    let editor = Editor::new(Document::new(sample_scene().unwrap()));
    let builder = Harness::builder().with_size([900.0, 1100.0]);
    builder.build_ui_state(|ui, editor: &mut Editor| editor.show(ui), editor)
}

fn click(window: &mut Window, label: &str) {
    window.get_all_by_label(label).next().unwrap().click();
    window.run_steps(3);
}

fn drag(window: &mut Window, from: Pos2, by: Vec2) {
    let button = |pos, pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    window.hover_at(from);
    window.event(button(from, true));
    for share in [0.25, 0.5, 0.75, 1.0]
        .into_iter()
        .filter(|_| by != Vec2::ZERO)
    {
        window.hover_at(from + by * share);
    }
    window.event(button(from + by, false));
    window.run_steps(2);
}

/// Drags the first number to the right of a parameter's name.
fn drag_parameter(window: &mut Window, name: &str, by: f32) {
    let label = window.get_by_label(name).rect();
    let fields = window
        .get_all_by_role(Role::SpinButton)
        .map(|field| field.rect());
    let mut beside = fields.filter(|field| field.y_range().contains(label.center().y));
    let field = beside.next().unwrap();
    drop(beside);
    drag(window, field.center(), Vec2::X * by);
}

fn scene(window: &Window) -> &Scene {
    &window.state().document.scene
}

fn selected(window: &Window) -> Handle<Node> {
    window.state().document.selected().unwrap()
}

fn height(window: &Window, node: Handle<Node>) -> f32 {
    scene(window).world_bounds(node).unwrap().size().z
}

fn modifiers(window: &Window) -> Vec<(&str, bool)> {
    let scene = scene(window);
    let entries = scene
        .stack_entries(scene.stack(selected(window)).unwrap().unwrap())
        .unwrap();
    let name = |modifier| scene.graph().class_info(modifier).unwrap().name;
    entries
        .iter()
        .map(|entry| (name(entry.modifier), entry.enabled))
        .collect()
}

#[test]
fn a_drag_is_one_undo_step_and_undo_takes_the_modified_mark_away() {
    let mut window = window();
    click(&mut window, "Teapot");
    let (teapot, built) = (selected(&window), window.state().meshes_built());
    let before = height(&window, teapot);
    assert!(window.query_by_label("modified").is_none());

    drag_parameter(&mut window, "position", 40.0);
    assert_eq!(
        window.state().meshes_built(),
        built,
        "moving builds no mesh"
    );
    drag_parameter(&mut window, "radius", 40.0);
    assert!(height(&window, teapot) > before);
    assert!(
        scene(&window)
            .graph()
            .undo_names()
            .eq(["Set radius", "Set position"])
    );
    assert!(window.query_by_label("modified").is_some());

    click(&mut window, "Undo");
    click(&mut window, "Undo");
    assert_eq!(height(&window, teapot), before);
    assert!(window.query_by_label("modified").is_none());
    click(&mut window, "Redo");
    assert!(window.query_by_label("modified").is_some());
}

#[test]
fn modifiers_are_added_moved_switched_off_and_removed() {
    let mut window = window();
    click(&mut window, "Column");
    click(&mut window, "Add modifier");
    click(&mut window, "Mirror");
    click(&mut window, "Down");
    click(&mut window, "Twist");
    assert_eq!(
        modifiers(&window),
        [("Twist", false), ("Mirror", true), ("Bend", true)]
    );
    click(&mut window, "Remove");
    assert_eq!(modifiers(&window), [("Twist", false), ("Mirror", true)]);
    assert_eq!(window.state().document.messages, [""; 0]);
}

#[test]
fn an_instance_and_a_reference_follow_their_object_and_a_copy_does_not() {
    let mut window = window();
    click(&mut window, "Teapot");
    let (original, built) = (selected(&window), window.state().meshes_built());
    let before = height(&window, original);
    let clones = ["Copy", "Instance", "Reference"].map(|kind| {
        window.state_mut().document.select(Some(original));
        click(&mut window, kind);
        selected(&window)
    });
    assert_eq!(
        window.state().meshes_built(),
        built,
        "equal meshes share their triangles"
    );
    drag_parameter(&mut window, "radius", 40.0);
    assert_eq!(
        clones.map(|clone| height(&window, clone) > before),
        [false, true, true]
    );
}

#[test]
fn a_new_time_rebuilds_only_the_animated_mesh_and_modifies_nothing() {
    let mut window = window();
    let built = window.state().meshes_built();
    let slider = window.get_by_role(Role::Slider).rect();
    drag(&mut window, slider.center(), Vec2::ZERO);
    assert!((scene(&window).time().seconds() - 1.0).abs() < 0.05);
    assert_eq!(window.state().meshes_built(), built + 1);
    assert!(window.query_by_label("modified").is_none());
}

#[test]
fn a_click_picks_what_is_under_it_after_an_orbit_too() {
    let mut window = window();
    let name_at = |window: &mut Window, point| {
        drag(window, point, Vec2::ZERO);
        let document = &window.state().document;
        document
            .selected()
            .map(|node| document.scene[node].name.clone())
    };
    let (corner, below_centre) = (pos2(200.0, 60.0), pos2(438.0, 663.0));
    assert_eq!(name_at(&mut window, below_centre).as_deref(), Some("Floor"));
    assert_eq!(name_at(&mut window, corner), None);
    // Level with the scene, that point looks under the floor.
    drag(&mut window, corner, Vec2::Y * -47.0);
    assert_eq!(name_at(&mut window, below_centre), None);
}

#[test]
fn a_save_holds_the_scene_as_it_was_and_an_export_is_no_save() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window();
    click(&mut window, "Teapot");
    click(&mut window, "Copy");
    for name in ["scene.glb", "scene.mkit"] {
        assert!(window.state().document.is_modified());
        window.state_mut().document.save(folder.path().join(name));
        click(&mut window, "Delete");
        window.state_mut().document.finish_saving();
        click(&mut window, "Undo");
    }
    assert!(!window.state().document.is_modified());

    for name in ["scene.glb", "scene.mkit", "missing.obj"] {
        window.state_mut().open(&folder.path().join(name));
        window.run_steps(2);
        assert_eq!(window.get_all_by_label("Teapot").count(), 2, "{name}");
        assert_eq!(scene(&window).graph().undo_names().len(), 0);
    }
    assert!(window.query_by_label_contains("missing.obj").is_some());
}

#[test]
fn opening_another_file_asks_before_it_discards_changes() {
    let mut window = window();
    click(&mut window, "Teapot");
    click(&mut window, "Delete");
    click(&mut window, "Open…");
    click(&mut window, "Keep editing");
    assert!(window.query_by_label("Discard changes").is_none());
    assert!(window.state().document.is_modified());
}

#[test]
fn a_hidden_or_frozen_layer_is_not_picked() {
    for switch in ["Ground", "❄"] {
        let mut window = window();
        let picks_floor = |window: &mut Window| {
            drag(window, pos2(438.0, 663.0), Vec2::ZERO);
            window.state().document.selected().is_some()
        };
        click(&mut window, switch);
        assert!(!picks_floor(&mut window), "{switch}");
        click(&mut window, "Undo");
        assert!(picks_floor(&mut window), "{switch}");
    }
}
