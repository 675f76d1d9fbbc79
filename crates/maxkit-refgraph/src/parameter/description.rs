//! What a class says about one of its parameters.

use std::fmt;
use std::ops::RangeInclusive;

use super::error::{ParameterError, ParameterErrorKind};
use super::value::{ParameterKind, ParameterValue};

/// Identifies a parameter within its class for good, so that its name may change.
#[doc(alias = "ParamID")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ParameterId(pub u32);

/// What a panel needs to know of a parameter.
#[doc(alias = "ParamDef")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParameterInfo {
    id: ParameterId,
    name: &'static str,
    kind: ParameterKind,
    item_kind: ParameterKind,
    help: &'static str,
    range: Option<(f64, f64)>,
    choices: &'static [&'static str],
}

/// A parameter of the class `T`: its description, and how it is read and written.
///
/// `#[derive(Class)]` makes one for each field marked `#[param]`. Write one yourself for a value
/// that is worked out from the fields, or in a class that is written by hand.
///
/// ```
/// use maxkit_refgraph::*;
///
/// #[derive(Clone)]
/// struct Disc {
///     radius: f32,
/// }
///
/// impl Class for Disc {
///     const ID: ClassId = ClassId(0x1d6e_52b0, 0x77c1_09a4);
///     const NAME: &str = "Disc";
///     const PARAMETERS: &[Parameter<Self>] = &[Parameter::new(
///         ParameterInfo::new(ParameterId(0), "diameter", ParameterKind::Length),
///         |disc| (2.0 * disc.radius).into(),
///         |disc, value| f32::from_value(value).map(|diameter| disc.radius = diameter / 2.0),
///     )];
/// }
///
/// let mut graph = Graph::new();
/// let disc = graph.add(Disc { radius: 1.0 });
/// graph.set_parameter(disc, "diameter", 5.0)?;
/// assert_eq!(graph[disc].radius, 2.5);
/// # Ok::<(), GraphError>(())
/// ```
pub struct Parameter<T> {
    pub(crate) info: ParameterInfo,
    pub(crate) get: fn(&T) -> ParameterValue,
    set: fn(&mut T, ParameterValue) -> Result<(), String>,
}

impl ParameterInfo {
    /// A description without help, a range or choices.
    pub const fn new(id: ParameterId, name: &'static str, kind: ParameterKind) -> Self {
        Self {
            id,
            name,
            kind,
            item_kind: kind,
            help: "",
            range: None,
            choices: &[],
        }
    }

    /// This description with a [`help`](Self::help) text.
    #[must_use]
    pub const fn with_help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// This description of an option or a list, with an [`item_kind`](Self::item_kind).
    #[must_use]
    pub const fn with_item_kind(self, item_kind: ParameterKind) -> Self {
        Self { item_kind, ..self }
    }

    /// This description with a [`range`](Self::range).
    #[must_use]
    pub const fn with_range(self, range: RangeInclusive<f64>) -> Self {
        Self {
            range: Some((*range.start(), *range.end())),
            ..self
        }
    }

    /// This description with [`choices`](Self::choices).
    #[must_use]
    pub const fn with_choices(self, choices: &'static [&'static str]) -> Self {
        Self { choices, ..self }
    }

    /// The number by which files know the parameter.
    pub const fn id(&self) -> ParameterId {
        self.id
    }

    /// The name by which it is read and set.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What it holds.
    pub const fn kind(&self) -> ParameterKind {
        self.kind
    }

    /// What an option or a list holds, to which the range applies. Any other parameter gives its
    /// own kind.
    pub const fn item_kind(&self) -> ParameterKind {
        self.item_kind
    }

    /// What it does, for a tooltip. A derived class takes it from the field's doc comment.
    pub const fn help(&self) -> &'static str {
        self.help
    }

    /// The numbers that it takes, if they are limited. An open end is infinite.
    pub fn range(&self) -> Option<RangeInclusive<f64>> {
        self.range.map(|(least, most)| least..=most)
    }

    /// The names that a choice takes. Other kinds have none.
    pub const fn choices(&self) -> &'static [&'static str] {
        self.choices
    }

    /// Checks the value and gives it to `set`. It is not generic, so that classes share its code.
    fn assign(
        &self,
        class: &str,
        value: &ParameterValue,
        set: &mut dyn FnMut(ParameterValue) -> Result<(), String>,
    ) -> Result<(), ParameterError> {
        let refuse =
            |kind, expected: &str| ParameterError::refused(kind, class, self.name, expected, value);
        if !self.takes(value) {
            return Err(refuse(ParameterErrorKind::WrongKind, &self.expectation()));
        }
        let is_unlisted = self.kind == ParameterKind::Choice
            && matches!(value, ParameterValue::Text(name) if !self.choices.contains(&name.as_str()));
        if is_unlisted || !value.all_items(&|item| self.admits(item)) {
            return Err(refuse(ParameterErrorKind::OutOfRange, &self.expectation()));
        }
        if !value.all_items(&ParameterValue::is_finite) {
            return Err(refuse(ParameterErrorKind::OutOfRange, "finite numbers"));
        }
        set(value.clone()).map_err(|expected| refuse(ParameterErrorKind::OutOfRange, &expected))
    }

    fn takes(&self, value: &ParameterValue) -> bool {
        match (self.kind, value) {
            (ParameterKind::Optional, _) | (ParameterKind::List, ParameterValue::List(_)) => {
                value.all_items(&|item| self.item_kind.takes(item))
            }
            (kind, _) => kind.takes(value),
        }
    }

    fn expectation(&self) -> String {
        let item = self.item_expectation();
        match self.kind {
            ParameterKind::Optional => format!("none or {item}"),
            ParameterKind::List => format!("a list, each item {item}"),
            _ => item,
        }
    }

    fn item_expectation(&self) -> String {
        let kind = self.item_kind.expectation();
        let bound = ParameterValue::Number;
        match self.range {
            _ if self.kind == ParameterKind::Choice => {
                format!("one of {}", self.choices.join(", "))
            }
            Some((least, f64::INFINITY)) => format!("{kind} of at least {}", bound(least)),
            Some((f64::NEG_INFINITY, most)) => format!("{kind} of at most {}", bound(most)),
            Some((least, most)) => format!("{kind} from {} to {}", bound(least), bound(most)),
            None => kind.to_owned(),
        }
    }

    fn admits(&self, value: &ParameterValue) -> bool {
        let Some((range, number)) = self.range().zip(value.as_number()) else {
            return true;
        };
        // An `f32` field has its bounds rounded, so 0.1 must pass for a bound of `0.1_f32`.
        range.contains(&number) || range.contains(&f64::from(number as f32))
    }
}

impl<T> Parameter<T> {
    /// A parameter that is read with `get` and written with `set`.
    ///
    /// `set` is given only finite values of the right kind and range. If it refuses one, it
    /// changes nothing, and its error says what it takes, as in "an even number".
    pub const fn new(
        info: ParameterInfo,
        get: fn(&T) -> ParameterValue,
        set: fn(&mut T, ParameterValue) -> Result<(), String>,
    ) -> Self {
        Self { info, get, set }
    }

    pub(crate) fn assign(
        &self,
        object: &mut T,
        class: &str,
        value: &ParameterValue,
    ) -> Result<(), ParameterError> {
        self.info
            .assign(class, value, &mut |value| (self.set)(object, value))
    }
}

impl<T> fmt::Debug for Parameter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Parameter").field(&self.info).finish()
    }
}
