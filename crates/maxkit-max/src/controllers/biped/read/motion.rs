//! The chunks that hold a Biped's poses and keys. A key has the same record as a still pose.

use maxkit_anim::{Time, Track};
use maxkit_math::{Matrix3, Quat};

use super::figure::{FIGURE_CENTRE, FIGURE_HEAD, SAVED_HEAD};
use super::series::{SETTING_WORDS, Series, Source, TIME_WORDS};
use super::system::{System, half};
use super::words::Words;
use crate::controllers::biped::figure::{Chain, Figure, Pair, Side};
use crate::controllers::biped::motion::Interpolation::{self, Straight, Tcb};
use crate::controllers::biped::motion::{Joint, LimbMotion, Motion, Plant};
use crate::controllers::biped::pose::link_turn;
use crate::storage::{ChunkId, Damage};

/// Where a part of the body has its figure, its saved pose and its keys. The times of the keys are in
/// the chunk after those.
#[derive(Clone, Copy)]
struct Part {
    figure: ChunkId,
    saved: ChunkId,
    keys: ChunkId,
}

const fn part(figure: ChunkId, saved: ChunkId, keys: ChunkId) -> Part {
    Part {
        figure,
        saved,
        keys,
    }
}

const PELVIS: Part = part(0x0066, 0x025A, 0x0132);
const SPINE: Part = part(0x0067, 0x025B, 0x013C);
const TAIL: Part = part(0x0068, 0x025C, 0x0142);
const PONYTAILS: [Part; 2] = [part(0x006D, 0x0261, 0x0147), part(0x006E, 0x0262, 0x0149)];
const XTRAS: Part = part(0x0073, 0x0266, 0x015F);
const HEAD: Part = part(FIGURE_HEAD, SAVED_HEAD, 0x013E);
const ARMS: Pair<Part> = Pair {
    left: part(0x006A, 0x025E, 0x0136),
    right: part(0x006A, 0x025E, 0x0134),
};
const LEGS: Pair<Part> = Pair {
    left: part(0x0069, 0x025D, 0x013A),
    right: part(0x0069, 0x025D, 0x0138),
};

/// The neck's angles in the head's figure record can be stale.
const FIGURE_NECK: ChunkId = 0x0065;
const SAVED_CENTRE: ChunkId = 0x0260;
const SAVED_PLACE: ChunkId = 0x0104;
const HORIZONTAL: ChunkId = 0x012C;
const TURN: ChunkId = 0x012E;
const VERTICAL: ChunkId = 0x0130;
const HORIZONTAL_WORDS: usize = 10;
const CENTRE_WORDS: usize = 13;
const XTRA_HEADER_WORDS: usize = 4;

/// What the tracks that are made of one word of a key take.
const KEY_WORD_BYTES: usize = 32;

/// The IK space of a foot that stands on something.
const OBJECT_SPACE: usize = 2;
const LIMB_TAIL_WORDS: usize = 14;

/// Where the values of a limb's record are.
struct LimbLayout {
    upper: usize,
    clavicle: usize,
    ik: usize,
    end: usize,
    digits: usize,
}

