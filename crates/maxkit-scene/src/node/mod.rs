mod group;
mod parts;
mod switches;
mod user_text;

pub use group::Group;
use parts::KeptParts;
pub(crate) use switches::{OwnSwitches, Switches};

use maxkit_math::{AffineParts, Matrix3, Point3, Quat};
use maxkit_refgraph::{
    ChunkReader, ChunkWriter, Class, Flow, Graph, Handle, LinkKind, Notice, Parameter, ParameterId,
    ParameterInfo, ParameterKind, ParameterType, PayloadError, Remap, Slot, Tag,
};

use crate::app_data::AppData;
use crate::attribute::{Attribute, AttributeValue};
use crate::cache::{Cache, Timed};
use crate::families;
use crate::motion::{KeyedMotion, compose, signed_parts};
use crate::stored::{LaterSettings, later_settings};

const PLACEMENT: Tag = Tag(0);
const HIDDEN: Tag = Tag(4);
const RANK: Tag = Tag(8);
const FROZEN: Tag = Tag(9);
const RENDERABLE: Tag = Tag(10);
const USER_TEXT: Tag = Tag(11);
const GROUP_IS_OPEN: Tag = Tag(12);
const OWN_SWITCHES: Tag = Tag(13);
const DISPLAY: Tag = Tag(14);

pub(crate) const TRANSFORM: ParameterId = ParameterId(2);
pub(crate) const OBJECT_OFFSET: ParameterId = ParameterId(3);
pub(crate) const POSITION: ParameterId = ParameterId(5);
pub(crate) const ROTATION: ParameterId = ParameterId(6);
pub(crate) const SCALE: ParameterId = ParameterId(7);
/// A node with this [rank](Node::rank) or a higher one was merged. It keeps its order among such
/// nodes, but comes after the siblings that were there before, ranked or not.
pub(crate) const FIRST_MERGED_RANK: u32 = 1 << 31;

/// The parameters that move a node.
pub(crate) const PLACEMENT_PARAMETERS: [ParameterId; 4] = [TRANSFORM, POSITION, ROTATION, SCALE];

/// A named place in a scene, which may show an object. Its parent, stack and material are links,
/// set through the [`Scene`](crate::Scene).
///
/// Besides its fields, it has the parameters `position`, `rotation` and `scale`. They are the
/// [parts](Self::parts) of its `transform`, and each can be set or animated alone.
///
/// ```
/// use maxkit_math::{Matrix3, Point3};
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let table = scene.add_node(Node::new("Table").with_transform(Matrix3::from_translation(Point3::X)));
/// let cup = scene.add_node(Node::new("Cup").with_transform(Matrix3::from_translation(Point3::Z)));
/// scene.set_parent(cup, Some(table))?;
/// assert_eq!(scene.world_transform(cup)?.translation(), Point3::new(1.0, 0.0, 1.0));
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "INode")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0002), super_id = families::NODE)]
#[class(parameters(POSITION_PARAMETER, ROTATION_PARAMETER, SCALE_PARAMETER))]
#[class(save = Self::write, load = Self::read, notify = Self::drop_caches)]
#[class(offers(dyn LaterSettings))]
#[class(remap = Self::share_material, label = Self::shown_name)]
// The parent is weak, so that a clone stays under the original's parent unless that is cloned
// too, and a partial save leaves the parent out.
#[slot(PARENT: weak)]
#[slot(STACK: strong)]
#[slot(MATERIAL: strong)]
pub struct Node {
    /// The name. Names need not be unique.
    #[param(id = 1)]
    pub name: String,
    /// From the node's space into its parent's.
    #[param(id = 2)]
    pub transform: Matrix3,
    /// From the object's space into the node's. Children do not inherit it.
    #[param(id = 3)]
    pub object_offset: Matrix3,
    /// Whether the node is left out of pictures. Its children do not inherit this.
    #[param(id = 4)]
    pub hidden: bool,
    /// Whether the node is drawn but cannot be picked. Its children do not inherit this.
    #[doc(alias = "IsFrozen")]
    #[param(id = 9)]
    pub frozen: bool,
    /// Whether a renderer draws the node. One that is not renderable is still seen in an editor.
    #[param(id = 10)]
    pub renderable: bool,
    /// Whether a renderer lets it cast shadows.
    #[doc(alias = "CastShadows")]
    #[param(id = 15)]
    pub casts_shadows: bool,
    /// Whether a renderer lets shadows fall on it.
    #[doc(alias = "RcvShadows")]
    #[param(id = 16)]
    pub receives_shadows: bool,
    /// Whether an editor draws it so that what is behind shows through. A renderer ignores this.
    #[doc(alias = "GetXRayMtl")]
    #[param(id = 17)]
    pub see_through: bool,
    /// The user's own notes, whose lines are mostly `key = value`.
    #[doc(alias = "GetUserPropBuffer")]
    #[param(id = 11)]
    pub user_text: String,
    /// The state of the group that the node is the head of, if it is one.
    #[doc(alias = "IsGroupHead")]
    #[field(skip)]
    pub group: Option<Group>,
    /// Its custom attributes, in the order that a panel shows them.
    #[field(skip)]
    pub attributes: Vec<Attribute>,
    /// Data of other programs.
    #[field(skip)]
    pub app_data: AppData,
    /// Its place among its siblings. Those that have none come last, by age.
    #[field(id = 8)]
    pub(crate) rank: Option<u32>,
    #[field(skip)]
    pub(crate) own_switches: OwnSwitches,
    #[field(skip)]
    pub(crate) kept_parts: KeptParts,
    #[field(skip)]
    pub(crate) world: Cache<Timed<Matrix3>>,
    /// `None` inside if it takes more than keys to place the node.
    #[field(skip)]
    pub(crate) motion: Cache<Option<Box<KeyedMotion>>>,
}

