//! Autodesk's FBX SDK as the judge of our files. It is inside FBX2glTF, which turns what it reads
//! into glTF, and which `MAXKIT_FBX2GLTF` must name.

use std::collections::HashMap;
use std::fs;
use std::process::Command;

use maxkit_anim::{FrameRate, Time};
use maxkit_io::{ReadOptions, Source};
use maxkit_math::{Box3, Point3};
use maxkit_scene::Scene;

use crate::scenes;
use crate::shapes::{Shape, clips, five_frames, posed, tolerance};
use crate::support::write;

pub(crate) fn as_autodesk_reads(bytes: &[u8]) -> Result<Scene, String> {
    let program = std::env::var_os("MAXKIT_FBX2GLTF").expect("MAXKIT_FBX2GLTF must name FBX2glTF");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("model.fbx"), bytes).unwrap();
    let mut command = Command::new(fs::canonicalize(program).unwrap());
    command.args("-i model.fbx -o model -b --anim-framerate bake30".split(' '));
    let run = command.current_dir(&folder).output().unwrap();
    if !run.status.success() {
        return Err(format!(
            "{}: {}",
            run.status,
            String::from_utf8_lossy(&run.stderr)
        ));
    }
    let (mut scene, source) = (Scene::new(), Source::path(folder.path().join("model.glb")));
    let read = maxkit_io::read(
        &maxkit_gltf::Glb,
        &mut scene,
        source,
        &ReadOptions::default(),
    );
    read.map(|_| scene).map_err(|error| error.to_string())
}

/// Compares the triangles, the bounds and the vertices, at rest and at five times of each animation.
/// Returns the number of poses that were compared.
pub(crate) fn compare(ours: &mut Scene, theirs: &mut Scene) -> Result<usize, String> {
    let mut moments = vec![(None, Time::ZERO, None, Time::ZERO)];
    // It leaves out takes that move nothing, and starts each of the others at time zero.
    let file = ufbx::load_memory(&write(ours).0, Default::default()).unwrap();
    for ((place, range), take) in clips(ours).into_iter().enumerate().zip(&file.anim_stacks) {
        let their_place = theirs
            .animations()
            .position(|it| *theirs[it].name == *take.element.name);
        let [start, end] = [take.time_begin, take.time_end].map(|it| (it * 30.0 + 1e-6).floor());
        for time in five_frames(ours, range) {
            let frame = time.frame(FrameRate::NTSC).round().clamp(start, end);
            let [time, their_time] =
                [frame, frame - start].map(|it| Time::from_frame(it, FrameRate::NTSC));
            moments.push((Some(place), time, their_place, their_time));
        }
    }
    for &(animation, time, their_animation, their_time) in &moments {
        let (mut own, other) = (
            posed(ours, animation, time),
            posed(theirs, their_animation, their_time),
        );
        // It also leaves out lines and hidden meshes.
        own.retain(|shape| !shape.hidden && shape.mesh.face_count() > 0);
        compare_pose(&own, &other)
            .map_err(|fault| format!("{animation:?} at {time:?}: {fault}"))?;
    }
    Ok(moments.len())
}

/// The triangles of some faces, and their corners in the world.
#[derive(Default)]
struct Faces {
    triangles: usize,
    corners: Vec<Point3>,
}

impl Faces {
    fn of(shapes: &[Shape], counts: fn(&[Point3]) -> bool) -> Self {
        let mut faces = Self::default();
        for Shape {
            mesh, placement, ..
        } in shapes
        {
            for face in mesh.faces() {
                let corners = Vec::from_iter(
                    face.vertices()
                        .iter()
                        .map(|&at| mesh.positions()[at as usize] * *placement),
                );
                if counts(&corners) {
                    faces.triangles += corners.len() - 2;
                    faces.corners.extend(corners);
                }
            }
        }
        faces
    }
}

