use maxkit_math::Point3;
use maxkit_refgraph::Class;

use crate::node::Switches;

/// A named set of nodes that are hidden and frozen together. Layers nest, and a node is on one at
/// most.
///
/// [`Scene::add_layer`](crate::Scene::add_layer) adds one. The [module's page](super) has an example.
#[doc(alias = "ILayer")]
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0d00), default = Self::unnamed, label = Self::shown_name)]
#[slot(PARENT: persistent_weak, class = Layer)]
pub struct Layer {
    /// The name, by which layers are found and merged.
    #[param(id = 0)]
    pub name: String,
    /// The colour that an editor shows for it: red, green and blue in sRGB, from 0 to 1.
    #[param(id = 1, color)]
    pub color: Point3,
    #[field(id = 2)]
    pub(crate) hidden: bool,
    #[field(id = 3)]
    pub(crate) frozen: bool,
}

impl Layer {
    /// A grey layer that is neither hidden nor frozen.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            color: Point3::splat(0.5),
            hidden: false,
            frozen: false,
        }
    }

    /// This layer with another [`color`](Self::color).
    #[must_use]
    pub fn with_color(self, color: Point3) -> Self {
        Self { color, ..self }
    }

    /// Whether the layer itself was [hidden](crate::Scene::set_layer_hidden), whatever the layers
    /// above it are.
    pub fn is_hidden(&self) -> bool {
        self.hidden
    }

    /// Whether the layer itself was [frozen](crate::Scene::set_layer_frozen), whatever the layers
    /// above it are.
    pub fn is_frozen(&self) -> bool {
        self.frozen
    }

    pub(crate) fn switches(&self) -> Switches {
        let (hidden, frozen) = (self.hidden, self.frozen);
        Switches { hidden, frozen }
    }

    fn unnamed() -> Self {
        Self::new("")
    }

    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
