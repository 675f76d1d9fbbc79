use std::fmt::{self, Display};

/// Something that could not be carried over, and what was done instead.
///
/// Its text is a whole message, which names the node if there is one. It may quote names from the
/// file as they are, control characters included.
///
/// ```
/// use maxkit_io::{Warning, WarningKind};
///
/// let warning = Warning::geometry("node \"Pot\" has a Cloth modifier, which is not evaluated")
///     .with_node("Pot")
///     .with_class("Cloth");
/// assert_eq!(warning.kind(), WarningKind::Geometry);
/// assert_eq!((warning.node(), warning.class()), (Some("Pot"), Some("Cloth")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Warning {
    kind: WarningKind,
    message: String,
    node: Option<Box<str>>,
    class: Option<Box<str>>,
    needs_access: bool,
}

/// What a [`Warning`] means for the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// Geometry is missing, has the wrong shape, or is in the wrong place.
    Geometry,
    /// Other data is lost: a texture, a map channel, an animation, a name.
    Lost,
    /// The input was faulty, and was mended or read as it was plainly meant.
    Repaired,
    /// Nothing that shows is lost or changed.
    Note,
}

impl Warning {
    /// A warning that concerns no node or class in particular.
    pub fn new(kind: WarningKind, message: impl Display) -> Self {
        Self {
            kind,
            message: message.to_string(),
            node: None,
            class: None,
            needs_access: false,
        }
    }

    /// A warning of the kind [`WarningKind::Geometry`].
    pub fn geometry(message: impl Display) -> Self {
        Self::new(WarningKind::Geometry, message)
    }

    /// A warning of the kind [`WarningKind::Lost`].
    pub fn lost(message: impl Display) -> Self {
        Self::new(WarningKind::Lost, message)
    }

    /// A warning of the kind [`WarningKind::Repaired`].
    pub fn repaired(message: impl Display) -> Self {
        Self::new(WarningKind::Repaired, message)
    }

    /// A warning of the kind [`WarningKind::Note`].
    pub fn note(message: impl Display) -> Self {
        Self::new(WarningKind::Note, message)
    }

    /// Records the name of the node that it concerns. The message does not change, and should have
    /// that name in double quotes.
    #[must_use]
    pub fn with_node(mut self, name: &str) -> Self {
        self.node = Some(name.into());
        self
    }

    /// Records the class that it concerns. The message does not change.
    #[must_use]
    pub fn with_class(mut self, name: &str) -> Self {
        self.class = Some(name.into());
        self
    }

    /// Records that a file was out of reach, and that [`FileAccess::Anywhere`](crate::FileAccess) or
    /// a texture folder could bring it in. Pass [`Error::needs_access`](crate::Error::needs_access)
    /// of the error that the warning tells of. The message does not change.
    #[must_use]
    pub fn with_needs_access(mut self, needs_access: bool) -> Self {
        self.needs_access = needs_access;
        self
    }

    /// Whether wider file access could mend it, so that a program can name its own setting for that.
    pub fn needs_access(&self) -> bool {
        self.needs_access
    }

    /// Replaces the message, and keeps the rest.
    #[must_use]
    pub fn with_message(mut self, message: impl Display) -> Self {
        self.message = message.to_string();
        self
    }

    /// What it means for the result.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// The text, as `Display` shows it.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The name of the node that it concerns, if it concerns one.
    pub fn node(&self) -> Option<&str> {
        self.node.as_deref()
    }

    /// The class of the object, modifier, controller or material that it concerns, as the file
    /// names it. For `.max` it is the English name of a class that maxkit knows. For glTF it is the
    /// name of an extension.
    pub fn class(&self) -> Option<&str> {
        self.class.as_deref()
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl WarningKind {
    /// The name in lower case: `geometry`, `lost`, `repaired` or `note`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Geometry => "geometry",
            Self::Lost => "lost",
            Self::Repaired => "repaired",
            Self::Note => "note",
        }
    }
}

impl Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
