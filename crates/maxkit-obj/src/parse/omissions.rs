//! What a file says that a scene has no place for. Each kind is reported once.

use std::collections::BTreeMap;

use maxkit_io::{Warning, WarningKind};

use crate::text::quoted;

/// So many unknown keywords are named; a file of prose could bring millions.
const MOST_KINDS: usize = 20;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Omission {
    Lines,
    Points,
    FreeForm,
    Weights,
    Alpha,
    Polypaint,
    Statement(Vec<u8>),
    OtherStatements,
}

impl Omission {
    /// For a statement that the reader does not handle, or `None` if this is no keyword at all.
    pub(super) fn of_keyword(keyword: &[u8]) -> Option<Self> {
        let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || *byte == b'_';
        match keyword {
            b"l" => Some(Self::Lines),
            b"p" => Some(Self::Points),
            b"vp" | b"cstype" | b"deg" | b"bmat" | b"step" | b"curv" | b"curv2" | b"surf"
            | b"parm" | b"trim" | b"hole" | b"scrv" | b"sp" | b"end" | b"con" | b"mg"
            | b"ctech" | b"stech" => Some(Self::FreeForm),
            _ => keyword
                .iter()
                .all(is_letter)
                .then(|| Self::Statement(keyword.to_vec())),
        }
    }

    fn subject(&self) -> String {
        match self {
            Self::Lines => "lines (`l`)",
            Self::Points => "points (`p`)",
            Self::FreeForm => "free-form curves and surfaces",
            Self::Weights => "vertex weights",
            Self::Alpha => "the alpha values of vertex colours",
            Self::Polypaint => "vertex colours in `#MRGB` comments",
            Self::Statement(keyword) => return format!("{} statements", quoted(keyword)),
            Self::OtherStatements => "other unknown statements",
        }
        .to_owned()
    }
}

/// For each kind, its first line and how often it occurs.
#[derive(Default)]
pub(super) struct Omissions(BTreeMap<Omission, (u64, u64)>);

impl Omissions {
    #[cold]
    pub(super) fn add(&mut self, mut omission: Omission, line: u64) {
        let is_new_keyword =
            matches!(omission, Omission::Statement(_)) && !self.0.contains_key(&omission);
        if is_new_keyword && self.0.len() >= MOST_KINDS {
            omission = Omission::OtherStatements;
        }
        self.0.entry(omission).or_insert((line, 0)).1 += 1;
    }

    /// The first line with a keyword that OBJ's geometry does not have.
    pub(super) fn first_unknown(&self) -> Option<(u64, &[u8])> {
        let unknown = self
            .0
            .iter()
            .filter_map(|(omission, &(line, _))| match omission {
                Omission::Statement(keyword) => Some((line, &keyword[..])),
                _ => None,
            });
        unknown.min()
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.0.iter().map(|(omission, (line, count))| {
            let kind = match omission {
                Omission::Lines | Omission::Points | Omission::FreeForm => WarningKind::Geometry,
                _ => WarningKind::Lost,
            };
            let subject = omission.subject();
            Warning::new(
                kind,
                format_args!("line {line}: {subject} are left out ({count} in all)"),
            )
        })
    }
}
