//! What a file says that is left out or repaired. Each kind is reported once.

use std::collections::BTreeMap;

use maxkit_io::Warning;

use crate::pool::Pool;
use crate::text::quoted;

/// So many unknown keywords are named; a file of prose could bring millions.
const MOST_KINDS: usize = 20;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Notice {
    FreeForm,
    Weights,
    Polypaint,
    LineUvws,
    ShortFace,
    ShortLine,
    Dangling(Pool),
    BadPoint(Pool),
    ExtraNumbers,
    Smoothing,
    ForeignComment,
    Statement(Vec<u8>),
    OtherStatements,
}

impl Notice {
    /// For a statement that the reader does not handle, or `None` if this is no keyword at all.
    pub(super) fn of_keyword(keyword: &[u8]) -> Option<Self> {
        let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        match keyword {
            b"vp" | b"cstype" | b"deg" | b"bmat" | b"step" | b"curv" | b"curv2" | b"surf"
            | b"parm" | b"trim" | b"hole" | b"scrv" | b"sp" | b"end" | b"con" | b"mg"
            | b"ctech" | b"stech" => Some(Self::FreeForm),
            [b'/', b'/', ..] | [b';' | b'%', ..] => Some(Self::ForeignComment),
            // Skipping what may be a point or a face would misread the file.
            [b'0'..=b'9', ..] | [_, b'0'..=b'9', ..] | [b'v', b't' | b'n', b'0'..=b'9', ..] => None,
            _ => (keyword.iter().all(is_letter)).then(|| Self::Statement(keyword.to_vec())),
        }
    }

    fn warning(&self) -> Warning {
        let left_out = |subject: &str| format!("{subject} are left out");
        match self {
            Self::FreeForm => Warning::geometry(left_out("free-form curves and surfaces")),
            Self::Weights => Warning::lost(left_out("vertex weights")),
            Self::Polypaint => Warning::lost(left_out("vertex colours in `#MRGB` comments")),
            Self::LineUvws => Warning::lost(left_out("the texture vertices and normals of lines")),
            Self::ShortFace => Warning::repaired(left_out("faces of fewer than 3 corners")),
            Self::ShortLine => Warning::repaired(left_out("lines of fewer than 2 vertices")),
            Self::Dangling(pool) => Warning::repaired(format_args!(
                "indices of a {} that the file does not have are ignored",
                pool.noun()
            )),
            Self::BadPoint(Pool::Positions) => {
                Warning::repaired(left_out("vertex colours that are not finite"))
            }
            Self::BadPoint(Pool::Uvws) => {
                Warning::repaired("texture coordinates that are missing or not finite are set to 0")
            }
            Self::BadPoint(Pool::Normals) => {
                Warning::repaired("normals that are short or not finite are computed anew")
            }
            Self::ExtraNumbers => Warning::repaired(left_out("numbers after a point's third")),
            Self::Smoothing => Warning::repaired("an `s` with no number is taken as `s off`"),
            Self::ForeignComment => Warning::repaired("comments without a `#` are skipped"),
            Self::Statement(keyword) => {
                Warning::lost(left_out(&format!("{} statements", quoted(keyword))))
            }
            Self::OtherStatements => Warning::lost(left_out("other unknown statements")),
        }
    }
}

/// For each kind, its first line and how often it occurs.
#[derive(Default)]
pub(super) struct Notices(BTreeMap<Notice, (u64, u64)>);

impl Notices {
    #[cold]
    pub(super) fn add(&mut self, notice: Notice, line: u64) {
        self.add_many(notice, line, 1);
    }

    pub(super) fn add_many(&mut self, mut notice: Notice, line: u64, count: u64) {
        let is_new_keyword =
            matches!(notice, Notice::Statement(_)) && !self.0.contains_key(&notice);
        if is_new_keyword && self.0.len() >= MOST_KINDS {
            notice = Notice::OtherStatements;
        }
        let entry = self.0.entry(notice).or_insert((line, 0));
        *entry = (entry.0.min(line), entry.1 + count);
    }

    /// The first line with a keyword that OBJ's geometry does not have.
    pub(super) fn first_unknown(&self) -> Option<(u64, &[u8])> {
        let unknown = self
            .0
            .iter()
            .filter_map(|(notice, &(line, _))| match notice {
                Notice::Statement(keyword) => Some((line, &keyword[..])),
                _ => None,
            });
        unknown.min()
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.0.iter().map(|(notice, (line, count))| {
            let warning = notice.warning();
            let message = format!("line {line}: {warning} ({count} in all)");
            warning.with_message(message)
        })
    }
}
