//! Switches, selections and the modifiers that store edits.

use maxkit_io::{ReadOptions, Source, WarningKind};
use maxkit_math::Point3;
use maxkit_max::Max;
use maxkit_mesh::{ChannelId, Selection};
use maxkit_scene::Scene;

use super::builder::chunks::{Chunk, array, container, floats, ints, leaf};
use super::builder::classes::{Class, class};
use super::builder::meshes::{Face, Layout, MeshData, indices, polygons};
use super::builder::objects::Value::{Float, Int};
use super::builder::objects::{Block, Value, node};
use super::builder::{FileBuilder, Index};
use super::support::{Loaded, load, read_scene};

const EDIT_POLY: Class = class(0x810, 0x79AA_6E1D, 0x71A0_75B7, "Edit Poly");
const EDIT_MESH: Class = class(0x810, 0x50, 0, "Edit Mesh");
const UNWRAP: Class = class(0x810, 0x02DF_2E3A, 0x72BA_4E1F, "Unwrap UVW");
const BOOLEAN: Class = class(0x810, 0x7BC2_09AD, 0x01BB_AC5D, "Boolean");
const POLY_SELECT: Class = class(0x810, 0x7CE5_206B, 0x3118_1505, "Poly Select");
const SMOOTH: Class = class(0x810, 0xF_8613, 0, "Smooth");
const MATERIAL: Class = class(0x810, 0xF_8612, 0, "Material");
const EDIT_NORMALS: Class = class(0x810, 0x4AA5_2AE3, 0x35CA_1CDE, "Edit Normals");
const ARNOLD: Class = class(0x810, 0x9753_1356, 0x9C8A_4D2E, "Arnold Properties");
const CLOTH: Class = class(0x810, 0x67C1_CD47, 0x7782_F878, "Cloth");
const FOREIGN: Class = class(0x810, 7, 7, "Crumple");

/// A modifier, with its own chunks and those that it keeps for the object.
#[derive(Clone)]
struct Stage {
    class: Class,
    values: Vec<Value>,
    own: Vec<Chunk>,
    local: Vec<Chunk>,
    flags: i32,
}

fn stage(class: Class, local: Vec<Chunk>) -> Stage {
    let (values, own, flags) = (Vec::new(), Vec::new(), 0x100);
    Stage {
        class,
        values,
        own,
        local,
        flags,
    }
}

/// Two unit squares side by side. Vertex 0 and face 0 are dead.
fn squares(file: &mut FileBuilder) -> Index {
    let grid = (0..6).map(|n| Some([(n % 3) as f32, (n / 3) as f32, 0.0]));
    let faces = [vec![], vec![1, 2, 5, 4], vec![2, 3, 6, 5]];
    let data = MeshData {
        vertices: [None].into_iter().chain(grid).collect(),
        faces: faces
            .map(|vertices| Face {
                vertices,
                ..Face::default()
            })
            .to_vec(),
        ..MeshData::default()
    };
    file.mesh(Layout::Polygons, &data)
}

/// A file whose node has these modifiers, from the bottom up, on the two squares.
fn file_of(stages: &[Stage]) -> FileBuilder {
    let mut file = FileBuilder::default();
    let base = squares(&mut file);
    let (mut slots, mut contexts) = (Vec::new(), Vec::new());
    for stage in stages.iter().rev().cloned() {
        let block = file.block(Block::First, &stage.values);
        slots.push(file.add(stage.class, &[block], stage.own));
        let parts = vec![
            container(0x2512, stage.local),
            leaf(0x2513, ints(&[stage.flags])),
        ];
        contexts.push(container(0x2500, parts));
    }
    slots.push(base);
    let stack = file.add_unlisted(0x2032, &slots, contexts);
    file.node(node("N", stack));
    file
}

fn with(stages: &[Stage]) -> Loaded {
    load(&file_of(stages))
}

/// The kinds of the reader's warnings, and what the modifiers say.
fn said(stages: &[Stage]) -> (Vec<WarningKind>, Vec<String>) {
    let (mut scene, bytes) = (Scene::new(), file_of(stages).bytes());
    let read = maxkit_io::read(
        &Max,
        &mut scene,
        Source::bytes(&bytes),
        &ReadOptions::default(),
    );
    let own = scene.mesh_warnings(scene.nodes().next().unwrap()).unwrap();
    let kinds = read.unwrap().warnings.iter().map(|it| it.kind()).collect();
    (kinds, own.iter().map(|it| it.message.clone()).collect())
}