const POSITION_PARAMETER: Parameter<Node> = Parameter::new(
    ParameterInfo::new(POSITION, "position", ParameterKind::Point)
        .with_help("Where the node is, in its parent's space."),
    |node| node.transform.translation().into(),
    |node, value| {
        node.transform = node.transform.with_translation(Point3::from_value(value)?);
        Ok(())
    },
);

const ROTATION_PARAMETER: Parameter<Node> = Parameter::new(
    ParameterInfo::new(ROTATION, "rotation", ParameterKind::Rotation)
        .with_help("How the node is turned, in its parent's space."),
    |node| node.parts().rotation.into(),
    |node, value| {
        let (rotation, parts) = (Quat::from_value(value)?, node.parts());
        if rotation != parts.rotation {
            let rotation = (rotation.try_normalize()).ok_or("a quaternion that is not zero")?;
            node.set_parts(AffineParts { rotation, ..parts });
        }
        Ok(())
    },
);

const SCALE_PARAMETER: Parameter<Node> = Parameter::new(
    ParameterInfo::new(SCALE, "scale", ParameterKind::Point).with_help(
        "How the node is stretched along its own axes. A mirror that was set as a matrix is negative on all three.",
    ),
    |node| node.parts().scale.into(),
    |node, value| {
        let (scale, parts) = (Point3::from_value(value)?, node.parts());
        if scale != parts.scale {
            node.set_parts(AffineParts { scale, ..parts });
        }
        Ok(())
    },
);

later_settings!(
    Node,
    "groups, user text, attributes, or switches for freezing and rendering",
    |node| {
        let has_data =
            node.group.is_some() || !node.user_text.is_empty() || !node.attributes.is_empty();
        has_data || node.frozen || !node.renderable || !node.has_usual_display()
    }
);

impl Default for Node {
    fn default() -> Self {
        Self {
            name: String::new(),
            transform: Matrix3::IDENTITY,
            object_offset: Matrix3::IDENTITY,
            hidden: false,
            frozen: false,
            renderable: true,
            casts_shadows: true,
            receives_shadows: true,
            see_through: false,
            user_text: String::new(),
            group: None,
            attributes: Vec::new(),
            app_data: AppData::default(),
            rank: None,
            own_switches: OwnSwitches::default(),
            kept_parts: KeptParts::default(),
            world: Cache::default(),
            motion: Cache::default(),
        }
    }
}

