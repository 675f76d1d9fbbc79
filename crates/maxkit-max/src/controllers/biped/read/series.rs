//! The records of one track: those of its keys, or the one of a still pose.

use maxkit_anim::{Time, Track};
use maxkit_math::{Matrix3, Quat};

use super::words::Words;
use crate::controllers::biped::motion::{
    Interpolation, Timing, angle_track, flat_track, rotation_track,
};
use crate::controllers::biped::pose::link_turn;
use crate::storage::Damage;

pub(super) const TIME_WORDS: usize = 10;
const SETTINGS_AT: usize = 5;
pub(super) const SETTING_WORDS: usize = 5;

/// Which of a Biped's poses is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::controllers::biped) enum Source {
    Figure,
    /// The one at the time slider.
    SavedPose,
    /// A track without keys keeps the saved pose.
    Keys,
}

#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) timing: Timing,
    pub(super) words: Words<'a>,
    /// What follows the usual words of the time: a mask of links, and their own settings.
    links: Words<'a>,
}

pub(super) struct Series<'a>(pub(super) Vec<Record<'a>>);

impl<'a> Series<'a> {
    pub(super) fn still(words: Words<'a>) -> Self {
        let (timing, links) = Default::default();
        Self(vec![Record {
            timing,
            words,
            links,
        }])
    }

    /// `count` records, and as many times, each filling their words evenly.
    pub(super) fn keyed(
        count: usize,
        records: Words<'a>,
        times: Words<'a>,
    ) -> Result<Self, Damage> {
        let (record_len, time_len) = (records.len() / count, times.len() / count);
        let mut keys = Vec::<Record<'a>>::new();
        for at in 0..count {
            let time = times.part(at * time_len, time_len)?;
            let timing = timing(
                Time::from_ticks(time.cursor_at(0).i32()?),
                time,
                SETTINGS_AT,
            )?;
            // Of keys at one time, the first counts.
            if keys
                .last()
                .is_none_or(|last| last.timing.time != timing.time)
            {
                let links = time.part(TIME_WORDS, time_len - TIME_WORDS)?;
                keys.push(Record {
                    timing,
                    words: records.part(at * record_len, record_len)?,
                    links,
                });
            }
        }
        Ok(Self(keys))
    }

    fn values<T>(
        &self,
        value: impl Fn(Words<'a>) -> Result<T, Damage>,
    ) -> Result<Vec<(Timing, T)>, Damage> {
        self.0
            .iter()
            .map(|key| Ok((key.timing, value(key.words)?)))
            .collect()
    }

    pub(super) fn length(&self, word: usize) -> Result<Track<f32>, Damage> {
        flat_track(&self.values(|words| words.number(word))?).map_err(Damage::new)
    }

    pub(super) fn angle(
        &self,
        word: usize,
        interpolation: Interpolation,
    ) -> Result<Track<f32>, Damage> {
        angle_track(self.values(|words| words.number(word))?, interpolation).map_err(Damage::new)
    }

    pub(super) fn rotation(
        &self,
        word: usize,
        interpolation: Interpolation,
    ) -> Result<Track<Quat>, Damage> {
        rotation_track(self.values(|words| words.rotation(word))?, interpolation)
            .map_err(Damage::new)
    }

    /// A link of a chain whose angles start at the word `first`, on top of `rest`. `None` if no key
    /// is for this link.
    pub(super) fn link(
        &self,
        first: usize,
        link: usize,
        rest: Matrix3,
    ) -> Result<Option<Track<Quat>>, Damage> {
        let mut keys = Vec::new();
        for key in &self.0 {
            let own = match key.links.count(0) {
                Ok(mask) if (mask as u64) >> link & 1 == 0 => continue,
                Ok(_) => timing(key.timing.time, key.links, 1 + link * SETTING_WORDS)?,
                Err(_) => key.timing,
            };
            let turn = link_turn(key.words.point(first + 3 * link)?.to_array());
            keys.push((own, (turn * rest).to_quat()));
        }
        let track = (!keys.is_empty()).then(|| rotation_track(keys, Interpolation::Tcb));
        track.transpose().map_err(Damage::new)
    }
}

/// The settings are stored as 3ds Max's dialog shows them, from 0 to 50.
fn timing(time: Time, words: Words<'_>, at: usize) -> Result<Timing, Damage> {
    let [ease_in, ease_out, tension, bias, continuity] = words.cursor_at(at).floats()?;
    let [tension, bias, continuity] =
        [tension, bias, continuity].map(|shown| (shown - 25.0) / 25.0);
    let [ease_in, ease_out] = [ease_in, ease_out].map(|shown| shown / 50.0);
    Ok(Timing {
        time,
        ease_in,
        ease_out,
        tension,
        bias,
        continuity,
    })
}
