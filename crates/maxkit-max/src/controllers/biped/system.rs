//! The Bipeds of a file, and what each of their nodes is to do.

use std::collections::HashMap;

use maxkit_anim::{FrameRate, Time};
use maxkit_io::Warning;
use maxkit_math::Matrix3;

use super::figure::{Bone, Figure, Limb};
use super::motion::Motion;
use super::pose::pose;
use super::read::{Source, System};
use super::sampling::{BoneMotion, Parent, sample};
use crate::contents::{Object, ObjectIndex, superclass};
use crate::controllers::lists::has_entries;
use crate::controllers::matrices::CONTROLLER_SLOT;
use crate::storage::{Budget, Damage};

const CENTRE: [u32; 2] = [0x9156, 0];
const BONE: [u32; 2] = [0x9154, 0];
const FOOTSTEPS: [u32; 2] = [0x3011, 0];
const SYSTEM_SLOT: usize = 0;
/// A bone's lists of further controllers, which add to its pose.
const SUB_ANIM_SLOT: usize = 2;

/// How far the keys may be from the saved pose: in an axis, and as a share of the figure.
const AXIS_TOLERANCE: f32 = 0.05;
const POSITION_TOLERANCE: f32 = 0.01;

/// By node. A bone that is not here cannot be worked out.
#[derive(Default)]
pub(in crate::controllers) struct Bipeds {
    motions: HashMap<ObjectIndex, BoneMotion>,
    notes: HashMap<ObjectIndex, Vec<Warning>>,
}

/// A node of a Biped, and its controller.
type Member<'a> = (Object<'a>, Object<'a>);

