//! Where a Biped's bones are at one time. A bone's matrix does not follow from its parent node's,
//! so each is worked out in the world.

use std::collections::HashMap;
use std::f32::consts::{FRAC_PI_2, PI};

use maxkit_anim::{Time, Track};
use maxkit_math::{Matrix3, Point3, Quat};

use super::figure::{Arm, Bone, Chain, Figure, Limb, Side};
use super::motion::{Joint, LimbMotion, Motion};
use super::planting::{self, PosedLeg};

const X: Point3 = Point3::X;
const Y: Point3 = Point3::Y;
const Z: Point3 = Point3::Z;

/// A Biped's clavicles and hands are turned by this much even at rest.
const SLANT: f32 = 0.0008;

fn axes(x: Point3, y: Point3, z: Point3) -> Matrix3 {
    Matrix3::from_rows([x, y, z, Point3::ZERO])
}

/// From the Biped's own axes, which have Y up, to the world's.
fn upright() -> Matrix3 {
    axes(X, Z, -Y)
}

fn from_upright() -> Matrix3 {
    axes(X, -Z, Y)
}

/// Between the body's axes and a bone's, whose X runs along it. It is its own inverse.
fn along_bone() -> Matrix3 {
    axes(Y, X, -Z)
}

fn mirror() -> Matrix3 {
    axes(X, Y, -Z)
}

/// The matrix itself on one side, and its mirror image on the other.
fn as_on(own: Side, side: Side, matrix: Matrix3) -> Matrix3 {
    match side == own {
        true => matrix,
        false => mirror() * matrix * mirror(),
    }
}

fn mirrored_on(own: Side, side: Side, matrix: Matrix3) -> Matrix3 {
    if side == own {
        mirror() * matrix
    } else {
        matrix
    }
}

fn end_of(bone: Matrix3, length: f32) -> Matrix3 {
    bone.pre_translate(X * length)
}

/// The turn of a chain's link, from the three angles that a file has.
pub(super) fn link_turn([bend, lean, twist]: [f32; 3]) -> Matrix3 {
    Matrix3::from_rotation_y(lean)
        .rotate_z(-bend)
        .rotate_x(twist)
}

/// The trunk at one time, which is all that a leg needs.
struct Trunk<'a> {
    figure: &'a Figure,
    motion: &'a Motion,
    time: Time,
    /// The body's rotation.
    turn: Matrix3,
    centre: Matrix3,
    body: Matrix3,
    pelvis: Matrix3,
}

/// The world matrix of each bone.
pub(super) type Pose = HashMap<Bone, Matrix3>;

pub(super) fn pose(figure: &Figure, motion: &Motion, time: Time) -> Pose {
    let trunk = Trunk::new(figure, motion, time);
    let mut pose = Pose::from([
        (Bone::CENTRE, trunk.centre),
        (Bone::Link(Limb::Pelvis, 0), trunk.pelvis),
    ]);
    let top = trunk.chain(
        Limb::Spine,
        &figure.spine,
        &motion.spine,
        trunk.body,
        &mut pose,
    );
    trunk.chain(
        Limb::Tail,
        &figure.tail,
        &motion.tail,
        trunk.body,
        &mut pose,
    );

    let neck_end = trunk.chain(Limb::Neck, &figure.neck, &motion.neck, top, &mut pose);
    let head = along_bone() * trunk.sample(&motion.head) * trunk.turn;
    let head = head.with_translation(figure.head_offset * along_bone() * neck_end);
    pose.insert(Bone::Link(Limb::Head, 0), head);
    pose.insert(Bone::Nub(Limb::Head, 0), end_of(head, figure.head_length));
    for (at, (chain, links)) in figure.ponytails.iter().zip(&motion.ponytails).enumerate() {
        trunk.chain(Limb::Ponytail(at), chain, links, head, &mut pose);
    }
    for side in Side::BOTH {
        trunk.leg(side, &mut pose);
        if let Some((arms, motions)) = figure.arms.as_ref().zip(motion.arms.as_ref()) {
            trunk.arm(side, &arms[side], &motions[side], top, &mut pose);
        }
    }
    for (at, ((parent, chain), links)) in figure.xtras.iter().zip(&motion.xtras).enumerate() {
        if let Some(&base) = parent.and_then(|parent| pose.get(&parent)) {
            trunk.chain(Limb::Xtra(at), chain, links, base, &mut pose);
        }
    }
    pose
}