fn bits(id: u16, count: i32, members: i32) -> Chunk {
    container(id, vec![leaf(0x2700, ints(&[count, members]))])
}

fn operation(
    id: i32,
    mut settings: Vec<Chunk>,
    parameters: &[(i32, Vec<u8>)],
    data: Vec<Chunk>,
) -> Vec<Chunk> {
    settings.extend(
        parameters
            .iter()
            .map(|(id, value)| leaf(0x0410, [ints(&[*id]), value.clone()].concat())),
    );
    vec![
        leaf(0x0230, ints(&[id])),
        container(0x0234, vec![container(0x0600, settings)]),
        container(0x0238, data),
    ]
}

/// Extrudes face 2, the right square, by 3.
fn extrude(face_count: i32) -> Vec<Chunk> {
    operation(
        41,
        vec![bits(0x0400, face_count, 0b100)],
        &[(37, floats(&[3.0]))],
        vec![],
    )
}

/// Lowers vertex 1, the origin, by 2.
fn lower(vertex_count: usize) -> Vec<Chunk> {
    let mut offsets = vec![0.0; 3 * vertex_count];
    offsets[5] = -2.0;
    let data = vec![
        leaf(0x12C3, ints(&[vertex_count as i32])),
        leaf(0x12C4, floats(&offsets)),
    ];
    operation(53, vec![], &[], data)
}

/// Map vertex `n` is at U = `n`, and belongs to vertex `n`.
fn unwrap_records(faces: &[(&[i32], i32)]) -> Vec<u8> {
    let record =
        |&(face, flags): &(&[i32], i32)| [indices(face), ints(&[0, 4, flags]), ints(face)].concat();
    faces.iter().flat_map(record).collect()
}

fn unwrap(faces: &[(&[i32], i32)]) -> Stage {
    let numbers = Vec::from_iter((0..7).map(|n| n as f32));
    let local = vec![
        leaf(
            0x0860,
            array(&numbers, |&n| floats(&[n, 0.0, 0.0, 0.0, 0.0, 0.0])),
        ),
        leaf(
            0x0870,
            [ints(&[faces.len() as i32]), unwrap_records(faces)].concat(),
        ),
        leaf(0x0330, array(&numbers, |&n| floats(&[n, n * n, 9.0]))),
    ];
    stage(UNWRAP, local)
}

fn us(scene: &Loaded) -> Vec<f32> {
    let map = scene.node("N").mesh().channel(ChannelId::TEXTURE).unwrap();
    map.indices()
        .iter()
        .map(|&it| map.values()[it as usize].x)
        .collect()
}

#[test]
fn edit_poly_replays_by_numbers_that_count_dead_elements() {
    let mut edit = stage(
        EDIT_POLY,
        [extrude(3), lower(11), vec![bits(0x0220, 7, 0b100)]].concat(),
    );
    edit.own = vec![leaf(0x0100, ints(&[4]))];
    let scene = with(&[edit]);
    scene
        .node("N")
        .assert_bounds([0.0, 0.0, -2.0], [2.0, 1.0, 3.0]);
    assert_eq!(scene.node("N").mesh().face_count(), 6);
    assert_eq!(
        scene.node("N").mesh().selection(),
        &Selection::Faces(vec![1])
    );
    scene.assert_warnings(&[]);
}

#[test]
fn a_count_that_is_not_met_stops_the_replay_unless_it_is_the_first() {
    let astray = [stage(EDIT_POLY, [extrude(3), lower(12)].concat())];
    with(&astray)
        .node("N")
        .assert_bounds([0.0; 3], [2.0, 1.0, 3.0]);
    assert!(
        said(&astray).1[0].starts_with("operation 2 expects a vertex count of 12 and finds 11")
    );

    let rebased = [stage(EDIT_POLY, [extrude(9), lower(20)].concat())];
    with(&rebased)
        .node("N")
        .assert_bounds([0.0, 0.0, -2.0], [2.0, 1.0, 3.0]);
    assert_eq!(said(&rebased), (vec![WarningKind::Note], vec![]));
}

#[test]
fn nothing_is_edited_by_number_above_what_is_not_evaluated() {
    let hinge = operation(
        45,
        vec![bits(0x0400, 3, 2)],
        &[(44, floats(&[1.0]))],
        vec![],
    );
    let scene = with(&[
        stage(EDIT_POLY, [hinge, extrude(3)].concat()),
        stage(EDIT_POLY, lower(7)),
    ]);
    scene.node("N").assert_bounds([0.0; 3], [2.0, 1.0, 0.0]);
    scene.assert_warnings(&[
        "\"N\" has an Edit Poly modifier whose operation 1 of 2 is a hinge",
        "operation 1 of 1 names elements whose numbers are in doubt",
    ]);
}

