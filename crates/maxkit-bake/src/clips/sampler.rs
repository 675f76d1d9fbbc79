//! Sampling what no keys of the scene describe. Validity intervals say when and where to look.

use std::collections::HashMap;

use maxkit_anim::{Interval, Time};
use maxkit_io::{Error, Phase, Warning};
use maxkit_refgraph::Handle;
use maxkit_scene::{Animation, Moment, Node};

use crate::context::Context;

/// Nearly an hour at 30 frames a second.
const MOST_FRAMES: u64 = 100_000;
/// A signal that needs more than this between two frames is given up as too fast.
const MOST_SAMPLES_IN_A_FRAME: usize = 256;
/// The seconds that a jump takes between two linear keys, at most.
pub(super) const JUMP: f64 = 1e-5;
/// Where to look past the ends of a clip, in multiples of its length. No usual cycle fits them all.
const PROBES: [f64; 8] = [0.013, 0.137, 0.371, 0.613, 0.829, 1.71, 7.31, 61.7];

/// Something about a node that changes with time.
pub(super) trait Signal {
    type Value: Clone;

    fn node(&self) -> Handle<Node>;

    /// The value, and the times for which it holds.
    fn at(
        &self,
        moment: &Moment<'_>,
        context: &Context<'_>,
    ) -> Result<(Self::Value, Interval), Error>;

    /// How far a length may be off, given the values at all frames.
    fn tolerance(frames: &[Sample<Self::Value>]) -> f32;

    /// Whether a player comes close enough to `actual`, halfway between two keys.
    fn is_halfway(
        from: &Self::Value,
        to: &Self::Value,
        actual: &Self::Value,
        tolerance: f32,
    ) -> bool;
}

#[derive(Clone)]
pub(super) struct Sample<T> {
    pub(super) time: Time,
    pub(super) value: T,
    validity: Interval,
}

pub(super) type Samples<S> = Vec<Sample<<S as Signal>::Value>>;

/// The times of one clip.
pub(super) struct Timeline {
    pub(super) animation: Option<Handle<Animation>>,
    /// What it always covers.
    own: Interval,
    /// What it also covers, if something moves there.
    wider: [Interval; 3],
}

impl Timeline {
    /// `loose_keys` is the range of the controllers that belong to no animation.
    pub(super) fn new(
        animation: Option<Handle<Animation>>,
        loose_keys: Interval,
        context: &Context<'_>,
    ) -> Self {
        let zero = Interval::instant(Time::ZERO);
        let worked_in = context.scene.time_range().unwrap_or(Interval::NEVER);
        let own = match animation {
            Some(_) => context.scene.key_range(animation),
            None => loose_keys.hull(worked_in),
        };
        Self {
            animation,
            own: if own.is_empty() { zero } else { own },
            wider: [loose_keys, worked_in, zero],
        }
    }

