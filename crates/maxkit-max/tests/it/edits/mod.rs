//! Switches, selections and the modifiers that store edits.

mod channels;
mod polygons;

use maxkit_io::{ReadOptions, Source, WarningKind};
use maxkit_math::Point3;
use maxkit_max::Max;
use maxkit_mesh::{ChannelId, Selection};
use maxkit_scene::Scene;

use crate::builder::chunks::{Chunk, array, container, floats, ints, leaf};
use crate::builder::classes::{Class, class};
use crate::builder::meshes::{Face, Layout, MeshData, indices, polygons};
use crate::builder::objects::Value::{Float, Int};
use crate::builder::objects::{Block, Value, node};
use crate::builder::{FileBuilder, Index};
use crate::support::{Loaded, load, read_scene};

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
