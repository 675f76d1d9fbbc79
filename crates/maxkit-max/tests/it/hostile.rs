//! Files that ask for too much, and files damaged at random.

use maxkit_io::{ErrorKind, Limits, ReadOptions};
use maxkit_max::MaxFile;
use maxkit_refgraph::{ClassId, SuperClassId};
use proptest::prelude::*;
use proptest::sample::Index as Pick;
use proptest::test_runner::RngSeed;

use super::builder::chunks::{Chunk, container, ints, leaf};
use super::builder::meshes::{Channel, Face, Layout, MeshData};
use super::builder::objects::Value::{Float, Int};
use super::builder::objects::{Block, NEWEST_BLOCK, Node, node};
use super::builder::{FileBuilder, NULL, Streams, classes, compound_file, gzip, summary};
use super::support::{assert_refused, load, load_bytes, load_with};

fn small_limits() -> ReadOptions {
    let mut options = ReadOptions::default();
    options.limits.expanded_bytes = 100_000;
    options
}

fn assert_past_small_limit(bytes: &[u8], cause: &str) {
    let error = load_with(bytes, &small_limits())
        .err()
        .expect("the file is refused");
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(
        error.to_string().contains(cause) && error.to_string().contains("100000 bytes"),
        "{error}"
    );
}

#[test]
fn a_gzip_bomb_stops_at_the_limit() {
    let mut file = FileBuilder::default();
    file.add(classes::DUMMY, &[], vec![leaf(1, vec![0; 200_000])]);
    let mut streams = file.streams();
    streams.insert("Scene", gzip(&streams["Scene"]));
    let bytes = compound_file(&streams);
    assert_past_small_limit(&bytes, "inflating the Scene stream");
    assert!(load_bytes(&bytes).is_ok());
}

#[test]
fn a_flood_of_empty_objects_stops_at_the_limit() {
    let mut file = FileBuilder::default();
    for _ in 0..1000 {
        file.add(classes::DUMMY, &[], Vec::new());
    }
    assert_past_small_limit(&file.bytes(), "a scene of 1002 objects");
}

#[test]
fn a_tall_stack_on_many_nodes_stops_at_the_limit() {
    let mut file = FileBuilder::default();
    let (cube, bend, transform) = (
        file.cube(),
        file.add(classes::BEND, &[], Vec::new()),
        file.at([0.0; 3]),
    );
    let tall = file.stack(&[(bend, [0.0; 3]); 100], cube);
    for _ in 0..20 {
        file.node(Node {
            transform,
            ..node("N", tall)
        });
    }
    assert_past_small_limit(&file.bytes(), "node \"N\"");
}

#[test]
fn a_huge_slot_count_is_refused() {
    let mut file = FileBuilder::default();
    file.add(classes::DUMMY, &[], vec![leaf(0x2035, ints(&[i32::MAX]))]);
    assert_refused(
        &file.bytes(),
        ErrorKind::Limit,
        "2147483647 reference slots",
    );
}

#[test]
fn a_huge_vertex_count_costs_its_mesh() {
    let mut file = FileBuilder::default();
    let mesh = file.add(
        classes::EDITABLE_MESH,
        &[],
        vec![container(0x08FE, vec![leaf(0x0914, ints(&[-1]))])],
    );
    file.node(node("M", mesh));
    load(&file).assert_warnings(&["a count of 4294967295 does not fit"]);
}

#[test]
fn a_billion_segments_are_refused() {
    let (size, many) = (Float(1.0), Int(1_000_000_000));
    let cases = [
        (
            classes::BOX,
            [vec![size.clone(); 3], vec![many.clone(); 3]].concat(),
        ),
        (classes::SPHERE, vec![size.clone(), many.clone()]),
        (
            classes::CYLINDER,
            [vec![size.clone(); 2], vec![many.clone(); 3]].concat(),
        ),
        (classes::PLANE, [vec![size; 2], vec![many; 2]].concat()),
    ];
    for (class, values) in cases {
        let mut file = FileBuilder::default();
        let object = file.primitive(class, NEWEST_BLOCK, &values);
        file.node(node("Huge", object));
        assert_refused(&file.bytes(), ErrorKind::Limit, "node \"Huge\"");
    }
}

#[test]
fn deep_nesting_is_refused() {
    const DEPTH: u32 = 100_000;
    let header = |level: u32| {
        [
            &[1, 0][..],
            &((6 * (DEPTH - level)) | 1 << 31).to_le_bytes(),
        ]
        .concat()
    };
    let mut file = FileBuilder::default();
    file.add(
        classes::DUMMY,
        &[],
        vec![Chunk::RawContainer(
            1,
            (0..DEPTH).flat_map(header).collect(),
        )],
    );
    assert_refused(&file.bytes(), ErrorKind::Limit, "nesting limit of 256");
    let mut limits = Limits::default();
    limits.nesting_depth = 2 * DEPTH;
    assert_eq!(
        MaxFile::from_bytes(&file.bytes(), &limits)
            .unwrap()
            .object_count(),
        3
    );
}

#[test]
fn a_node_that_is_its_own_ancestor_is_refused() {
    for generations in [0, 1, 5] {
        let mut file = FileBuilder::default();
        let transform = file.at([0.0; 3]);
        let mut parent = file.next_index() + generations;
        for _ in 0..=generations {
            parent = file.node(Node {
                parent,
                transform,
                ..node("Loop", NULL)
            });
        }
        assert_refused(
            &file.bytes(),
            ErrorKind::Invalid,
            "node \"Loop\" is its own ancestor",
        );
    }
}