    pub(super) fn moment<'a>(&self, time: Time, context: &Context<'a>) -> Moment<'a> {
        context.scene.at(time).playing(self.animation)
    }

    /// Samples each signal at every frame, and between frames wherever a straight line is too far off.
    pub(super) fn sample<S: Signal>(
        &self,
        signals: &[S],
        context: &mut Context<'_>,
    ) -> Result<Vec<Samples<S>>, Error> {
        if signals.is_empty() {
            return Ok(Vec::new());
        }
        let range = self.range(signals, context);
        let each = signals.len() * size_of::<Sample<S::Value>>();
        let room = (context.target.limits.expanded_bytes / each as u64).max(1);
        let (frames, step) = frames(range, room.min(MOST_FRAMES), context);
        let mut all: Vec<Samples<S>> = vec![Vec::new(); signals.len()];
        for (frame, &time) in frames.iter().enumerate() {
            (context.target.monitor).report_item(Phase::Sampling, frame, frames.len())?;
            let moment = self.moment(time, context);
            for (signal, samples) in signals.iter().zip(&mut all) {
                let (value, validity) = match samples.last().filter(|it| it.validity.contains(time))
                {
                    Some(last) => (last.value.clone(), last.validity),
                    None => signal.at(&moment, context)?,
                };
                samples.push(Sample {
                    time,
                    value,
                    validity,
                });
            }
        }
        self.report_what_lies_outside(signals, &all, range, context);
        if step == 1.0 {
            return Ok(self.refined(signals, &all, room, context));
        }
        for signal in signals {
            let loss =
                format_args!("has an animation so long that only one frame in {step} is written");
            context.report_loss(signal.node(), &loss);
        }
        Ok(all)
    }

    fn range<S: Signal>(&self, signals: &[S], context: &Context<'_>) -> Interval {
        let varies = |outer: Time, inner: Time| {
            let moment = self.moment(outer, context);
            (signals.iter()).any(|it| {
                it.at(&moment, context)
                    .is_ok_and(|it| !it.1.contains(inner))
            })
        };
        let mut range = self.own;
        for wider in self.wider.into_iter().filter(|it| !it.is_empty()) {
            for outer in [wider.start(), wider.end()] {
                let inner = outer.clamp(range.start(), range.end());
                if outer != inner && varies(outer, inner) {
                    range = range.hull(Interval::instant(outer));
                }
            }
        }
        range
    }

    fn report_what_lies_outside<S: Signal>(
        &self,
        signals: &[S],
        all: &[Samples<S>],
        range: Interval,
        context: &mut Context<'_>,
    ) {
        let (target, length) = (context.target, range.duration().seconds().max(1.0));
        let early = (target.starts_at_zero && range.start() < Time::ZERO)
            .then(|| self.moment(range.start(), context));
        let mut moments = Moments::new(self);
        for (signal, samples) in signals.iter().zip(all) {
            let name = &context.scene[signal.node()].name;
            let start = early.as_ref().and_then(|it| signal.at(it, context).ok());
            if start.is_some_and(|(_, validity)| !validity.contains(Time::ZERO)) {
                let target = target.name;
                let loss = format_args!(
                    "node {name:?}: {target} has no time before zero, so what happens then is left out"
                );
                context.report(Warning::lost(loss).with_node(name));
            }
            let tolerance = S::tolerance(samples);
            let mut goes_on = |end: &Sample<S::Value>, limit: Time, direction: f64| {
                // A class may know of a change that it has no key for.
                let holds = if direction > 0.0 {
                    end.validity.end()
                } else {
                    end.validity.start()
                };
                let mut times = PROBES
                    .iter()
                    .map(|it| holds.seconds() + direction * it * length);
                holds != limit
                    && times.any(|seconds| {
                        let later = moments.sample(signal, seconds, context);
                        later.is_some_and(|it| {
                            !S::is_halfway(&end.value, &end.value, &it.value, tolerance)
                        })
                    })
            };
            if goes_on(&samples[samples.len() - 1], Time::MAX, 1.0)
                || (!target.starts_at_zero && goes_on(&samples[0], Time::MIN, -1.0))
            {
                context.report(match samples.len() {
                    1 => Warning::lost(format_args!(
                        "node {name:?} stands still: it moves without keys, and the scene has no time range to sample"
                    )),
                    _ => Warning::note(format_args!(
                        "node {name:?} goes on moving outside the time that its animation is written for"
                    )),
                }.with_node(name));
            }
        }
    }

    /// Adds samples between the frames, up to `room` for each signal.
    fn refined<S: Signal>(
        &self,
        signals: &[S],
        frames: &[Samples<S>],
        room: u64,
        context: &mut Context<'_>,
    ) -> Vec<Samples<S>> {
        let mut all = Vec::from_iter(frames.iter().map(|frames| frames[..1].to_vec()));
        // `None` for a signal that was given up.
        let mut tolerances = Vec::from_iter(frames.iter().map(|it| Some(S::tolerance(it))));
        let count = frames[0].len();
        #[expect(clippy::needless_range_loop, reason = "it counts within each list")]
        for frame in 1..count {
            let mut moments = Moments::new(self);
            for (at, (signal, done)) in signals.iter().zip(&mut all).enumerate() {
                let (start, mut pending) = (done.len(), vec![frames[at][frame].clone()]);
                while let Some(to) = pending.pop() {
                    let from = &done[done.len() - 1];
                    let between = tolerances[at]
                        .and_then(|it| moments.between(signal, from, &to, it, context));
                    match between {
                        Some(between) => pending.extend([to, between]),
                        None => done.push(to),
                    }
                    let is_full = done.len() - start > MOST_SAMPLES_IN_A_FRAME
                        || done.len() as u64 > 2 * room;
                    if is_full && tolerances[at].take().is_some() {
                        context.report_loss(
                            signal.node(),
                            &"moves too fast to be followed between frames",
                        );
                    }
                }
            }
        }
        all
    }
}