#[test]
fn a_replay_that_asks_for_billions_of_faces_is_stopped() {
    let connect = operation(
        43,
        vec![bits(0x0400, 7, 0b1010)],
        &[(31, ints(&[900_000]))],
        vec![],
    );
    let (_, own) = said(&[stage(EDIT_POLY, connect)]);
    assert!(own[0].contains("past the limit"), "{own:?}");
}

#[test]
fn a_modifier_that_is_off_or_only_attaches_data_casts_no_doubt() {
    let mut off = stage(FOREIGN, vec![]);
    off.own = vec![container(
        0x0080,
        vec![container(0x39BF, vec![leaf(0x0110, [])])],
    )];
    let mut unused = stage(EDIT_POLY, lower(11));
    unused.own = off.own.clone();
    let stages = [
        off,
        stage(ARNOLD, vec![]),
        stage(EDIT_POLY, extrude(3)),
        unused,
    ];
    let scene = with(&stages);
    scene.node("N").assert_bounds([0.0; 3], [2.0, 1.0, 3.0]);
    assert_eq!(scene.node("N").modifiers.len(), 4);
    assert_eq!(said(&stages), (vec![WarningKind::Note], vec![]));
}

#[test]
fn an_unwrap_matches_corners_by_vertex_and_spares_faces_outside_its_selection() {
    let first = unwrap(&[(&[], 0), (&[5, 4, 1, 2], 0), (&[2, 3, 6, 5], 0)]);
    let second = unwrap(&[(&[], 0), (&[0, 0, 0, 0], 1), (&[6, 6, 6, 6], 0)]);
    assert_eq!(
        us(&with(std::slice::from_ref(&first))),
        [1.0, 2.0, 5.0, 4.0, 2.0, 3.0, 6.0, 5.0]
    );
    assert_eq!(
        us(&with(&[first, second])),
        [1.0, 2.0, 5.0, 4.0, 6.0, 6.0, 6.0, 6.0]
    );
}

#[test]
fn an_old_unwrap_holds_its_map_itself() {
    let mut old = stage(UNWRAP, vec![]);
    old.own = vec![
        leaf(
            0x0270,
            Vec::from_iter((0..7).flat_map(|n| floats(&[n as f32, 0.0, 0.0, 0.0, 0.0]))),
        ),
        leaf(0x0230, ints(&[2])),
        leaf(
            0x0310,
            unwrap_records(&[(&[1, 2, 5, 4], 0), (&[2, 3, 6, 5], 0)]),
        ),
    ];
    assert_eq!(us(&with(&[old])), [1.0, 2.0, 5.0, 4.0, 2.0, 3.0, 6.0, 5.0]);
}

#[test]
fn the_stack_starts_again_from_an_unwrap_unless_that_is_stale() {
    let mut stages = [stage(FOREIGN, vec![]), unwrap(&[(&[1, 2, 3], 0)])];
    let scene = with(&stages);
    scene
        .node("N")
        .assert_bounds([1.0, 1.0, 9.0], [3.0, 9.0, 9.0]);
    scene.assert_warnings(&["stored mesh is used, because the Crumple below it"]);
    assert_eq!(said(&stages).0, [WarningKind::Lost]);

    stages[1].flags |= 0x20;
    with(&stages)
        .node("N")
        .assert_bounds([0.0; 3], [2.0, 1.0, 0.0]);
    assert_eq!(said(&stages).0, [WarningKind::Geometry, WarningKind::Lost]);
}

#[test]
fn a_boolean_gives_its_stored_result_whatever_is_below() {
    let corners = [Point3::ZERO, Point3::X, Point3::Z];
    let vertices = array(&corners, |it| [ints(&[0]), floats(&it.to_array())].concat());
    let faces = array(&[[0, 1, 2]], |face| [indices(face), vec![0, 0]].concat());
    let result = container(0x2400, vec![leaf(0x0100, vertices), leaf(0x011A, faces)]);
    let scene = with(&[
        stage(FOREIGN, vec![]),
        stage(BOOLEAN, vec![container(0x1000, vec![result])]),
    ]);
    assert_eq!(scene.node("N").mesh().positions(), corners);
    scene.assert_warnings(&[]);
}

