//! A `.max` file into an evaluated scene, beside only reading its streams.
//!
//! One file is built here. If `MAXKIT_TEST_DATA` names a folder with `scenes/*.max`, those of about
//! 1 MB are a further row.

// This crate is never packaged, so it may share the builder of the reader's tests.
#[expect(dead_code, reason = "the tests build more kinds of file")]
#[path = "../../crates/maxkit-max/tests/it/builder/mod.rs"]
mod builder;

use std::io::{Cursor, Read};
use std::path::PathBuf;

use builder::chunks::leaf;
use builder::meshes::{Channel, Face, Layout, MeshData};
use builder::objects::{Block, Node, Value, node};
use builder::{FileBuilder, classes, compound_file, summary};
use maxkit_formats::{Format, ReadOptions, import_bytes};
use maxkit_scene::Scene;

use crate::harness::{Row, Suite, Target, job};

const ABOUT_A_MEGABYTE: std::ops::Range<usize> = 800_000..1_400_000;

/// Offers the rows of the `.max` reader.
pub fn rows(suite: &mut Suite) {
    beside_streams(suite, "a built 1 MB .max file to a scene".into(), || {
        vec![typical_file(40)]
    });
    if let Some(folder) = std::env::var_os("MAXKIT_TEST_DATA") {
        let files = real_files(PathBuf::from(folder).join("scenes"));
        beside_streams(
            suite,
            format!("{} real .max files of about 1 MB to scenes", files.len()),
            || files,
        );
    }
    suite.scale("nodes of a .max file to a scene", 1_000, |nodes, gauge| {
        let file = typical_file(nodes);
        gauge.run(job(|| evaluated_faces(&file)))
    });
    suite.scale(
        "nodes of a studio's .max file to a scene",
        2_000,
        |nodes, gauge| {
            let file = studio_file(nodes);
            gauge.run(job(|| evaluated_faces(&file)))
        },
    );
}

fn beside_streams(suite: &mut Suite, work: String, files: impl FnOnce() -> Vec<Vec<u8>>) {
    suite.compare(
        Row::new(work, "reading the streams with cfb").target(Target::AtMost(2.3)),
        |race| {
            let files = files();
            let one_thread = rayon::ThreadPoolBuilder::new()
                .num_threads(1)
                .build()
                .expect("a thread starts");
            let faces = || {
                files
                    .iter()
                    .map(|file| evaluated_faces(file))
                    .sum::<usize>()
            };
            let bytes = || files.iter().map(|file| stream_bytes(file)).sum::<usize>();
            race.run(
                job(|| one_thread.install(faces)),
                job(|| one_thread.install(bytes)),
                |&faces, &bytes| faces > 0 && bytes > files.len() * ABOUT_A_MEGABYTE.start / 2,
            )
        },
    );
}

fn evaluated_faces(file: &[u8]) -> usize {
    let mut scene = Scene::new();
    import_bytes(&mut scene, file, Format::Max, &ReadOptions::default())
        .expect("the file is valid");
    let meshes = scene
        .nodes()
        .filter_map(|node| scene.mesh(node).expect("the node can be evaluated"));
    meshes.map(|mesh| mesh.face_count()).sum()
}

fn stream_bytes(file: &[u8]) -> usize {
    let mut file = cfb::CompoundFile::open(Cursor::new(file)).expect("the file is valid");
    let streams: Vec<_> = file.read_root_storage().collect();
    let read = |entry: cfb::Entry| {
        let mut bytes = vec![0; entry.len() as usize];
        let outcome = file
            .open_stream(entry.path())
            .and_then(|mut stream| stream.read_exact(&mut bytes));
        outcome.expect("the stream is whole");
        std::hint::black_box(bytes).len()
    };
    streams.into_iter().map(read).sum()
}

