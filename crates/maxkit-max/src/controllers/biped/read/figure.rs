//! The chunks that hold a Biped's sizes.

use maxkit_math::{Matrix3, Point3};

use super::system::{System, half};
use super::words::Words;
use crate::controllers::biped::figure::{Arm, Bone, Chain, Figure, Leg, Pair, Side};
use crate::controllers::matrices::padded_matrix;
use crate::storage::{ChunkId, Cursor, Damage};

const SPINE: ChunkId = 0x000B;
const HEAD: ChunkId = 0x000C;
const NECK: ChunkId = 0x000D;
const TAIL: ChunkId = 0x000E;
const LEGS: ChunkId = 0x000F;
const ARMS: ChunkId = 0x0010;
const PONYTAILS: [ChunkId; 2] = [0x0013, 0x0014];
const XTRAS: ChunkId = 0x0022;
pub(super) const FIGURE_HEAD: ChunkId = 0x0064;
pub(super) const FIGURE_CENTRE: ChunkId = 0x006C;
pub(super) const SAVED_HEAD: ChunkId = 0x0258;

const MATRIX_WORDS: usize = 16;
const TOES_AT: usize = 10;
const FINGERS_AT: usize = 16;
const MOST_DIGITS: usize = 5;
/// 3ds Max allows 25.
const MOST_LINKS: usize = 64;
const MOST_XTRAS: usize = 200;

impl System<'_> {
    pub(in crate::controllers::biped) fn figure(
        &self,
        twist_links: &dyn Fn(Side) -> usize,
    ) -> Result<Figure, Damage> {
        let (head, arms) = (self.required(FIGURE_HEAD)?, self.words(ARMS));
        let has_head_offset = head.len() > self.required(SAVED_HEAD)?.len();
        let arm = |side| arm(half(arms, side)?, twist_links(side));
        Ok(Figure {
            is_old: self.is_old(),
            shift: self.required(FIGURE_CENTRE)?.point(0)?,
            spine: chain(self.required(SPINE)?)?,
            neck: chain(self.required(NECK)?)?,
            head_offset: if has_head_offset {
                head.last(4)?.point(0)?
            } else {
                Point3::ZERO
            },
            head_length: self.required(HEAD)?.number(0)?,
            tail: chain(self.words(TAIL))?,
            ponytails: [
                chain(self.words(PONYTAILS[0]))?,
                chain(self.words(PONYTAILS[1]))?,
            ],
            // Their bones then stay unplaced, which the rest of the figure need not.
            xtras: self.xtras().unwrap_or_default(),
            legs: Pair::try_new(|side| {
                leg(half(self.required(LEGS)?, side)?, self.has_four_link_legs())
            })?,
            arms: (arms.len() > 0).then(|| Pair::try_new(arm)).transpose()?,
        })
    }

    fn xtras(&self) -> Result<Vec<(Option<Bone>, Chain)>, Damage> {
        let mut bytes = self.words(XTRAS).cursor_at(1);
        let xtra = |_| {
            let links = bytes.u32()? as usize / 3;
            let (lengths, start) = (lengths(&mut bytes, links)?, padded_matrix(&mut bytes)?);
            let parent = self.numbered_bone(bytes.u32()? as usize, bytes.u32()? as usize);
            let (_, _name, _) = (bytes.take(8)?, bytes.array::<2>()?, bytes.take(8)?);
            Ok((parent, Chain { start, lengths }))
        };
        let count = at_most(self.count(XTRAS), MOST_XTRAS, "Xtras")?;
        (0..count).map(xtra).collect()
    }
}

fn at_most(count: usize, most: usize, what: &str) -> Result<usize, Damage> {
    let too_many = || Damage::new(format!("it has {count} {what}, and the limit is {most}"));
    (count <= most).then_some(count).ok_or_else(too_many)
}

fn lengths(bytes: &mut Cursor<'_>, links: usize) -> Result<Vec<f32>, Damage> {
    (0..at_most(links, MOST_LINKS, "links in a chain")?)
        .map(|_| bytes.f32())
        .collect()
}

/// A count, the lengths, and a matrix, which the neck of the oldest version lacks.
fn chain(words: Words<'_>) -> Result<Chain, Damage> {
    let has_matrix = words.len() > MATRIX_WORDS;
    let links = words
        .len()
        .saturating_sub(1 + usize::from(has_matrix) * MATRIX_WORDS);
    let mut bytes = words.cursor_at(1);
    let lengths = lengths(&mut bytes, links)?;
    let start = if has_matrix {
        padded_matrix(&mut bytes)?
    } else {
        Matrix3::IDENTITY
    };
    Ok(Chain { start, lengths })
}

fn digits(mut bytes: Cursor<'_>) -> Result<Vec<Chain>, Damage> {
    let count = at_most(
        bytes.u32()? as usize,
        MOST_DIGITS,
        "fingers or toes on a limb",
    )?;
    let digit = |_| {
        let (links, start) = (bytes.u32()? as usize, padded_matrix(&mut bytes)?);
        Ok(Chain {
            start,
            lengths: lengths(&mut bytes, links)?,
        })
    };
    (0..count).map(digit).collect()
}

fn leg(words: Words<'_>, has_four_links: bool) -> Result<Leg, Damage> {
    Ok(Leg {
        hip_offset: words.number(1)?,
        thigh: words.number(2)?,
        calf: words.number(3)?,
        cannon: has_four_links.then(|| words.number(4)).transpose()?,
        toes: digits(words.cursor_at(TOES_AT))?,
    })
}

fn arm(words: Words<'_>, twist_links: usize) -> Result<Arm, Damage> {
    let offset = words.point(8)?;
    Ok(Arm {
        clavicle_offset: Point3::new(offset.y, offset.x, -offset.z),
        clavicle_angles: [words.number(6)?, words.number(7)?],
        clavicle: words.number(5)?,
        upper_arm: words.number(1)?,
        forearm: words.number(2)?,
        twist_links,
        fingers: digits(words.cursor_at(FINGERS_AT))?,
    })
}