#[test]
fn edit_mesh_works_on_the_triangles_of_polygons() {
    let delta = vec![
        leaf(0x0100, ints(&[6])),
        leaf(0x0110, ints(&[4])),
        leaf(0x0130, [ints(&[1, 0]), floats(&[0.0, 0.0, 5.0])].concat()),
        leaf(0x0208, ints(&[1, -1, 0, 1, 6, 2, 3 << 16 | 7])),
        bits(0x0270, 5, 0b1100),
    ];
    let scene = with(&[stage(EDIT_MESH, vec![container(0x4000, delta)])]);
    let mesh = scene.node("N").mesh();
    let last = mesh.face(2).unwrap();
    assert_eq!(
        (mesh.face_count(), mesh.positions()[6]),
        (3, Point3::Z * 5.0)
    );
    assert_eq!(
        (
            last.vertices(),
            last.material_id().0,
            last.smoothing_groups().bits()
        ),
        (&[0, 1, 6][..], 3, 2)
    );
    scene.assert_warnings(&[]);
}

#[test]
fn smooth_and_material_keep_to_the_selected_faces() {
    let [mut select, mut smooth, mut material] =
        [POLY_SELECT, SMOOTH, MATERIAL].map(|it| stage(it, vec![]));
    (select.own, select.local) = (vec![leaf(0x0100, ints(&[4]))], vec![bits(0x0210, 3, 0b100)]);
    (smooth.values, material.values) = (vec![Int(0), Float(0.5), Int(8)], vec![Int(3)]);
    let scene = with(&[select, smooth, material]);
    let faces = scene.node("N").mesh().faces();
    assert!(
        faces
            .map(|it| (it.smoothing_groups().bits(), it.material_id().0))
            .eq([(0, 0), (8, 2)])
    );
}

#[test]
fn edit_normals_sets_only_the_explicit_ones() {
    let normals = vec![
        leaf(
            0x0110,
            array(&[Point3::X, Point3::Y], |it| floats(&it.to_array())),
        ),
        bits(0x0118, 2, 0b10),
        leaf(0x0124, ints(&[2])),
        container(0x0128, vec![leaf(0x0200, indices(&[0, 1, 0, 0]))]),
    ];
    let scene = with(&[stage(EDIT_NORMALS, vec![container(0x0240, normals)])]);
    let normals = scene.node("N").mesh().corner_normals();
    assert_eq!(
        [1, 4, 5].map(|corner| normals.get(corner).unwrap()),
        [Point3::Z, Point3::Z, Point3::Y]
    );
}

#[test]
fn a_cloth_takes_its_first_frame() {
    let kinds = |counts: [i32; 2]| said(&[stage(CLOTH, vec![leaf(0x00CD, ints(&counts))])]).0;
    assert_eq!(kinds([0, 0]), [WarningKind::Note]);
    assert_eq!(kinds([6, 1]), [WarningKind::Geometry]);

    let draped = (0..6).map(|n| floats(&[n as f32, 0.0, -7.0]));
    let frame = [
        ints(&[6, 1]),
        draped.flatten().collect(),
        floats(&[0.0; 18]),
    ];
    let loaded = with(&[stage(CLOTH, vec![leaf(0x00CD, frame.concat())])]);
    loaded.assert_warnings(&[]);
    loaded
        .node("N")
        .assert_bounds([0.0, 0.0, -7.0], [5.0, 0.0, -7.0]);
}

#[test]
fn stored_edits_are_saved_and_loaded_with_their_scene() {
    let map = unwrap(&[(&[], 0), (&[5, 4, 1, 2], 0), (&[2, 3, 6, 5], 0)]);
    let bytes = file_of(&[map, stage(EDIT_POLY, [extrude(3), lower(11)].concat())]).bytes();
    let (mut scene, mut loaded) = (Scene::new(), Scene::new());
    maxkit_io::read(
        &Max,
        &mut scene,
        Source::bytes(&bytes),
        &ReadOptions::default(),
    )
    .unwrap();
    let mut saved = Vec::new();
    scene.write(&mut saved, None, &Default::default()).unwrap();
    loaded.merge(&saved[..], None).unwrap();
    let [before, after] = [&scene, &loaded].map(|it| it.mesh(it.nodes().next().unwrap()).unwrap());
    assert_eq!((after.map(|it| it.face_count()), after), (Some(6), before));
}