/// Moments by their times, so that the signals share what is evaluated for each.
struct Moments<'a, 't> {
    timeline: &'t Timeline,
    by_time: HashMap<u64, Moment<'a>>,
}

impl<'a, 't> Moments<'a, 't> {
    fn new(timeline: &'t Timeline) -> Self {
        Self {
            timeline,
            by_time: HashMap::new(),
        }
    }

    /// `None` if the scene cannot be evaluated then, so that it has no shape to follow.
    fn sample<S: Signal>(
        &mut self,
        signal: &S,
        seconds: f64,
        context: &Context<'a>,
    ) -> Option<Sample<S::Value>> {
        let (time, known) = (
            Time::from_seconds(seconds),
            self.by_time.entry(seconds.to_bits()),
        );
        let moment = known.or_insert_with(|| self.timeline.moment(time, context));
        let (value, validity) = signal.at(moment, context).ok()?;
        Some(Sample {
            time,
            value,
            validity,
        })
    }

    /// A sample that is needed between two others.
    fn between<S: Signal>(
        &mut self,
        signal: &S,
        from: &Sample<S::Value>,
        to: &Sample<S::Value>,
        tolerance: f32,
        context: &Context<'a>,
    ) -> Option<Sample<S::Value>> {
        let [start, holds, end] = [from.time, from.validity.end(), to.time].map(Time::seconds);
        if holds >= end {
            return None;
        }
        if holds > start {
            // Where a value ends it may jump, which takes a key on each side.
            let mut sides = [holds - JUMP, holds.next_up()].into_iter();
            return self.sample(signal, sides.find(|&it| start < it && it < end)?, context);
        }
        let middle =
            Some(start.midpoint(end)).filter(|&it| end - start > JUMP && start < it && it < end)?;
        let middle = self.sample(signal, middle, context)?;
        // A value that ends before `to` may jump away and back.
        let holds = middle.validity.end();
        let has_corner = holds > middle.time && holds.seconds().next_up() < end;
        (has_corner || !S::is_halfway(&from.value, &to.value, &middle.value, tolerance))
            .then_some(middle)
    }
}

/// The frames of `range`, and the step between them, which is 1 if there is room for them all.
fn frames(range: Interval, room: u64, context: &Context<'_>) -> (Vec<Time>, f64) {
    let (rate, latest) = (context.scene.frame_rate(), f64::from(f32::MAX).sqrt());
    let earliest = if context.target.starts_at_zero {
        0.0
    } else {
        -latest
    };
    let ends = [range.start(), range.end()].map(|time| time.frame(rate).clamp(earliest, latest));
    let (first, last) = (ends[0].floor(), ends[1].ceil());
    let step = ((last - first) / room as f64).ceil().max(1.0);
    let count = ((last - first) / step).ceil() as u64;
    let time = |at: u64| Time::from_frame(first + at as f64 * step, rate);
    let mut times = Vec::from_iter((0..=count).map(time));
    times.dedup();
    (times, step)
}