fn real_files(folder: PathBuf) -> Vec<Vec<u8>> {
    let paths = folder
        .read_dir()
        .expect("the folder exists")
        .flatten()
        .map(|entry| entry.path());
    let scenes = paths.filter(|path| path.extension().is_some_and(|extension| extension == "max"));
    let files = scenes.map(|path| std::fs::read(path).expect("the file can be read"));
    files
        .filter(|file| ABOUT_A_MEGABYTE.contains(&file.len()))
        .collect()
}

/// Shaped like the files that 3ds Max saves: much of it is the thumbnail, and objects that no node uses.
fn typical_file(box_count: usize) -> Vec<u8> {
    let mut file = FileBuilder::default();
    for _ in 0..800 {
        file.add(
            classes::DUMMY,
            &[],
            (0..20).map(|id| leaf(id, [0; 8])).collect(),
        );
    }
    for number in 0..box_count {
        let (cube, transform) = (file.cube(), file.at([number as f32, 0.0, 0.0]));
        file.node(Node {
            transform,
            ..node("Box", cube)
        });
    }
    let ground = file.mesh(Layout::Polygons, &grid(56));
    file.node(node("Ground", ground));
    let mut streams = file.streams();
    streams.insert(
        summary::THUMBNAIL_STREAM,
        summary::thumbnail(512, 271, &vec![0; 512 * 271 * 3]),
    );
    compound_file(&streams)
}

/// A scene whose nodes have 500 faces on average. One in ten has a stored mesh of 576 quads. The
/// others have a box of their own under TurboSmooth, which makes 496 triangles, and a Bend.
pub fn studio_file(node_count: usize) -> Vec<u8> {
    const TURBO_SMOOTH: classes::Class =
        classes::class(0x810, 0x0D72_7B3E, 0x491D_29A7, "TurboSmooth");
    let (mut file, ground) = (FileBuilder::default(), grid(24));
    for number in 0..node_count {
        let object = if number % 10 == 0 {
            file.mesh(Layout::Polygons, &ground)
        } else {
            let sizes = [1.0, 2.0, 3.0].map(Value::Float);
            let segments_and_mapping = [2, 3, 5, 1].map(Value::Int);
            let values = [&sizes[..], &segments_and_mapping].concat();
            let cage = file.primitive(classes::BOX, Block::First, &values);
            let steps = file.block(Block::First, &[Value::Int(1)]);
            let smooth = file.add(TURBO_SMOOTH, &[steps], Vec::new());
            let angle = file.block(Block::First, &[Value::Float(45.0)]);
            let (gizmo, center) = (file.at([0.0; 3]), file.xyz(classes::POSITION_XYZ, [0.0; 3]));
            let bend = file.add(classes::BEND, &[gizmo, center, angle], Vec::new());
            file.stack(&[(bend, [0.0; 3]), (smooth, [0.0; 3])], cage)
        };
        let place = [number % 150, number / 150, 0].map(|step| 30.0 * step as f32);
        let (name, transform) = (format!("Part{number:03}"), file.at(place));
        file.node(Node {
            transform,
            ..node(&name, object)
        });
    }
    let mut streams = file.streams();
    streams.insert(
        summary::THUMBNAIL_STREAM,
        summary::thumbnail(16, 12, &[128; 16 * 12 * 3]),
    );
    compound_file(&streams)
}

fn grid(side: i32) -> MeshData {
    let cells = |count| (0..count).flat_map(move |y| (0..count).map(move |x| (x, y)));
    let vertices: Vec<_> = cells(side + 1)
        .map(|(x, y)| [x as f32, y as f32, 0.0])
        .collect();
    let corners = cells(side).map(|(x, y)| y * (side + 1) + x);
    let faces: Vec<_> = corners
        .map(|at| vec![at, at + 1, at + side + 2, at + side + 1])
        .collect();
    MeshData {
        vertices: vertices.iter().copied().map(Some).collect(),
        faces: faces
            .iter()
            .map(|face| Face {
                vertices: face.clone(),
                smoothing: 1,
                material: 0,
            })
            .collect(),
        channels: vec![Channel {
            number: 1,
            vertices,
            faces,
        }],
        further_chunks: Vec::new(),
    }
}