#[test]
fn a_modifier_that_is_off_arrives_switched_off() {
    let mut off = stage(SMOOTH, vec![]);
    off.own = vec![container(0x39BF, vec![leaf(0x0120, [])])];
    let (scene, _) = read_scene(&file_of(&[off, stage(SMOOTH, vec![])]).bytes());
    let stack = scene.stack(scene.nodes().next().unwrap()).unwrap().unwrap();
    let entries = scene.stack_entries(stack).unwrap();
    assert_eq!(
        Vec::from_iter(entries.iter().map(|it| it.enabled)),
        [false, true]
    );
}

#[test]
fn attaching_wraps_the_material_ids_that_were_there() {
    let ids = |count| {
        let set = operation(
            70,
            vec![bits(0x0400, 3, 0b100)],
            &[(58, ints(&[5]))],
            vec![],
        );
        let corners = [[0.0, 0.0, 1.0], [1.0, 0.0, 1.0], [0.0, 1.0, 1.0]];
        let triangle = MeshData {
            vertices: corners.map(Some).to_vec(),
            faces: vec![Face {
                vertices: vec![0, 1, 2],
                material: 3,
                ..Face::default()
            }],
            ..MeshData::default()
        };
        let data = vec![
            container(0x0E00, polygons(&triangle)),
            leaf(0x0E0C, ints(&[count])),
        ];
        let scene = with(&[stage(
            EDIT_POLY,
            [set, operation(58, vec![], &[], data)].concat(),
        )]);
        scene.assert_warnings(&[]);
        Vec::from_iter(scene.node("N").mesh().faces().map(|it| it.material_id().0))
    };
    assert_eq!((ids(0), ids(3)), (vec![0, 5, 3], vec![0, 2, 3]));
}

#[test]
fn edits_after_a_chained_weld_are_in_doubt() {
    // The three lower vertices are 1 apart.
    let weld = |threshold| {
        operation(
            22,
            vec![bits(0x0400, 7, 0b1110)],
            &[(27, floats(&[threshold]))],
            vec![],
        )
    };
    let chain = |stages: &[Stage]| {
        with(stages)
            .warnings
            .iter()
            .any(|it| it.contains("welds a chain"))
    };
    assert!(chain(&[stage(EDIT_POLY, [weld(1.5), lower(4)].concat())]));
    assert!(!chain(&[stage(EDIT_POLY, [weld(2.5), lower(4)].concat())]));
    assert!(!chain(&[stage(EDIT_POLY, weld(1.5))]));
}

#[test]
fn the_edits_of_a_mesh_smooth_give_a_warning() {
    let smooth = |table: &[i32]| {
        let mut it = stage(
            class(0x810, 0x32, 0x7F9E, "MeshSmooth"),
            vec![leaf(0x0560, ints(table))],
        );
        it.values = [0, 0, 1, 0, 1, 1, 0, 0, 0, 2].map(Int).to_vec();
        with(&[it])
    };
    smooth(&[2, 0, 0]).assert_warnings(&[]);
    smooth(&[2, 1, 4, 0, 0, 1 << 30, 0])
        .assert_warnings(&["MeshSmooth modifier with edits of its own"]);
}

#[test]
fn a_uvw_xform_turns_flips_tiles_and_shifts_the_selected_faces() {
    let mut xform = stage(class(0x810, 0x5F32_DE13, 0, "UVW Xform"), vec![]);
    let numbers = [2.0, 0.0, 1.0, 0.25, 0.0, 0.0].map(Float).into_iter();
    let rest = [Float(std::f32::consts::PI), Int(1), Int(0)];
    xform.values = numbers
        .chain([1, 0, 0, 0, 1].map(Int))
        .chain(rest)
        .collect();
    let mapped = unwrap(&[(&[1, 2, 5, 4], 0), (&[2, 3, 6, 5], 0)]);
    let mut select = stage(POLY_SELECT, vec![bits(0x0210, 3, 0b100)]);
    select.own = vec![leaf(0x0100, ints(&[4]))];
    let rounded = |stages: &[Stage]| {
        Vec::from_iter(us(&with(stages)).iter().map(|u| (u * 1e3).round() / 1e3))
    };
    // The half turn and the flip undo each other.
    assert_eq!(
        rounded(&[mapped.clone(), xform.clone()]),
        [2.25, 4.25, 10.25, 8.25, 4.25, 6.25, 12.25, 10.25]
    );
    assert_eq!(
        rounded(&[mapped.clone(), select, xform]),
        [1.0, 2.0, 5.0, 4.0, 4.25, 6.25, 12.25, 10.25]
    );

    let mut clear = stage(
        class(0x810, 0x31F9_C666, 0x03B4_A555, "UVW Mapping Clear"),
        vec![],
    );
    clear.values = vec![Int(1)];
    assert_eq!(with(&[mapped, clear]).node("N").mesh().channels().len(), 0);
}

