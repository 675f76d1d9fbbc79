//! A new time, and then the vertices of every character. Each has 60 keyed bones, and 5,000 vertices
//! with four weights.

use glam::{Affine3A, Vec3, Vec3A};
use maxkit_anim::Time;
use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_scene::{MeshObject, Node, Scene, Skin};

use super::joints::{Joint, add_joints, clock, joints, pose_with_glam};
use super::sized;
use crate::{Job, Row, Suite, Target, job_in_place, rng};

const BONES: usize = 60;
const VERTICES: usize = 5_000;

/// All characters have the same mesh and weights, as in a game.
struct Body {
    points: Vec<Point3>,
    bones: Vec<[u16; 4]>,
    shares: Vec<[f32; 4]>,
    inverse_binds: Vec<Matrix3>,
}

pub(super) fn rows(suite: &mut Suite) {
    let row = Row::new("pose a crowd of 200 skinned characters", "a glam loop");
    suite.compare(row.target(Target::TimesAsFast(1.3)), |race| {
        let (body, joints) = (body(), joints(BONES * sized(200)));
        let agrees = |(ours, peer): (&Point3, &Vec3)| ours.abs_diff_eq((*peer).into(), 1e-3);
        race.run(
            pose(&body, &joints),
            pose_crowd_with_glam(&body, &joints),
            |ours, peer| {
                let points = ours.iter().flat_map(Mesh::positions);
                points.clone().count() == peer.len() && points.zip(peer).all(agrees)
            },
        )
    });
    suite.scale("pose a crowd of characters", 200, |size, gauge| {
        gauge.run(pose(&body(), &joints(BONES * size)))
    });
}

fn body() -> Body {
    let mut rng = rng();
    let mut point = || Point3::new(rng.f32(), rng.f32(), rng.f32());
    Body {
        points: (0..VERTICES).map(|_| point()).collect(),
        inverse_binds: Vec::from_iter((0..BONES).map(|_| Matrix3::from_translation(point()))),
        bones: Vec::from_iter((0..VERTICES).map(|_| [(); 4].map(|()| rng.u16(..BONES as u16)))),
        shares: Vec::from_iter((0..VERTICES).map(|_| [(); 4].map(|()| rng.f32() / 2.0))),
    }
}

fn pose(body: &Body, joints: &[Joint]) -> impl Job<Output = Vec<Mesh>> + use<> {
    let mut scene = Scene::new();
    let pairs = (body.bones.as_flattened().iter()).zip(body.shares.as_flattened());
    let influences = pairs.map(|(&bone, &share)| Influence::new(bone, share));
    let weights = SkinWeights::uniform(4, influences).unwrap();
    let mesh = Mesh::from_triangles(body.points.clone(), [[0, 1, 2]]).unwrap();
    let mut characters = Vec::new();
    for bones in add_joints(&mut scene, joints).chunks(BONES) {
        let node = scene.add_node(Node::new(""));
        let object = scene.add(MeshObject::new(mesh.clone()));
        let stack = scene.set_object(node, object).unwrap();
        let skin = Skin::new(weights.clone(), body.inverse_binds.clone());
        let skin = scene.add_skin(skin, bones).unwrap();
        scene.push_modifier(stack, skin).unwrap();
        characters.push(node);
    }
    let mut now = clock();
    job_in_place(vec![Mesh::default(); characters.len()], move |meshes| {
        scene.set_time(Time::from_seconds(now().into()));
        for (mesh, &node) in meshes.iter_mut().zip(&characters) {
            *mesh = scene.mesh(node).unwrap().unwrap().clone();
        }
    })
}

fn pose_crowd_with_glam<'a>(
    body: &'a Body,
    joints: &'a [Joint],
) -> impl Job<Output = Vec<Vec3>> + use<'a> {
    let inverse_binds = Vec::from_iter(body.inverse_binds.iter().copied().map(Affine3A::from));
    let points = Vec::from_iter(body.points.iter().copied().map(Vec3::from));
    let (mut now, mut worlds) = (clock(), vec![Affine3A::IDENTITY; joints.len()]);
    let mut palette = [Affine3A::IDENTITY; BONES];
    job_in_place(
        vec![Vec3::ZERO; joints.len() / BONES * VERTICES],
        move |out| {
            pose_with_glam(joints, now(), &mut worlds);
            for (out, worlds) in out.chunks_mut(VERTICES).zip(worlds.chunks(BONES)) {
                for ((matrix, world), inverse_bind) in
                    palette.iter_mut().zip(worlds).zip(&inverse_binds)
                {
                    *matrix = *world * *inverse_bind;
                }
                let vertices = points.iter().zip(&body.bones).zip(&body.shares);
                for (out, ((&point, bones), shares)) in out.iter_mut().zip(vertices) {
                    let moved = |slot: usize| {
                        let bone = &palette[usize::from(bones[slot])];
                        bone.transform_point3a(Vec3A::from(point)) * shares[slot]
                    };
                    *out = (moved(0) + moved(1) + moved(2) + moved(3)).into();
                }
            }
        },
    )
}
