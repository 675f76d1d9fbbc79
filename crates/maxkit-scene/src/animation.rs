use maxkit_refgraph::Class;

/// A named set of controllers, such as a walk or a jump. At most one animation of a scene plays.
///
/// [`Scene::add_animation`](crate::Scene::add_animation) makes one, and
/// [`Scene::animate_in`](crate::Scene::animate_in) gives it keys.
#[derive(Clone, Debug, Default, PartialEq, Eq, Class)]
#[class(id = (0x6d6b_6974, 0x0040), label = Self::shown_name)]
pub struct Animation {
    /// The name. Names need not be unique.
    #[param(id = 0)]
    pub name: String,
    /// Mirrors the scene's settings, for files and so that what the animation drives is told.
    #[field(id = 1)]
    pub(crate) is_playing: bool,
}

impl Animation {
    fn shown_name(&self) -> Option<String> {
        Some(self.name.clone())
    }
}
