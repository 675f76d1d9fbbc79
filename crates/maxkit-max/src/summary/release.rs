use std::fmt;

use crate::storage::ChunkId;

/// A release of 3ds Max. It displays as people know it: `9`, `2008`, `2024`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Release(u16);

const FIRST_NAMED_BY_YEAR: u16 = 10;
const YEAR_OFFSET: u16 = 1998;

/// The id of the scene's top chunk, and the first and last version known to write it.
const FORMATS: [(ChunkId, u16, u16); 19] = [
    (0x2004, 3, 3),
    (0x2006, 4, 4),
    (0x2009, 6, 6),
    (0x200E, 9, 9),
    (0x200F, 10, 10),
    (0x2011, 11, 11),
    (0x2012, 12, 12),
    (0x2013, 13, 13),
    (0x2014, 14, 14),
    (0x2017, 15, 15),
    (0x2019, 16, 16),
    (0x2020, 17, 17),
    (0x2021, 18, 18),
    (0x2022, 19, 19),
    (0x2023, 20, 21),
    (0x2025, 22, 22),
    (0x2027, 24, 24),
    (0x2028, 25, 25),
    (0x2029, 26, 26),
];

impl Release {
    /// The internal version number: 9 for 3ds Max 9, 10 for 2008, 26 for 2024.
    pub fn version(self) -> u16 {
        self.0
    }

    /// For a file without a description. The program that saved it may be newer than its format.
    pub(crate) fn of_format(format: ChunkId, program_version: Option<u16>) -> Option<Self> {
        match FORMATS.iter().find(|(id, ..)| *id == format) {
            Some(&(_, first, last)) => {
                Some(Self(program_version.unwrap_or(first).clamp(first, last)))
            }
            None => program_version.and_then(Self::new),
        }
    }

    /// From a line in any language that ends in a version, such as `17,00`.
    pub(super) fn named_in(line: &str) -> Option<Self> {
        let line = line.trim_end();
        let label = line.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
        let major = line[label.len()..].split(['.', ',']).next()?;
        Self::new(major.parse().ok()?)
    }

    fn new(version: u16) -> Option<Self> {
        (1..100).contains(&version).then_some(Self(version))
    }
}

impl fmt::Display for Release {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = if self.0 < FIRST_NAMED_BY_YEAR {
            0
        } else {
            YEAR_OFFSET
        };
        (self.0 + offset).fmt(f)
    }
}