const OLD_LIMB: LimbLayout = LimbLayout {
    upper: 2,
    clavicle: 6,
    ik: 8,
    end: 25,
    digits: 40,
};
const LIMB: LimbLayout = LimbLayout {
    upper: 2,
    clavicle: 9,
    ik: 11,
    end: 28,
    digits: 46,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum LimbKind {
    Arm,
    Leg,
}

struct Reader<'s, 'a> {
    system: &'s System<'a>,
    source: Source,
    key_times: Vec<Time>,
}

impl System<'_> {
    pub(in crate::controllers::biped) fn has_keys(&self) -> bool {
        let parts = [
            PELVIS, SPINE, TAIL, HEAD, ARMS.left, ARMS.right, LEGS.left, LEGS.right,
        ];
        let mut tracks = parts
            .map(|part| part.keys)
            .into_iter()
            .chain([HORIZONTAL, TURN, VERTICAL]);
        tracks.any(|id| self.count(id) > 0)
    }

    pub(in crate::controllers::biped) fn motion(
        &self,
        figure: &Figure,
        source: Source,
    ) -> Result<Motion, Damage> {
        let mut reader = Reader {
            system: self,
            source,
            key_times: Vec::new(),
        };
        let (position, turn) = reader.centre(figure)?;
        let pelvis = reader.series(PELVIS, None)?;
        let head = reader.series(HEAD, None)?;
        let neck = match source {
            Source::Figure => links(
                &Series::still(self.required(FIGURE_NECK)?),
                None,
                1,
                &figure.neck,
                None,
            )?,
            _ => links(
                &head,
                None,
                if self.is_old() { 5 } else { 8 },
                &figure.neck,
                None,
            )?,
        };
        let arms = figure.arms.as_ref().map(|arms| {
            Pair::try_new(|side| reader.limb(LimbKind::Arm, side, &arms[side].fingers))
        });
        Ok(Motion {
            position,
            turn,
            pelvis: match self.is_old() {
                true => Joint::Hinge(pelvis.angle(0, Tcb)?),
                false => Joint::Ball(pelvis.rotation(0, Tcb)?),
            },
            spine: reader.chain(SPINE, &figure.spine, self.is_old())?,
            neck,
            head: head.rotation(0, Tcb)?,
            tail: reader.chain(TAIL, &figure.tail, self.is_old())?,
            ponytails: [
                reader.chain(PONYTAILS[0], &figure.ponytails[0], false)?,
                reader.chain(PONYTAILS[1], &figure.ponytails[1], false)?,
            ],
            // Their bones then stay unplaced, which the rest of the figure need not.
            xtras: reader.xtras(figure).unwrap_or_default(),
            legs: Pair::try_new(|side| reader.limb(LimbKind::Leg, side, &figure.legs[side].toes))?,
            arms: arms.transpose()?,
            key_times: reader.key_times,
        })
    }
}