impl Bipeds {
    /// `slider` is the time at which the file was saved, if it says.
    pub(in crate::controllers) fn of(
        nodes: &[Object<'_>],
        rate: FrameRate,
        slider: Option<Time>,
        budget: &Budget,
    ) -> Self {
        let (mut systems, mut place_of) =
            (Vec::<(Object<'_>, Vec<Member<'_>>)>::new(), HashMap::new());
        for &node in nodes {
            let is_biped = |it: &Object<'_>| is_class(*it, CENTRE) || is_class(*it, BONE);
            if let Some(controller) = node.slot(CONTROLLER_SLOT).filter(is_biped)
                && let Some(system) = controller.slot(SYSTEM_SLOT)
            {
                let place = *place_of.entry(system.index).or_insert(systems.len());
                systems.extend((place == systems.len()).then(|| (system, Vec::new())));
                systems[place].1.push((node, controller));
            }
        }
        let mut bipeds = Self::default();
        for (system, members) in systems {
            let centre = members.iter().find(|member| is_class(member.1, CENTRE));
            let (node, controller) = *centre.unwrap_or(&members[0]);
            let class = controller.class().name();
            let remarks = (bipeds.add(system, &members, rate, slider, budget))
                .unwrap_or_else(|damage| vec![format!("that cannot be read ({damage})")]);
            let note = |remark| Warning::lost(format!("is a Biped {remark}")).with_class(class);
            bipeds
                .notes
                .insert(node.index, remarks.into_iter().map(note).collect());
        }
        bipeds
    }

    /// The node of the footsteps has no motion, and stays at its parent.
    pub(in crate::controllers) fn is_footsteps(controller: Object<'_>) -> bool {
        is_class(controller, FOOTSTEPS)
    }

    pub(in crate::controllers) fn take(
        &mut self,
        node: Object<'_>,
    ) -> (Option<BoneMotion>, Vec<Warning>) {
        let notes = self.notes.remove(&node.index).unwrap_or_default();
        (self.motions.remove(&node.index), notes)
    }

    /// Returns what the user should know, each going on from "is a Biped".
    fn add(
        &mut self,
        system: Object<'_>,
        members: &[Member<'_>],
        rate: FrameRate,
        slider: Option<Time>,
        budget: &Budget,
    ) -> Result<Vec<String>, Damage> {
        let system = System::of(system, budget)?;
        let bone_of = |&(node, controller): &Member<'_>| match is_class(controller, CENTRE) {
            true => Some((node.index, Bone::CENTRE)),
            false => Some((node.index, system.bone(controller)?)),
        };
        let bones: HashMap<ObjectIndex, Bone> = members.iter().filter_map(bone_of).collect();
        let twist_links = |side| {
            let is_twist = |bone: &&Bone| matches!(bone, Bone::Link(limb, _) if *limb == Limb::ForearmTwist(side));
            bones.values().filter(is_twist).count()
        };
        let figure = system.figure(&twist_links)?;
        let is_figure_mode = system.is_in_figure_mode();
        let motion = system.motion(
            &figure,
            if is_figure_mode {
                Source::Figure
            } else {
                Source::Keys
            },
        )?;

        let (mut nodes, mut placed) = (Vec::new(), Vec::new());
        // Grouping a Biped can give other bones the centre's parent too.
        let centre = members.iter().find(|member| is_class(member.1, CENTRE));
        let carrier = centre.and_then(|(node, _)| Some(node.parent_node()?.index));
        for (node, _) in members {
            let parent = match node.parent_node() {
                Some(parent) if Some(parent.index) == carrier => {
                    Some(Parent::Outside(system.link_matrix()?))
                }
                Some(parent) => bones.get(&parent.index).copied().map(Parent::Bone),
                None => Some(Parent::Outside(Matrix3::IDENTITY)),
            };
            if let Some(bone) = bones.get(&node.index).copied().zip(parent) {
                nodes.push(node.index);
                placed.push(bone);
            }
        }
        let motions = nodes
            .into_iter()
            .zip(sample(&figure, &motion, &placed, rate, budget)?);
        self.motions
            .extend(motions.filter_map(|(node, motion)| Some((node, motion?))));

        let mut remarks = Vec::new();
        if is_figure_mode && system.has_keys() {
            remarks.push(
                "in figure mode; it stands as its figure does, and its keys are left out".into(),
            );
        }
        if let Some(slider) = slider.filter(|_| !motion.key_times.is_empty())
            && let Ok(saved) = system.motion(&figure, Source::SavedPose)
            && let count @ 1.. = bones_apart(&figure, &motion, slider, &saved, &placed)
        {
            remarks.push(format!(
                "whose keys do not give the pose that it was saved in, for {count} bones at frame {}; \
                 layers, the Mixer, footsteps or a pose without a key may be the cause, and only the keys are played",
                slider.frame(rate).round()
            ));
        }
        let has_sub_anim = |(_, controller): &Member<'_>| {
            let lists = controller
                .slot(SUB_ANIM_SLOT)
                .filter(|_| is_class(*controller, BONE));
            lists.is_some_and(|lists| lists.slots().take(4).flatten().any(has_entries))
        };
        if !is_figure_mode && (system.has_other_motion() || members.iter().any(has_sub_anim)) {
            remarks.push(
                "with motion beside its keys, as layers, the Mixer, footsteps or further controllers give; \
                 only the keys are played".into(),
            );
        }
        Ok(remarks)
    }
}

fn is_class(controller: Object<'_>, id: [u32; 2]) -> bool {
    controller.key().superclass == superclass::TRANSFORM && controller.key().id == id
}

/// How many bones the motion puts elsewhere at `time` than the still pose does.
fn bones_apart(
    figure: &Figure,
    motion: &Motion,
    time: Time,
    still: &Motion,
    bones: &[(Bone, Parent)],
) -> usize {
    let (keyed, saved) = (pose(figure, motion, time), pose(figure, still, time));
    let is_apart = |(bone, _): &&(Bone, Parent)| {
        keyed
            .get(bone)
            .zip(saved.get(bone))
            .is_some_and(|(keyed, saved)| {
                !keyed
                    .no_trans()
                    .abs_diff_eq(saved.no_trans(), AXIS_TOLERANCE)
                    || keyed.translation().distance(saved.translation())
                        > POSITION_TOLERANCE * figure.size()
            })
    };
    bones.iter().filter(is_apart).count()
}