#[test]
fn a_stack_that_contains_itself_is_refused() {
    let mut file = FileBuilder::default();
    let itself = file.next_index();
    let stack = file.stack(&[], itself);
    file.node(node("Loop", stack));
    assert_refused(
        &file.bytes(),
        ErrorKind::Invalid,
        "node \"Loop\" contains itself",
    );
}

#[test]
fn a_list_that_contains_itself_is_ignored() {
    let mut file = FileBuilder::default();
    let itself = file.next_index();
    let list = file.add(
        classes::POSITION_LIST,
        &[itself; 2],
        vec![leaf(0x1010, ints(&[2]))],
    );
    let (cube, transform) = (file.cube(), file.prs([list, NULL, NULL]));
    file.node(Node {
        transform,
        ..node("N", cube)
    });
    load(&file).assert_warnings(&["damaged Position List controller"]);
}

fn varied_streams() -> Streams {
    let mut file = FileBuilder::default();
    let data = MeshData {
        vertices: vec![Some([0.0; 3]), Some([1.0; 3]), Some([1.0, 0.0, 0.0])],
        faces: vec![Face {
            vertices: vec![0, 1, 2],
            smoothing: 1,
            material: 1,
        }],
        channels: vec![Channel {
            number: 1,
            vertices: vec![[0.0; 3]],
            faces: vec![vec![0; 3]],
        }],
        ..MeshData::default()
    };
    let mut objects = [Layout::Triangles, Layout::Polygons, Layout::Max4Polygons]
        .map(|layout| file.mesh(layout, &data))
        .to_vec();
    let (gizmo, settings) = (
        file.at([1.0; 3]),
        file.block(Block::First, &vec![Int(1); 14]),
    );
    let (map, plane) = (
        file.add(classes::UVW_MAP, &[gizmo, settings], Vec::new()),
        file.primitive(classes::PLANE, NEWEST_BLOCK, &vec![Float(1.0); 4]),
    );
    objects.push(file.stack(&[(map, [0.0; 3])], plane));
    let mut parent = 0;
    for object in objects {
        parent = file.node(Node {
            parent,
            transform: gizmo,
            ..node("N", object)
        });
    }
    let mut streams = file.streams();
    streams.insert(summary::THUMBNAIL_STREAM, summary::thumbnail(1, 1, &[0; 4]));
    streams.insert(
        summary::DESCRIPTION_STREAM,
        summary::description(1252, &[vec![b"Version: 9.0".to_vec()]]),
    );
    streams
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damage_gives_an_error_or_a_valid_graph_with_every_node_in_the_scene(
        edits in prop::collection::vec((any::<Pick>(), prop_oneof![0..8_u8, any::<u8>()]), 1..6),
    ) {
        let mut streams = varied_streams();
        let mut bytes: Vec<&mut u8> = streams.values_mut().flatten().collect();
        for (place, value) in edits {
            **place.get_mut(&mut bytes) = value;
        }
        let bytes = compound_file(&streams);
        let mut options = small_limits();
        options.limits.generated_faces = 1000;
        if let Ok(scene) = load_with(&bytes, &options) {
            let file = MaxFile::from_bytes(&bytes, &options.limits).unwrap();
            let graph = file.to_graph().unwrap();
            graph.validate().unwrap();
            prop_assert_eq!(graph.len(), file.object_count());
            let node_classes = file.classes().iter().filter(|class| (class.super_id(), class.id()) == (SuperClassId(1), ClassId(1, 0)));
            prop_assert_eq!(scene.nodes.len(), node_classes.map(|class| class.object_count()).sum::<usize>());
        }
    }
}

#[test]
fn a_large_file_may_generate_more_faces_than_a_small_one() {
    let mut file = FileBuilder::default();
    let sizes = [1.0; 3].map(super::builder::objects::Value::Float);
    let segments = [1_000, 1_100, 1, 0].map(super::builder::objects::Value::Int);
    for _ in 0..2 {
        let values = [&sizes[..], &segments].concat();
        let slab = file.primitive(classes::BOX, super::builder::objects::Block::First, &values);
        file.node(node("Slab", slab));
    }
    assert_refused(&file.bytes(), ErrorKind::Limit, "4000000 generated faces");

    let mut streams = file.streams();
    streams.insert("Padding", vec![0; 7 << 20]);
    let (bytes, mut options) = (
        super::builder::compound_file(&streams),
        maxkit_io::ReadOptions::default(),
    );
    // The faces have been allowed once evaluating begins, and making them would take long.
    options.monitor = maxkit_io::Monitor::new(|progress| match progress.phase {
        maxkit_io::Phase::Evaluating => std::ops::ControlFlow::Break(()),
        _ => std::ops::ControlFlow::Continue(()),
    });
    let kind = |options: &_| {
        super::support::load_with(&bytes, options)
            .err()
            .map(|it| it.kind())
    };
    assert_eq!(kind(&options), Some(ErrorKind::Cancelled));
    options.monitor = maxkit_io::Monitor::default();
    options.limits.generated_faces = 4_000_001;
    assert_eq!(kind(&options), Some(ErrorKind::Limit));
}
