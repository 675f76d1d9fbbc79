//! What is wrong with a statement.

use std::collections::TryReserveError;

use maxkit_io::{Error, ErrorKind};

/// An error that does not know its line yet. It is boxed to keep the parser's results small.
pub(crate) struct Fault(Box<(ErrorKind, String)>);

impl Fault {
    #[cold]
    pub(super) fn limit(cause: String) -> Self {
        Self(Box::new((ErrorKind::Limit, cause)))
    }

    pub(super) fn on_line(self, line: u64) -> Error {
        let (kind, cause) = *self.0;
        Error::new(kind, format!("line {line}: {cause}"))
    }
}

impl From<String> for Fault {
    #[cold]
    fn from(cause: String) -> Self {
        Self(Box::new((ErrorKind::Invalid, cause)))
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::limit("there is not enough memory for this file".to_owned())
    }
}

/// Appends, unless memory or 32-bit indices have run out.
#[inline]
pub(super) fn push<T>(list: &mut Vec<T>, item: T) -> Result<(), Fault> {
    if list.len() == list.capacity() {
        grow(list, 1)?;
    }
    list.push(item);
    Ok(())
}

/// As [`push`], for many.
pub(super) fn extend<T>(
    list: &mut Vec<T>,
    items: impl ExactSizeIterator<Item = T>,
) -> Result<(), Fault> {
    if list.capacity() - list.len() < items.len() {
        grow(list, items.len())?;
    }
    list.extend(items);
    Ok(())
}

#[cold]
fn grow<T>(list: &mut Vec<T>, count: usize) -> Result<(), Fault> {
    let room = (u32::MAX as usize - 2).saturating_sub(list.len());
    if room < count {
        return Err(Fault::limit(
            "the file holds more than 32-bit indices can number".to_owned(),
        ));
    }
    // By a quarter, since these lists are most of the memory that reading takes.
    Ok(list.try_reserve_exact((list.len() / 4).max(count).max(16).min(room))?)
}

/// Makes a list that was left short `length` long.
#[inline]
pub(super) fn pad<T: Clone>(list: &mut Vec<T>, length: usize, filler: T) -> Result<(), Fault> {
    if list.len() < length {
        list.try_reserve(length - list.len())?;
        list.resize(length, filler);
    }
    Ok(())
}