#[test]
fn vertex_paint_is_laid_over_white_if_it_fits() {
    let paint = |corners| {
        let local = vec![
            leaf(0x0110, floats(&[1.0, 0.0, 0.0].repeat(corners))),
            leaf(0x0120, floats(&vec![0.75; corners])),
        ];
        with(&[stage(
            class(0x810, 0x7EBB_4645, 0x7BE2_044B, "VertexPaint"),
            local,
        )])
    };
    let painted = paint(8);
    let colors = painted.node("N").mesh().channel(ChannelId::COLOR).unwrap();
    assert_eq!(colors.get(7), Some(Point3::new(1.0, 0.25, 0.25)));
    paint(9).assert_warnings(&["whose colours do not fit"]);
}

/// Chamfers edge 1, which the two squares share, by a quarter.
fn chamfer(kind: i32, segments: i32) -> Vec<Chunk> {
    let parameters = [
        (35, floats(&[0.25])),
        (86, ints(&[segments])),
        (108, ints(&[kind])),
        (123, floats(&[0.5])),
    ];
    operation(34, vec![bits(0x0400, 7, 0b10)], &parameters, vec![])
}

/// Raises the vertices in a set of bits by 1.
fn raise(vertex_count: usize, vertices: u32) -> Vec<Chunk> {
    let offsets = (0..vertex_count).flat_map(|it| [0.0, 0.0, (vertices >> it & 1) as f32]);
    let data = vec![
        leaf(0x12C3, ints(&[vertex_count as i32])),
        leaf(0x12C4, floats(&Vec::from_iter(offsets))),
    ];
    operation(53, vec![], &[], data)
}

#[test]
fn a_quad_chamfer_compacts_and_then_counts_the_vertices_that_it_leaves_dead() {
    let scene = with(&[stage(
        EDIT_POLY,
        [chamfer(1, 2), raise(16, 1 << 6)].concat(),
    )]);
    assert_eq!(scene.node("N").mesh().face_count(), 6);
    assert_eq!(
        scene.node("N").mesh().positions()[4],
        Point3::new(1.0, 0.0, 1.0)
    );
    scene.assert_warnings(&[]);
}

#[test]
fn the_vertices_of_a_standard_chamfer_are_trusted_only_while_they_move_together() {
    let kinds = |vertices| {
        said(&[stage(
            EDIT_POLY,
            [chamfer(0, 1), raise(9, vertices)].concat(),
        )])
    };
    assert_eq!(kinds(1 << 2 | 1 << 7), (vec![], vec![]));
    assert_eq!(kinds(1 << 7), (vec![WarningKind::Geometry], vec![]));
    assert_eq!(
        said(&[stage(EDIT_POLY, chamfer(0, 3))]).0,
        [WarningKind::Note]
    );
}

#[test]
fn cuts_new_edges_and_flattening_are_replayed() {
    let stroke = [
        ints(&[1, 1, 1]),
        floats(&[0.0, 0.0, 0.0, 2.0, 1.0, 0.0, 0.0, 0.0, 1.0]),
    ];
    let operations = [
        operation(35, vec![], &[], vec![leaf(0x0840, stroke.concat())]),
        operation(62, vec![], &[], vec![leaf(0x0640, ints(&[2, 3, 7]))]),
        operation(76, vec![bits(0x0400, 8, 0b0100_1100)], &[], vec![]),
    ];
    let scene = with(&[stage(EDIT_POLY, operations.concat())]);
    assert_eq!(scene.node("N").mesh().face_count(), 5);
    scene
        .node("N")
        .assert_bounds([0.0; 3], [5.0 / 3.0, 1.0, 0.0]);
    scene.assert_warnings(&[]);
}

#[test]
fn the_chamfer_modifier_is_right_in_shape_only() {
    let mut modifier = stage(class(0x810, 0x332C_9510, 0x38BB_548C, "Chamfer"), vec![]);
    modifier.values = vec![Int(0); 27];
    (modifier.values[0], modifier.values[1], modifier.values[26]) =
        (Float(0.25), Int(2), Float(0.5));
    let stages = [modifier];
    assert_eq!(with(&stages).node("N").mesh().face_count(), 5);
    assert_eq!(said(&stages), (vec![WarningKind::Note], vec![]));
}
