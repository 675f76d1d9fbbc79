//! The records of a key table. Each is a time, flags, and then only numbers.

use maxkit_anim::{KeyValue, Time};
use maxkit_math::{Point3, Quat};

use crate::controllers::sort::sorted_by_rank;
use crate::storage::{Chunk, Damage};

const HEADER_BYTES: usize = 8;

/// A value that a record holds as consecutive numbers.
pub(crate) trait Packed: KeyValue {
    fn unpack(number: impl Fn(usize) -> f32) -> Self;
    fn number(self, index: usize) -> f32;
}

impl Packed for f32 {
    fn unpack(number: impl Fn(usize) -> f32) -> Self {
        number(0)
    }

    fn number(self, _: usize) -> f32 {
        self
    }
}

impl Packed for Point3 {
    fn unpack(number: impl Fn(usize) -> f32) -> Self {
        std::array::from_fn(number).into()
    }

    fn number(self, index: usize) -> f32 {
        self[index]
    }
}

impl Packed for Quat {
    fn unpack(number: impl Fn(usize) -> f32) -> Self {
        std::array::from_fn(number).into()
    }

    fn number(self, index: usize) -> f32 {
        self.to_array()[index]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) time: Time,
    pub(super) flags: u32,
    numbers: &'a [[u8; 4]],
    factor: f32,
}

impl Record<'_> {
    /// The value that starts at a number. Its finiteness is left to the track, since records also
    /// hold numbers that nothing uses.
    pub(super) fn get<T: Packed>(&self, start: usize) -> T {
        T::unpack(|index| f32::from_le_bytes(self.numbers[start + index]))
    }

    /// As [`get`](Self::get), for what is in the unit of the controller's value.
    pub(super) fn value<T: Packed>(&self, start: usize) -> T {
        self.get::<T>(start) * self.factor
    }

    pub(super) fn has(&self, number: usize) -> bool {
        number < self.numbers.len()
    }
}

/// The records of a table, as they are stored. `factor` converts their values to the scene's unit.
pub(super) fn records(
    table: Chunk<'_>,
    record_bytes: usize,
    factor: f32,
) -> Result<Vec<Record<'_>>, Damage> {
    let length = table.payload.len();
    if !length.is_multiple_of(record_bytes) {
        let cause = format!("its {length} bytes of keys are not a multiple of {record_bytes}");
        return Err(Damage::new(cause));
    }
    let record = |bytes| {
        let (words, _) = <[u8]>::as_chunks::<4>(bytes);
        Record {
            time: Time::from_ticks(i32::from_le_bytes(words[0])),
            flags: u32::from_le_bytes(words[1]),
            numbers: &words[HEADER_BYTES / 4..],
            factor,
        }
    };
    Ok(table
        .payload
        .chunks_exact(record_bytes)
        .map(record)
        .collect())
}

/// Sorts the records, and keeps the first of those at one time. Returns whether that changed any.
pub(super) fn put_in_order(records: &mut Vec<Record<'_>>) -> bool {
    if records.is_sorted_by(|a, b| a.time < b.time) {
        return false;
    }
    *records = sorted_by_rank(records, |record| record.time.ticks().into());
    records.dedup_by_key(|record| record.time);
    true
}