impl Node {
    /// A node at its parent's origin.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
    }

    /// This node with another [`transform`](Self::transform).
    #[must_use]
    pub fn with_transform(self, transform: Matrix3) -> Self {
        Self { transform, ..self }
    }

    /// The [`transform`](Self::transform) as the parameters `position`, `rotation` and `scale` show
    /// it. Keys for one of the three are combined with the other two. A mirror is in the scale.
    ///
    /// A rotation and a scale that were set as parameters are kept as they were given, even where
    /// the matrix cannot tell them.
    ///
    /// ```
    /// use maxkit_math::{Point3, Quat};
    /// use maxkit_scene::{Node, Scene};
    ///
    /// let mut scene = Scene::new();
    /// let (door, open) = (scene.add_node(Node::new("Door")), Quat::new(0.0, 0.0, 1.0, 0.0));
    /// scene.graph_mut().set_parameter(door, "rotation", open)?;
    /// scene.graph_mut().set_parameter(door, "scale", Point3::ZERO)?;
    /// assert!(scene[door].parts().rotation.z.abs() > 0.999);
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    pub fn parts(&self) -> AffineParts {
        self.parts_of(&self.transform)
    }

    /// The parts that the node would have with this transform.
    pub(crate) fn parts_of(&self, transform: &Matrix3) -> AffineParts {
        let kept = self.kept_parts.making(transform);
        kept.unwrap_or_else(|| signed_parts(transform))
    }

    fn set_parts(&mut self, parts: AffineParts) {
        (self.transform, self.kept_parts) = (compose(&parts), KeptParts::of(parts));
    }

    /// Scales the node about its parent's origin.
    pub(crate) fn scale_by(&mut self, factor: f32) {
        match self.kept_parts.making(&self.transform) {
            Some(parts) => self.set_parts(AffineParts {
                translation: parts.translation * factor,
                scale: parts.scale * factor,
                ..parts
            }),
            None => self.transform *= Matrix3::from_scale(Point3::splat(factor)),
        }
    }

    /// The lines of the [`user_text`](Self::user_text) as keys and values, without the spaces
    /// around them. A line without `=` is a key whose value is empty.
    ///
    /// ```
    /// let mut door = maxkit_scene::Node::new("Door");
    /// door.user_text = "mass = 40\r\nstatic".into();
    /// door.set_user_property("Mass", Some("55"));
    /// assert!(door.user_properties().eq([("Mass", "55"), ("static", "")]));
    /// assert_eq!(door.user_property("mass"), Some("55"));
    /// ```
    pub fn user_properties(&self) -> impl Iterator<Item = (&str, &str)> {
        user_text::pairs(&self.user_text)
    }

    /// The value of the first [user property](Self::user_properties) with this key. The case of
    /// ASCII letters does not matter.
    #[doc(alias = "GetUserPropString", alias = "UserPropExists")]
    pub fn user_property(&self, key: &str) -> Option<&str> {
        let mut pairs = self.user_properties();
        pairs.find_map(|(own, value)| own.eq_ignore_ascii_case(key).then_some(value))
    }

    /// Sets a [user property](Self::user_properties), or with `None` removes it. The other lines
    /// stay as they are. A line break in the key or the value, and `=` in the key, become spaces.
    #[doc(alias = "SetUserPropString")]
    pub fn set_user_property(&mut self, key: &str, value: Option<&str>) {
        self.user_text = user_text::with_value(&self.user_text, key, value);
    }

    /// The value of the first of the [`attributes`](Self::attributes) with this name.
    pub fn attribute(&self, name: &str) -> Option<&AttributeValue> {
        let found = self.attributes.iter().find(|it| it.name == name);
        found.map(|attribute| &attribute.value)
    }

    #[inline]
    pub(crate) fn parent_in(graph: &Graph, node: Handle<Self>) -> Option<Handle<Self>> {
        graph
            .downcast(graph.reference(node, Self::PARENT).ok()??)
            .ok()
    }

    fn has_usual_display(&self) -> bool {
        self.casts_shadows && self.receives_shadows && !self.see_through
    }

    fn drop_caches(&mut self, notice: &mut Notice<'_>) -> Flow {
        if !matches!(notice.slot(), Some(Self::STACK | Self::MATERIAL)) {
            self.world.clear();
            self.motion.clear();
        }
        Flow::Pass
    }

    fn share_material(&self, slot: Slot, kind: LinkKind) -> Remap {
        if slot == Self::MATERIAL {
            Remap::Share
        } else {
            Remap::default_for(kind)
        }
    }

    /// The first release reads the placement as one chunk.
    fn write(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(PLACEMENT, &(&self.name, self.transform, self.object_offset))?;
        if self.hidden {
            out.value(HIDDEN, &self.hidden)?;
        }
        if let Some(rank) = self.rank {
            out.value(RANK, &rank)?;
        }
        if self.frozen {
            out.value(FROZEN, &self.frozen)?;
        }
        if !self.renderable {
            out.value(RENDERABLE, &self.renderable)?;
        }
        if !self.has_usual_display() {
            out.value(
                DISPLAY,
                &(self.casts_shadows, self.receives_shadows, self.see_through),
            )?;
        }
        if !self.user_text.is_empty() {
            out.value(USER_TEXT, &self.user_text)?;
        }
        if let Some(group) = self.group {
            out.value(GROUP_IS_OPEN, &(group == Group::Open))?;
        }
        let own = self.own_switches;
        if own != OwnSwitches::default() {
            out.value(OWN_SWITCHES, &(own.hidden, own.frozen))?;
        }
        self.kept_parts.save(&self.transform, out)?;
        Attribute::save_all(&self.attributes, out)?;
        self.app_data.save(out)
    }

    fn read(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let mut node = Self::default();
        (node.name, node.transform, node.object_offset) = input.value(PLACEMENT)?;
        node.hidden = input.contains(HIDDEN) && input.value(HIDDEN)?;
        node.rank = input
            .contains(RANK)
            .then(|| input.value(RANK))
            .transpose()?;
        node.frozen = input.contains(FROZEN) && input.value(FROZEN)?;
        node.renderable = !input.contains(RENDERABLE) || input.value(RENDERABLE)?;
        if input.contains(DISPLAY) {
            (node.casts_shadows, node.receives_shadows, node.see_through) = input.value(DISPLAY)?;
        }
        if input.contains(USER_TEXT) {
            node.user_text = input.value(USER_TEXT)?;
        }
        if input.contains(GROUP_IS_OPEN) {
            let is_open = input.value(GROUP_IS_OPEN)?;
            node.group = Some(if is_open { Group::Open } else { Group::Closed });
        }
        if input.contains(OWN_SWITCHES) {
            let own = &mut node.own_switches;
            (own.hidden, own.frozen) = input.value(OWN_SWITCHES)?;
        }
        node.kept_parts = KeptParts::load(input)?;
        node.attributes = Attribute::load_all(input)?;
        node.app_data = AppData::load(input)?;
        Ok(node)
    }

    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
