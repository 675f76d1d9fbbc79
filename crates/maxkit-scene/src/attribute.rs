use maxkit_math::Point3;
use maxkit_refgraph::{ChunkReader, ChunkWriter, ParameterValue, PayloadError, Tag};
use serde::{Deserialize, Serialize};

/// Each attribute has a chunk of its own, so that a later kind of value can have another tag.
const ATTRIBUTE: Tag = Tag(110);

/// A named value that a user has added to a node or a material.
///
/// ```
/// use maxkit_scene::Node;
/// use maxkit_scene::organisation::{Attribute, AttributeValue};
///
/// let mut door = Node::new("Door");
/// door.attributes.push(Attribute::new("locked", AttributeValue::Flag(true)).in_group("game"));
/// assert_eq!(door.attribute("locked"), Some(&AttributeValue::Flag(true)));
/// ```
#[doc(alias = "CustAttrib")]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attribute {
    /// The name of the definition or the panel that it belongs to. It may be empty.
    pub group: String,
    /// Its own name.
    pub name: String,
    /// Its value.
    pub value: AttributeValue,
}

/// The value of an [`Attribute`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum AttributeValue {
    /// On or off.
    Flag(bool),
    /// A whole number.
    Integer(i64),
    /// A number without a unit. A percentage is a fraction, so 100 % is 1.
    Number(f32),
    /// A number of radians.
    Angle(f32),
    /// A number of the scene's units. On a node, it is
    /// [converted](crate::Scene::convert_unit) with the node.
    Length(f32),
    /// Any text.
    Text(String),
    /// A point or a direction.
    Point(Point3),
    /// Red, green and blue, from 0 to 1.
    Color(Point3),
}

impl Attribute {
    /// An attribute that is in no group.
    pub fn new(name: impl Into<String>, value: AttributeValue) -> Self {
        Self {
            group: String::new(),
            name: name.into(),
            value,
        }
    }

    /// This attribute in another [`group`](Self::group).
    #[must_use]
    pub fn in_group(self, group: impl Into<String>) -> Self {
        let group = group.into();
        Self { group, ..self }
    }

    pub(crate) fn save_all(all: &[Self], out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        all.iter()
            .try_for_each(|it| out.value(ATTRIBUTE, &(&it.group, &it.name, &it.value)))
    }

    pub(crate) fn load_all(input: &mut ChunkReader<'_>) -> Result<Vec<Self>, PayloadError> {
        let mut all = Vec::new();
        while input.contains(ATTRIBUTE) {
            let (group, name, value) = input.value(ATTRIBUTE)?;
            all.push(Self { group, name, value });
        }
        Ok(all)
    }
}

/// The plain value, for a panel or a format that does not tell an angle from another number.
impl From<&AttributeValue> for ParameterValue {
    fn from(value: &AttributeValue) -> Self {
        use AttributeValue::{Angle, Color, Flag, Integer, Length, Number, Point, Text};
        match *value {
            Flag(flag) => flag.into(),
            Integer(number) => number.into(),
            Number(number) | Angle(number) | Length(number) => number.into(),
            Text(ref text) => text.as_str().into(),
            Point(point) | Color(point) => point.into(),
        }
    }
}
