//! The system object's chunks, and the numbers by which it knows its bones.

use std::collections::HashMap;

use maxkit_math::Matrix3;

use super::words::Words;
use crate::contents::Object;
use crate::controllers::biped::figure::{Bone, Limb, Side};
use crate::controllers::matrices;
use crate::storage::{Budget, ChunkId, Damage};

/// Copied poses come before it, with the same chunk ids as the Biped's own.
const END_OF_COPY: ChunkId = 0x0108;
const LINK_COUNTS: ChunkId = 0x0100;
const LINK_MATRIX: ChunkId = 0x0112;
const FIGURE_MODE: ChunkId = 0x0109;
const VERSION: ChunkId = 0x0190;
const LIMB_AND_LINK: ChunkId = 0x0200;

const OLDEST_VERSION: usize = 27;
const NEWEST_VERSION: usize = 54;
const FIRST_NEW_VERSION: usize = 40;

/// Lists that are not understood. They were empty, as was the slot, in every Biped that has only keys.
const OTHER_TRACKS: [ChunkId; 4] = [0x0140, 0x0144, 0x014B, 0x014D];
const OTHER_MOTION_SLOT: usize = 2;

pub(in crate::controllers::biped) struct System<'a> {
    object: Object<'a>,
    chunks: HashMap<ChunkId, Words<'a>>,
    pub(super) version: usize,
    pub(super) budget: &'a Budget,
}

impl<'a> System<'a> {
    pub(in crate::controllers::biped) fn of(
        object: Object<'a>,
        budget: &'a Budget,
    ) -> Result<Self, Damage> {
        object.check()?;
        budget.owe(object.chunk_count());
        let mut chunks = HashMap::new();
        for chunk in object.chunk().children() {
            if chunk.id == END_OF_COPY {
                let kept = [LINK_COUNTS, LINK_MATRIX, VERSION, FIGURE_MODE]
                    .map(|id| Some((id, *chunks.get(&id)?)));
                chunks = kept.into_iter().flatten().collect();
            }
            let words = Words::new(chunk.payload);
            match chunk.id {
                VERSION | FIGURE_MODE => drop(chunks.insert(chunk.id, words)),
                id => drop(chunks.entry(id).or_insert(words)),
            }
        }
        let mut system = Self {
            object,
            chunks,
            version: 0,
            budget,
        };
        system.version = system.required(VERSION)?.count(0)?;
        if system.version < OLDEST_VERSION {
            return Err(Damage::new(format!(
                "its version is {}, and the oldest known is {OLDEST_VERSION}",
                system.version
            )));
        }
        Ok(system)
    }

    /// A chunk that is missing has no words.
    pub(super) fn words(&self, id: ChunkId) -> Words<'a> {
        self.chunks.get(&id).copied().unwrap_or_default()
    }

    pub(super) fn required(&self, id: ChunkId) -> Result<Words<'a>, Damage> {
        let missing = || Damage::new(format!("chunk {id:#06X} is missing"));
        self.chunks.get(&id).copied().ok_or_else(missing)
    }

    /// The number that a list starts with, or 0 if there is none.
    pub(super) fn count(&self, id: ChunkId) -> usize {
        self.words(id).count(0).unwrap_or(0)
    }

    pub(super) fn is_old(&self) -> bool {
        self.version < FIRST_NEW_VERSION
    }

    pub(super) fn has_four_link_legs(&self) -> bool {
        const LEFT_LEG: usize = 4;
        self.words(LINK_COUNTS)
            .count(LEFT_LEG)
            .is_ok_and(|links| links == 4)
    }

    pub(in crate::controllers::biped) fn is_in_figure_mode(&self) -> bool {
        self.count(FIGURE_MODE) == 1
    }

    pub(in crate::controllers::biped) fn has_other_motion(&self) -> bool {
        let has_tracks = OTHER_TRACKS.iter().any(|&id| self.count(id) > 0);
        self.version >= NEWEST_VERSION
            && (has_tracks || self.object.slot(OTHER_MOTION_SLOT).is_some())
    }

    /// The inverse of what the centre's parent was when the two were linked.
    pub(in crate::controllers::biped) fn link_matrix(&self) -> Result<Matrix3, Damage> {
        matrices::matrix(&mut self.required(LINK_MATRIX)?.cursor_at(0))
    }

    /// The bone that a controller stands for, unless it is of a kind that is not known, as a prop is.
    pub(in crate::controllers::biped) fn bone(&self, controller: Object<'_>) -> Option<Bone> {
        self.budget.owe(controller.chunk_count());
        let mut numbers = controller.chunk().field(LIMB_AND_LINK).ok()?;
        self.numbered_bone(numbers.u32().ok()? as usize, numbers.u32().ok()? as usize)
    }

    pub(super) fn numbered_bone(&self, limb: usize, link: usize) -> Option<Bone> {
        use Side::{Left, Right};
        let limb = match (self.version, limb) {
            (..32, 19..100) => limb + 3,
            (32..FIRST_NEW_VERSION, 22 | 23) => limb - 22 + 100,
            (32..FIRST_NEW_VERSION, 24..100) => limb - 2,
            _ => limb,
        };
        let side = Side::BOTH[limb % 2];
        let nub = |limb| Some(Bone::Nub(limb, link));
        let limb = match limb {
            0 | 1 => Limb::Arm(side),
            2 | 3 => Limb::Fingers(side),
            4 | 5 => Limb::Leg(side),
            6 | 7 => Limb::Toes(side),
            8 => Limb::Spine,
            9 => Limb::Tail,
            10 => Limb::Head,
            11 => Limb::Pelvis,
            16 => Limb::Neck,
            17 | 18 => Limb::Ponytail(limb - 17),
            22 => return nub(Limb::Fingers(Right)),
            23 => return nub(Limb::Fingers(Left)),
            24 | 25 => return nub(Limb::Toes(side)),
            26 => return nub(Limb::Tail),
            27 => return nub(Limb::Head),
            28 | 29 => return nub(Limb::Ponytail(limb - 28)),
            100 | 101 => Limb::ForearmTwist(side),
            200..400 => Limb::Xtra(limb - 200),
            400..600 => return Some(Bone::Nub(Limb::Xtra(limb - 400), 0)),
            _ => return None,
        };
        Some(Bone::Link(limb, link))
    }
}

/// One half of a chunk for a pair of limbs, which has the right one first.
pub(super) fn half(both: Words<'_>, side: Side) -> Result<Words<'_>, Damage> {
    let len = both.len() / 2;
    both.part(if side == Side::Right { 0 } else { len }, len)
}