impl<'a> Reader<'_, 'a> {
    fn still(&self, part: Part) -> Result<Words<'a>, Damage> {
        (self.system).required(if self.source == Source::Figure {
            part.figure
        } else {
            part.saved
        })
    }

    /// Every chunk of times has a header as long as that of the horizontal track.
    fn time_header(&self) -> usize {
        let keys = self.system.count(HORIZONTAL + 1).saturating_mul(TIME_WORDS);
        self.system.words(HORIZONTAL + 1).len().saturating_sub(keys)
    }

    /// A track's keys, if they are wanted and it has any. `records` finds theirs, given their number.
    fn keys(
        &mut self,
        id: ChunkId,
        records: &dyn Fn(Words<'a>, usize) -> Result<Words<'a>, Damage>,
    ) -> Result<Option<Series<'a>>, Damage> {
        let count = self.system.count(id);
        if self.source != Source::Keys || count == 0 {
            return Ok(None);
        }
        let times = self.system.required(id + 1)?;
        let times = times.last(times.len().saturating_sub(self.time_header()))?;
        self.keyed(count, records(self.system.words(id), count)?, times)
            .map(Some)
    }

    fn keyed(
        &mut self,
        count: usize,
        records: Words<'a>,
        times: Words<'a>,
    ) -> Result<Series<'a>, Damage> {
        self.system
            .budget
            .owe((records.len() + times.len()).saturating_mul(KEY_WORD_BYTES));
        if self.system.budget.remaining() == 0 {
            return Err(Damage::new("its keys pass the expansion limit"));
        }
        let series = Series::keyed(count, records, times)?;
        self.key_times
            .extend(series.0.iter().map(|key| key.timing.time));
        Ok(series)
    }

    /// The records of the keys fill the end of their chunk.
    fn series(&mut self, part: Part, side: Option<Side>) -> Result<Series<'a>, Damage> {
        let still = self.still(part)?;
        let still = side.map_or(Ok(still), |side| half(still, side))?;
        let keys = self.keys(part.keys, &|words, count| {
            words.last(count.saturating_mul(still.len()))
        })?;
        Ok(keys.unwrap_or_else(|| Series::still(still)))
    }

    fn centre(&mut self, figure: &Figure) -> Result<([Track<f32>; 3], Track<Quat>), Damage> {
        let record = self.still(part(FIGURE_CENTRE, SAVED_CENTRE, 0))?;
        let turn = record.rotation(8)?;
        let place = match self.source {
            Source::Figure => record.point(4)? + figure.shift * Matrix3::from_quat(turn),
            _ => self.system.required(SAVED_PLACE)?.point(12)? + record.point(0)?,
        };
        let horizontal = self.keys(HORIZONTAL, &|words, count| {
            words.last(count.saturating_mul(HORIZONTAL_WORDS))
        })?;
        // A second set of records follows these.
        let vertical = self.keys(VERTICAL, &|words, count| {
            words.part(1, count.saturating_mul(CENTRE_WORDS))
        })?;
        let turns = self.keys(TURN, &|words, count| {
            words.last(count.saturating_mul(CENTRE_WORDS))
        })?;
        let axis = |keys: &Option<Series<'_>>, word, still| match keys {
            Some(keys) => keys.length(word),
            None => Track::constant(still).map_err(Damage::new),
        };
        let position = [
            axis(&horizontal, 0, place.x)?,
            axis(&vertical, 2, place.y)?,
            axis(&horizontal, 2, place.z)?,
        ];
        let turn = turns.map_or_else(
            || Series::still(record).rotation(8, Tcb),
            |keys| keys.rotation(4, Tcb),
        )?;
        Ok((position, turn))
    }

    /// With `adds_to_figure`, a pose's angles come on top of the figure's.
    fn chain(
        &mut self,
        part: Part,
        chain: &Chain,
        adds_to_figure: bool,
    ) -> Result<Vec<Track<Quat>>, Damage> {
        if chain.lengths.is_empty() {
            return Ok(Vec::new());
        }
        let figure = (adds_to_figure && self.source != Source::Figure)
            .then(|| self.system.words(part.figure));
        links(
            &self.series(part, None)?,
            Some(self.still(part)?),
            1,
            chain,
            figure,
        )
    }

    /// Their records lie one after another, and so do their whole tracks.
    fn xtras(&mut self, figure: &Figure) -> Result<Vec<Vec<Track<Quat>>>, Damage> {
        let spare = if self.system.version >= 49 { 4 } else { 0 };
        let record_len = |chain: &Chain| 1 + 3 * chain.lengths.len() + spare;
        let chains = || figure.xtras.iter().map(|(_, chain)| chain);
        let stills = self.still(XTRAS)?.last(chains().map(record_len).sum())?;
        let (records, times) = (
            self.system.words(XTRAS.keys),
            self.system.words(XTRAS.keys + 1),
        );
        let has_tracks = self.source == Source::Keys && self.system.count(XTRAS.keys) > 0;

        let (mut counts, mut start) = (Vec::new(), 1);
        for chain in chains() {
            let count = if has_tracks { records.count(start)? } else { 0 };
            let own = has_tracks.then(|| {
                records.part(
                    start + XTRA_HEADER_WORDS,
                    count.saturating_mul(record_len(chain)),
                )
            });
            let own = own.transpose()?.unwrap_or_default();
            start += XTRA_HEADER_WORDS + own.len();
            counts.push((count, own));
        }
        let plain_len = 1 + counts
            .iter()
            .map(|own| self.time_header() + own.0 * TIME_WORDS)
            .sum::<usize>();
        let (mut tracks, mut still_start, mut time_start) = (Vec::new(), 0, 1);
        for (chain, (count, own)) in chains().zip(counts) {
            let still = stills.part(still_start, record_len(chain))?;
            let link_words = if times.len() > plain_len {
                1 + SETTING_WORDS * chain.lengths.len()
            } else {
                0
            };
            let time_len = count * (TIME_WORDS + link_words);
            time_start += self.time_header();
            let series = match count {
                0 => Series::still(still),
                _ => self.keyed(count, own, times.part(time_start, time_len)?)?,
            };
            tracks.push(links(&series, Some(still), 1, chain, None)?);
            (still_start, time_start) = (still_start + still.len(), time_start + time_len);
        }
        Ok(tracks)
    }

    fn limb(&mut self, kind: LimbKind, side: Side, digits: &[Chain]) -> Result<LimbMotion, Damage> {
        let series = self.series(
            if kind == LimbKind::Arm {
                ARMS[side]
            } else {
                LEGS[side]
            },
            Some(side),
        )?;
        let layout = if self.system.is_old() { OLD_LIMB } else { LIMB };
        let shift = if kind == LimbKind::Leg && self.system.has_four_link_legs() {
            2
        } else {
            0
        };
        let first_digit = layout.digits + shift;
        let block = series.0[0]
            .words
            .len()
            .saturating_sub(first_digit + LIMB_TAIL_WORDS)
            / 5;
        let interpolation = if kind == LimbKind::Leg { Straight } else { Tcb };
        let digit = |(at, chain): (usize, &Chain)| {
            let joint = |link| {
                digit_joint(
                    &series,
                    first_digit + at * block,
                    block,
                    link,
                    interpolation,
                )
            };
            (0..chain.lengths.len()).map(joint).collect()
        };
        let clavicle = |at: usize| match self.source {
            Source::Figure => Ok(Track::default()),
            _ => series.angle(layout.clavicle + shift + at, Tcb),
        };
        let plant = |words: Words<'_>| {
            let is_planted = words.count(layout.ik + shift).ok()? == OBJECT_SPACE
                && words.number(layout.ik + shift + 1).ok()? > 0.5;
            let last = words.last(10).ok().filter(|_| is_planted)?;
            Some(Plant {
                pivot: last.point(1).ok()?,
                joins_previous: last.count(0).ok()? != 0,
            })
        };
        Ok(LimbMotion {
            hinge: series.angle(0, Tcb)?,
            cannon: series.angle(1, Tcb)?,
            upper: series.rotation(layout.upper + shift, Tcb)?,
            clavicle: [clavicle(0)?, clavicle(1)?],
            end: series.rotation(layout.end + shift, Tcb)?,
            digits: digits
                .iter()
                .enumerate()
                .map(digit)
                .collect::<Result<_, _>>()?,
            keys: series
                .0
                .iter()
                .map(|key| (key.timing, plant(key.words)))
                .collect(),
        })
    }
}

