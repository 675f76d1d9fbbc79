//! Rewriting a value's bytes for another layout, where that loses nothing.

use serde::{Deserialize, Serialize};

use super::tree::{Layout, NumberType};
use crate::payload::limits::element_limit;

/// `None` if `wanted` cannot hold exactly this value.
pub(super) fn convert(bytes: &[u8], stored: &Layout, wanted: &Layout) -> Option<Vec<u8>> {
    let mut conversion = Conversion {
        input: bytes,
        output: Vec::new(),
        items_left: element_limit(bytes.len()),
    };
    conversion.value(stored, wanted)?;
    conversion.input.is_empty().then_some(conversion.output)
}

struct Conversion<'a> {
    input: &'a [u8],
    output: Vec<u8>,
    items_left: usize,
}

#[derive(Clone, Copy)]
enum Number {
    Whole(i128),
    Float(f64),
}

const BYTE: Layout = Layout::Number(NumberType::Unsigned { bits: 8 });

impl<'a> Conversion<'a> {
    fn value(&mut self, stored: &Layout, wanted: &Layout) -> Option<()> {
        match (stored, wanted) {
            (&Layout::Number(stored), &Layout::Number(wanted)) => {
                let number = self.read_number(stored)?;
                self.write_number(number, wanted)
            }
            (Layout::Handle, Layout::Handle) => self.copy_count().map(drop),
            (Layout::Text, Layout::Text) => self.list(&BYTE, &BYTE),
            (Layout::Text, Layout::List(item)) | (Layout::List(item), Layout::Text) => {
                (**item == BYTE).then(|| self.list(&BYTE, &BYTE))?
            }
            (Layout::Option(stored), Layout::Option(wanted)) => match self.copy_count()? {
                0 => Some(()),
                _ => self.value(stored, wanted),
            },
            (Layout::Option(stored), _) => {
                self.read::<bool>()?.then(|| self.value(stored, wanted))?
            }
            (_, Layout::Option(wanted)) => {
                self.write(true)?;
                self.value(stored, wanted)
            }
            (Layout::Enum(stored), Layout::Enum(wanted)) => {
                let variant = self.copy_count()?;
                self.value(stored.get(variant)?, wanted.get(variant)?)
            }
            (Layout::List(stored), Layout::List(wanted)) => self.list(stored, wanted),
            (Layout::Tuple(stored), Layout::Tuple(wanted)) if stored.len() == wanted.len() => {
                let mut parts = stored.iter().zip(wanted);
                parts.try_for_each(|(stored, wanted)| self.value(stored, wanted))
            }
            (Layout::List(item), _) => {
                (self.read::<usize>()? == wanted.parts().len()).then_some(())?;
                wanted
                    .parts()
                    .iter()
                    .try_for_each(|part| self.value(item, part))
            }
            (_, Layout::List(item)) => {
                self.write(stored.parts().len())?;
                stored
                    .parts()
                    .iter()
                    .try_for_each(|part| self.value(part, item))
            }
            _ => None,
        }
    }

    fn list(&mut self, stored: &Layout, wanted: &Layout) -> Option<()> {
        let len = self.copy_count()?;
        self.items_left = self.items_left.checked_sub(len)?;
        (0..len).try_for_each(|_| self.value(stored, wanted))
    }

    fn copy_count(&mut self) -> Option<usize> {
        let count = self.read()?;
        self.write(count).map(|()| count)
    }

    // Whole numbers wider than a byte have the same bytes at every width.
    fn read_number(&mut self, stored: NumberType) -> Option<Number> {
        Some(match stored {
            NumberType::Bool | NumberType::Unsigned { bits: 8 } => {
                Number::Whole(self.read::<u8>()?.into())
            }
            NumberType::Signed { bits: 8 } => Number::Whole(self.read::<i8>()?.into()),
            NumberType::Unsigned { .. } => Number::Whole(self.read::<u128>()?.try_into().ok()?),
            NumberType::Signed { .. } => Number::Whole(self.read()?),
            NumberType::F32 => Number::Float(self.read::<f32>()?.into()),
            NumberType::F64 => Number::Float(self.read()?),
        })
    }

    fn write_number(&mut self, number: Number, wanted: NumberType) -> Option<()> {
        // A cast saturates, so the largest whole number would pass for a float beyond it.
        let (whole, float) = match number {
            Number::Whole(whole) => {
                let is_exact = whole as f64 as i128 == whole && whole != i128::MAX;
                (Some(whole), is_exact.then_some(whole as f64))
            }
            Number::Float(float) => {
                let is_exact = float as i128 as f64 == float && float as i128 != i128::MAX;
                (is_exact.then_some(float as i128), Some(float))
            }
        };
        match wanted {
            NumberType::Bool => self.write(whole.filter(|whole| (0..=1).contains(whole))? == 1),
            NumberType::Unsigned { bits: 8 } => self.write(u8::try_from(whole?).ok()?),
            NumberType::Signed { bits: 8 } => self.write(i8::try_from(whole?).ok()?),
            // The field's own type refuses what is too wide for it.
            NumberType::Unsigned { .. } => self.write(u128::try_from(whole?).ok()?),
            NumberType::Signed { .. } => self.write(whole?),
            NumberType::F32 => {
                let fits = |&float: &f64| f64::from(float as f32) == float || float.is_nan();
                self.write(float.filter(fits)? as f32)
            }
            NumberType::F64 => self.write(float?),
        }
    }

    fn read<T: Deserialize<'a>>(&mut self) -> Option<T> {
        let value;
        (value, self.input) = postcard::take_from_bytes(self.input).ok()?;
        Some(value)
    }

    fn write(&mut self, value: impl Serialize) -> Option<()> {
        let mut buffer = [0; 19];
        let bytes = postcard::to_slice(&value, &mut buffer).ok()?;
        self.output.try_reserve(bytes.len()).ok()?;
        self.output.extend_from_slice(bytes);
        Some(())
    }
}
