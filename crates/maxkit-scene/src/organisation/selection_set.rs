use maxkit_refgraph::Class;

/// A named choice of nodes. A node may be in any number of sets, and its clones are in none.
///
/// ```
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let [hip, knee, _] = ["Hip", "Knee", "Hat"].map(|name| scene.add_node(Node::new(name)));
/// let bones = scene.add_selection_set("Bones", &[hip, knee])?;
/// scene.remove_node(knee)?;
/// assert_eq!(scene.nodes_in_set(bones)?, [hip]);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[doc(alias = "INamedSelectionSetManager")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0d01), name = "Selection Set", label = Self::shown_name)]
#[non_exhaustive]
pub struct SelectionSet {
    /// The name, by which sets are found and merged.
    #[param(id = 0)]
    pub name: String,
}

impl SelectionSet {
    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