/// Whether a face is sure to arrive whole. FBX2glTF drops triangles that are flat or only millimetres
/// in size, and a polygon of more than four corners may be cut into such.
fn has_sound_corners(corners: &[Point3]) -> bool {
    const SHORTEST_EDGE_IN_METRES: f32 = 0.01;
    // The SDK also loses half of a quad that is sharply folded.
    let normal = |at: usize| {
        let side = |step: usize| corners[(at + step) % corners.len()] - corners[at];
        let normal = side(1).cross(side(corners.len() - 1));
        normal / normal.length()
    };
    corners.len() <= 4
        && (1..corners.len()).all(|at| normal(at).dot(normal(0)) > 0.7)
        && (0..corners.len()).all(|at| {
            let [back, onward] = [corners.len() - 1, 1]
                .map(|step| corners[(at + step) % corners.len()] - corners[at]);
            onward.length() > SHORTEST_EDGE_IN_METRES
                && back.cross(onward).length() > 1e-2 * back.length().max(onward.length()).powi(2)
        })
}

fn compare_pose(ours: &[Shape], theirs: &[Shape]) -> Result<(), String> {
    let tolerance = tolerance(ours, 2e-3);
    let (all, sound) = (
        Faces::of(ours, |_| true),
        Faces::of(ours, has_sound_corners),
    );
    let theirs = Faces::of(theirs, |_| true);
    if !(sound.triangles..=all.triangles).contains(&theirs.triangles) {
        return Err(format!(
            "{} triangles, not {}",
            theirs.triangles, all.triangles
        ));
    }
    let [own, other] = [&all, &theirs].map(|faces| faces.corners.iter().collect::<Box3>());
    let is_whole = all.triangles > 0 && theirs.triangles == all.triangles;
    if is_whole && !own.size().abs_diff_eq(other.size(), 2.0 * tolerance) {
        return Err(format!("the bounds are {other:?}, not {own:?}"));
    }
    let missing = stray(&sound.corners, &theirs.corners, tolerance);
    match missing.or(stray(&theirs.corners, &all.corners, tolerance)) {
        Some(point) => Err(format!("only one side has a vertex at {point:?}")),
        None => Ok(()),
    }
}

/// One of `points` that none of `others` is near. It splits and reorders vertices.
fn stray(points: &[Point3], others: &[Point3], tolerance: f32) -> Option<Point3> {
    let cell = |point: Point3| point.to_array().map(|it| (it / tolerance).floor() as i64);
    let mut cells: HashMap<_, Vec<Point3>> = HashMap::new();
    others
        .iter()
        .for_each(|&point| cells.entry(cell(point)).or_default().push(point));
    points.iter().copied().find(|&point| {
        let ([x, y, z], step) = (cell(point), |at: usize| [0, -1, 1][at % 3]);
        let near =
            (0..27).filter_map(|at| cells.get(&[x + step(at), y + step(at / 3), z + step(at / 9)]));
        !near
            .flatten()
            .any(|&other| (other - point).length() <= tolerance)
    })
}

#[test]
#[ignore = "needs FBX2glTF"]
fn the_sdk_sees_built_scenes_as_they_are() {
    let mut poses = 0;
    for (name, mut scene) in scenes::all() {
        let mut theirs = as_autodesk_reads(&write(&scene).0).unwrap();
        poses += compare(&mut scene, &mut theirs).unwrap_or_else(|fault| panic!("{name}: {fault}"));
    }
    assert_eq!(poses, 25);
}

#[test]
#[ignore = "needs FBX2glTF"]
fn the_sdk_notices_what_ufbx_forgives() {
    let (mut scene, name) = (scenes::hierarchy(), b"InheritType");
    let mut bytes = write(&scene).0;
    while let Some(at) = bytes.windows(name.len()).position(|window| window == name) {
        bytes[at] = b'X';
    }
    let mut theirs = as_autodesk_reads(&bytes).unwrap();
    assert!(compare(&mut scene, &mut theirs).is_err());
}
