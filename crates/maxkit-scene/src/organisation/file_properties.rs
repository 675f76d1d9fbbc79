use serde::{Deserialize, Serialize};

/// What the author of a scene says about it. A text that was not given is empty.
///
/// ```
/// use maxkit_scene::Scene;
///
/// let mut scene = Scene::new();
/// let mut properties = scene.properties().clone();
/// properties.title = "Harbour at dusk".into();
/// scene.set_properties(properties)?;
/// assert_eq!(scene.properties().title, "Harbour at dusk");
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FileProperties {
    /// The scene's title.
    pub title: String,
    /// What it is about.
    pub subject: String,
    /// Who made it.
    pub author: String,
    /// Anything else.
    pub comments: String,
}

impl FileProperties {
    pub(crate) const NONE: &Self = &Self {
        title: String::new(),
        subject: String::new(),
        author: String::new(),
        comments: String::new(),
    };
}