/// The links of a chain whose angles start at the word `first`. One without keys of its own keeps the
/// `still` pose.
fn links(
    series: &Series<'_>,
    still: Option<Words<'_>>,
    first: usize,
    chain: &Chain,
    figure: Option<Words<'_>>,
) -> Result<Vec<Track<Quat>>, Damage> {
    let link = |link| {
        let rest = figure
            .map(|words| words.point(first + 3 * link))
            .transpose()?;
        let rest = rest.map_or(Matrix3::IDENTITY, |angles| link_turn(angles.to_array()));
        let track = match (series.link(first, link, rest)?, still) {
            (None, Some(still)) => Series::still(still).link(first, link, rest)?,
            (track, _) => track,
        };
        Ok(track.unwrap_or_default())
    };
    (0..chain.lengths.len()).map(link).collect()
}

/// A link of the finger or toe whose block of `len` words starts at the word `start`.
fn digit_joint(
    series: &Series<'_>,
    start: usize,
    len: usize,
    link: usize,
    interpolation: Interpolation,
) -> Result<Joint, Damage> {
    let ball = |word| {
        series
            .rotation(start + word, interpolation)
            .map(Joint::Ball)
    };
    let hinge = |word| series.angle(start + word, interpolation).map(Joint::Hinge);
    match (len, link) {
        (10, 0) => ball(0),
        (10, 1 | 2) => hinge(7 + link),
        (12, 0) => ball(1),
        (12, 1 | 2) => hinge(8 + link),
        (46, 0..5) => ball(1 + 8 * link),
        _ => Err(Damage::new(format!(
            "a block of {len} words has no link {link} of a finger or a toe"
        ))),
    }
}
