//! A layout as the text that a file holds, such as `[(f32,?text)]`.

use std::fmt;

use super::tree::{Layout, MAX_DEPTH, NumberType};

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = |[open, close]: [char; 2], items: &[Self]| {
            let items: Vec<_> = items.iter().map(Self::to_string).collect();
            write!(f, "{open}{}{close}", items.join(","))
        };
        match self {
            Self::Tuple(parts) => list(['(', ')'], parts),
            Self::Enum(variants) => list(['<', '>'], variants),
            Self::List(item) => write!(f, "[{item}]"),
            Self::Option(item) => write!(f, "?{item}"),
            Self::Unknown => f.write_str("_"),
            Self::Text => f.write_str("text"),
            Self::Handle => f.write_str("handle"),
            Self::Number(NumberType::Bool) => f.write_str("bool"),
            Self::Number(NumberType::Unsigned { bits }) => write!(f, "u{bits}"),
            Self::Number(NumberType::Signed { bits }) => write!(f, "i{bits}"),
            Self::Number(NumberType::F32) => f.write_str("f32"),
            Self::Number(NumberType::F64) => f.write_str("f64"),
        }
    }
}

impl Layout {
    pub(super) fn parse(mut text: &str) -> Option<Self> {
        let layout = take_layout(&mut text, 0)?;
        text.is_empty().then(|| layout.flattened())
    }
}

fn take(text: &mut &str, mark: char) -> bool {
    text.strip_prefix(mark).map(|rest| *text = rest).is_some()
}

fn take_layout(text: &mut &str, depth: u32) -> Option<Layout> {
    // A variant or a map's entry is a level of the text that tracing does not count.
    let below = Some(depth + 1).filter(|&depth| depth <= 2 * MAX_DEPTH + 2)?;
    if take(text, '?') {
        Some(Layout::Option(Box::new(take_layout(text, below)?)))
    } else if take(text, '[') {
        let item = take_layout(text, below)?;
        take(text, ']').then(|| Layout::List(Box::new(item)))
    } else if take(text, '(') {
        take_list(text, ')', below).map(Layout::Tuple)
    } else if take(text, '<') {
        take_list(text, '>', below).map(Layout::Enum)
    } else {
        let word;
        (word, *text) = text.split_at(text.find([',', ']', ')', '>']).unwrap_or(text.len()));
        leaf(word)
    }
}

fn take_list(text: &mut &str, close: char, depth: u32) -> Option<Vec<Layout>> {
    let mut items = Vec::new();
    while !take(text, close) {
        (items.is_empty() || take(text, ',')).then_some(())?;
        items.push(take_layout(text, depth)?);
    }
    Some(items)
}

fn leaf(word: &str) -> Option<Layout> {
    let bits = || {
        let bits = word.get(1..)?.parse().ok();
        bits.filter(|bits| matches!(bits, 8 | 16 | 32 | 64 | 128))
    };
    Some(Layout::Number(match word {
        "_" => return Some(Layout::Unknown),
        "text" => return Some(Layout::Text),
        "handle" => return Some(Layout::Handle),
        "bool" => NumberType::Bool,
        "f32" => NumberType::F32,
        "f64" => NumberType::F64,
        _ if word.starts_with('u') => NumberType::Unsigned { bits: bits()? },
        _ if word.starts_with('i') => NumberType::Signed { bits: bits()? },
        _ => return None,
    }))
}
