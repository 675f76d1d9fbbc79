use maxkit_math::Matrix3;
use maxkit_refgraph::{
    ChunkReader, ChunkWriter, Class, ClassId, Flow, LinkKind, Notice, PayloadError, Remap, Slot,
    SuperClassId, Tag,
};

use crate::app_data::AppData;
use crate::cache::Cache;

/// A named place in a scene, which may show an object. Its parent, stack and material are links,
/// set through the [`Scene`](crate::Scene).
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
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    /// The name. Names need not be unique.
    pub name: String,
    /// From the node's space into its parent's.
    pub transform: Matrix3,
    /// From the object's space into the node's. Children do not inherit it.
    pub object_offset: Matrix3,
    /// Data of other programs.
    pub app_data: AppData,
    pub(crate) world: Cache<Matrix3>,
}

impl Node {
    /// Weak, so that a clone stays under the original's parent unless that is cloned too, and a
    /// partial save leaves the parent out.
    pub(crate) const PARENT: Slot = Slot::Direct(0);
    pub(crate) const STACK: Slot = Slot::Direct(1);
    pub(crate) const MATERIAL: Slot = Slot::Direct(2);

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
}

impl Class for Node {
    const ID: ClassId = ClassId(0x6d6b_6974, 0x0002);
    const NAME: &str = "Node";
    const SUPER_ID: SuperClassId = SuperClassId(1);
    const SLOTS: &[LinkKind] = &[LinkKind::Weak, LinkKind::Strong, LinkKind::Strong];

    fn notify(&mut self, notice: &mut Notice<'_>) -> Flow {
        if !matches!(notice.slot(), Some(Self::STACK | Self::MATERIAL)) {
            self.world.clear();
        }
        Flow::Pass
    }

    fn remap(&self, slot: Slot, kind: LinkKind) -> Remap {
        if slot == Self::MATERIAL {
            Remap::Share
        } else {
            Remap::default_for(kind)
        }
    }

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(Tag(0), &(&self.name, self.transform, self.object_offset))?;
        self.app_data.save(out)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let (name, transform, object_offset) = input.value(Tag(0))?;
        let app_data = AppData::load(input)?;
        Ok(Self {
            name,
            transform,
            object_offset,
            app_data,
            world: Cache::default(),
        })
    }

    fn label(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
