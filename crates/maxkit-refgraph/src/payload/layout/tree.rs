//! The layout of a type's values in postcard's wire format.

/// Layouts are traced and parsed no deeper than this, which bounds all recursion over them.
pub(super) const MAX_DEPTH: u32 = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Layout {
    /// Tracing did not get here.
    #[default]
    Unknown,
    Number(NumberType),
    Text,
    Handle,
    Option(Box<Layout>),
    /// A sequence, or a map as a sequence of pairs.
    List(Box<Layout>),
    /// A struct, a tuple or an array.
    Tuple(Vec<Layout>),
    Enum(Vec<Layout>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum NumberType {
    Bool,
    Unsigned { bits: u8 },
    Signed { bits: u8 },
    F32,
    F64,
}

impl Layout {
    /// The layout without tuples in tuples and tuples of one, which leave no trace in the bytes.
    pub(super) fn flattened(self) -> Self {
        match self {
            Self::Option(item) => Self::Option(Box::new(item.flattened())),
            Self::List(item) => Self::List(Box::new(item.flattened())),
            Self::Enum(variants) => Self::Enum(variants.into_iter().map(Self::flattened).collect()),
            Self::Tuple(nested) => {
                let mut parts = Vec::new();
                for part in nested {
                    parts.extend_from_slice(part.flattened().parts());
                }
                match parts.len() {
                    1 => parts.remove(0),
                    _ => Self::Tuple(parts),
                }
            }
            leaf => leaf,
        }
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Tuple(parts) => parts,
            single => std::slice::from_ref(single),
        }
    }

    /// Whether this layout's bytes mean the same in `wanted`, as far as both are known.
    pub(super) fn reads_as(&self, wanted: &Self) -> bool {
        for pair in self.parts().iter().zip(wanted.parts()) {
            let is_same = match pair {
                (Self::Unknown, _) | (_, Self::Unknown) => return true,
                (Self::Option(stored), Self::Option(wanted))
                | (Self::List(stored), Self::List(wanted)) => stored.reads_as(wanted),
                (Self::Enum(stored), Self::Enum(wanted)) => {
                    let mut variants = stored.iter().zip(wanted);
                    variants.all(|(stored, wanted)| stored.reads_as(wanted))
                }
                (stored, wanted) => stored == wanted,
            };
            if !is_same {
                return false;
            }
        }
        self.parts().len() == wanted.parts().len()
    }
}