impl<'a> Trunk<'a> {
    fn new(figure: &'a Figure, motion: &'a Motion, time: Time) -> Self {
        let turn = Matrix3::from_quat(motion.turn.value(time)) * upright();
        let position =
            Point3::from(motion.position.each_ref().map(|axis| axis.value(time))) * upright();
        let origin = position - figure.shift * turn;
        let pelvis = match &motion.pelvis {
            Joint::Hinge(angle) => Matrix3::from_rotation_y(-angle.value(time)) * along_bone(),
            ball => along_bone() * from_upright() * ball.at(time) * upright(),
        };
        Self {
            figure,
            motion,
            time,
            turn,
            centre: (from_upright() * turn).with_translation(position),
            body: (along_bone() * turn).with_translation(origin),
            pelvis: (pelvis * turn).with_translation(origin),
        }
    }

    fn sample(&self, rotation: &Track<Quat>) -> Matrix3 {
        Matrix3::from_quat(rotation.value(self.time))
    }

    /// Returns the end of the last link.
    fn chain(
        &self,
        limb: Limb,
        chain: &Chain,
        links: &[Track<Quat>],
        base: Matrix3,
        pose: &mut Pose,
    ) -> Matrix3 {
        let mut end = along_bone() * chain.start * along_bone() * base;
        for (at, (&length, turn)) in chain.lengths.iter().zip(links).enumerate() {
            let link = self.sample(turn) * end;
            pose.insert(Bone::Link(limb, at), link);
            end = end_of(link, length);
        }
        pose.insert(Bone::Nub(limb, 0), along_bone() * end);
        end
    }

    /// The thigh or the upper arm of a Biped from before version 40.
    fn old_upper(&self, side: Side, motion: &LimbMotion) -> Matrix3 {
        axes(X, -Y, -Z)
            * as_on(Side::Right, side, self.sample(&motion.upper))
            * along_bone()
            * self.turn
    }

    /// The leg as its angles alone place it.
    fn free_leg(&self, side: Side) -> PosedLeg {
        let (leg, motion) = (&self.figure.legs[side], &self.motion.legs[side]);
        let thigh = match self.figure.is_old {
            true => self.old_upper(side, motion),
            false => {
                axes(-X, Y, -Z)
                    * as_on(Side::Left, side, self.sample(&motion.upper))
                    * along_bone()
                    * self.turn
            }
        };
        let hip = as_on(
            Side::Left,
            side,
            Matrix3::from_translation(Z * leg.hip_offset),
        ) * self.pelvis;
        let thigh = thigh.with_translation(hip.translation());
        let calf = end_of(thigh, leg.thigh).pre_rotate_z(motion.hinge.value(self.time) - PI);
        let mut ankle = end_of(calf, leg.calf);
        let cannon = leg.cannon.map(|length| {
            let cannon = ankle.pre_rotate_z(motion.cannon.value(self.time));
            ankle = end_of(cannon, length);
            cannon
        });
        let foot = (self.sample(&motion.end) * self.turn).with_translation(ankle.translation());
        PosedLeg {
            thigh,
            calf,
            cannon,
            foot,
        }
    }

    fn leg(&self, side: Side, pose: &mut Pose) {
        let (leg, motion, free) = (
            &self.figure.legs[side],
            &self.motion.legs[side],
            self.free_leg(side),
        );
        let foot_at = |time| {
            Trunk::new(self.figure, self.motion, time)
                .free_leg(side)
                .foot
        };
        let planted = planting::planted_foot(motion, self.time, upright(), &foot_at);
        let posed = planted
            .and_then(|foot| planting::reach(&free, leg, foot))
            .unwrap_or(free);
        let links = [
            Some(posed.thigh),
            Some(posed.calf),
            posed.cannon,
            Some(posed.foot),
        ];
        let links = links.into_iter().flatten().enumerate();
        pose.extend(links.map(|(at, link)| (Bone::Link(Limb::Leg(side), at), link)));

        let first_link = |turn: Matrix3, start: Matrix3| {
            mirrored_on(Side::Left, side, turn * start) * posed.foot
        };
        let digits = Digits {
            limb: Limb::Toes(side),
            side,
            time: motion.toe_time(self.time),
            mirrored_nubs: Side::Left,
        };
        digits.add(&leg.toes, motion, &first_link, pose);
    }

