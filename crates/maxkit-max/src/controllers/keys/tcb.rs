//! TCB records: a value, five settings, and the finished tangents.

use std::f32::consts::{FRAC_PI_2, TAU};

use maxkit_anim::{Key, Tcb, Time};
use maxkit_math::{AngAxis, Quat};

use super::table::{Packed, Record};
use crate::storage::{Budget, Damage};

const SETTINGS: usize = 5;
const QUATERNION: usize = 4;
/// A rotation's record also has the axis and angle of its turn since the key before.
const AXIS: usize = QUATERNION + SETTINGS;
const ANGLE: usize = AXIS + 3;
const FULL_TURN: f32 = TAU - 1e-3;
const MOST_TURNS: f32 = 10_000.0;

/// `width` is how many numbers a value or a tangent takes.
pub(super) fn keys<T: Packed>(records: &[Record<'_>], width: usize) -> Vec<Key<T, Tcb<T>>> {
    let key = |record| key(record, width, width + SETTINGS);
    records.iter().map(key).collect()
}

/// A quaternion cannot say that a segment winds a full turn or more, so such a segment is given a
/// key for every quarter turn.
pub(super) fn rotation_keys(
    records: &[Record<'_>],
    budget: &Budget,
) -> Result<Vec<Key<Quat, Tcb<Quat>>>, Damage> {
    let mut keys: Vec<Key<Quat, Tcb<Quat>>> = Vec::with_capacity(records.len());
    for record in records {
        let mut end = key::<Quat>(record, QUATERNION, ANGLE + 1);
        let turn = AngAxis::new(record.get(AXIS), record.get(ANGLE));
        if let Some(start) = keys.last_mut().filter(|_| turn.angle.abs() >= FULL_TURN) {
            let pieces = (turn.angle.abs() / FRAC_PI_2).ceil();
            budget.owe(size_of_val(start).saturating_mul(pieces.min(4.0 * MOST_TURNS) as usize));
            if pieces > 4.0 * MOST_TURNS || budget.remaining() == 0 {
                return Err(Damage::new(format!(
                    "a key turns by {} radians",
                    turn.angle
                )));
            }
            start.shape.tangents = start.shape.tangents.map(|[own, _]| [own, start.value]);
            end.shape.tangents = end.shape.tangents.map(|[_, own]| [end.value, own]);
            let (start, seconds) = (*start, (end.time - start.time).seconds());
            keys.extend((1..pieces as u16).map(|piece| {
                let share = f32::from(piece) / pieces;
                let time = start.time + Time::from_seconds(seconds * f64::from(share));
                let part = Quat::from_ang_axis(AngAxis::new(turn.axis, turn.angle * share));
                let mut shape = Tcb::default();
                shape.tangents = Some([start.value * part; 2]);
                Key::from((time, start.value * part, shape))
            }));
        }
        keys.push(end);
    }
    Ok(keys)
}

fn key<T: Packed>(record: &Record<'_>, width: usize, tangents_at: usize) -> Key<T, Tcb<T>> {
    let mut shape = Tcb::default();
    [
        shape.tension,
        shape.continuity,
        shape.bias,
        shape.ease_in,
        shape.ease_out,
    ] = std::array::from_fn(|index| record.get(width + index));
    shape.tangents = Some([tangents_at, tangents_at + width].map(|start| record.value(start)));
    (record.time, record.value(0), shape).into()
}