    fn arm(&self, side: Side, arm: &Arm, motion: &LimbMotion, top: Matrix3, pose: &mut Pose) {
        let [lift, swing] =
            [0, 1].map(|at| arm.clavicle_angles[at] + motion.clavicle[at].value(self.time));
        let clavicle = axes(Z, -Y, X)
            .rotate_y(-swing)
            .rotate_z(-SLANT)
            .rotate_x(-lift);
        let offset = if side == Side::Left {
            -arm.clavicle_offset
        } else {
            arm.clavicle_offset
        };
        let clavicle = as_on(Side::Left, side, clavicle).with_translation(offset) * top;
        let upper = match self.figure.is_old {
            true => self.old_upper(side, motion),
            false => {
                axes(X, -Y, -Z)
                    * as_on(Side::Right, side, self.sample(&motion.upper))
                    * axes(-Y, X, Z)
                    * self.turn
            }
        };
        let upper = upper.with_translation(end_of(clavicle, arm.clavicle).translation());
        let forearm = end_of(upper, arm.upper_arm).pre_rotate_z(motion.hinge.value(self.time) - PI);
        let wrist = as_on(
            Side::Left,
            side,
            self.sample(&motion.end).pre_rotate_x(SLANT - FRAC_PI_2),
        );
        let hand = wrist * end_of(forearm, arm.forearm);
        let links = [clavicle, upper, forearm, hand].into_iter().enumerate();
        pose.extend(links.map(|(at, link)| (Bone::Link(Limb::Arm(side), at), link)));

        // A stored quaternion turns against the right-hand rule.
        let turn = motion.end.value(self.time).make_closest(Quat::IDENTITY);
        let twist = -2.0 * libm::atan2f(turn.x, turn.w);
        for at in 0..arm.twist_links {
            let share = |links: usize| links as f32 / arm.twist_links as f32;
            let link = Matrix3::from_rotation_x(twist * share(at + 1))
                .translate(X * arm.forearm * share(at));
            pose.insert(
                Bone::Link(Limb::ForearmTwist(side), at),
                as_on(Side::Left, side, link) * forearm,
            );
        }

        let first_link = |turn: Matrix3, start: Matrix3| {
            as_on(Side::Left, side, turn * start * upright()) * hand
        };
        let digits = Digits {
            limb: Limb::Fingers(side),
            side,
            time: self.time,
            mirrored_nubs: Side::Right,
        };
        digits.add(&arm.fingers, motion, &first_link, pose);
    }
}

/// The fingers of a hand, or the toes of a foot.
struct Digits {
    limb: Limb,
    side: Side,
    time: Time,
    mirrored_nubs: Side,
}

impl Digits {
    /// `first_link` places a link in the world, given its turn and the start of its chain.
    fn add(
        &self,
        chains: &[Chain],
        motion: &LimbMotion,
        first_link: &dyn Fn(Matrix3, Matrix3) -> Matrix3,
        pose: &mut Pose,
    ) {
        let mut numbers = 0..;
        for (digit, (chain, joints)) in chains.iter().zip(&motion.digits).enumerate() {
            let mut end = None;
            for ((&length, joint), number) in chain.lengths.iter().zip(joints).zip(&mut numbers) {
                let link = match end {
                    None => first_link(joint.at(self.time), chain.start),
                    Some(end) => as_on(Side::Left, self.side, joint.at(self.time)) * end,
                };
                pose.insert(Bone::Link(self.limb, number), link);
                end = Some(end_of(link, length));
            }
            let nub = end.map(|end| mirrored_on(self.mirrored_nubs, self.side, end));
            pose.extend(nub.map(|nub| (Bone::Nub(self.limb, digit), nub)));
        }
    }
}
