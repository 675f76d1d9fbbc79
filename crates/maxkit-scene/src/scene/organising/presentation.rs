use crate::error::SceneError;
use crate::organisation::{FileProperties, View};
use crate::scene::document::Scene;

/// # Title and view
impl Scene {
    /// The scene's title, and what else its author says about it.
    #[doc(alias = "title", alias = "GetPropertyVariant")]
    pub fn properties(&self) -> &FileProperties {
        let settings = self.graph.get(self.settings);
        settings.map_or(FileProperties::NONE, |settings| &settings.properties)
    }

    /// Sets the [`properties`](Self::properties).
    ///
    /// # Errors
    /// If the scene's settings object was removed from the graph.
    pub fn set_properties(&mut self, properties: FileProperties) -> Result<(), SceneError> {
        Ok((self.graph).edit(self.settings, |settings| settings.properties = properties)?)
    }

    /// The view that was saved with the scene. It has no camera if that node is gone.
    pub fn view(&self) -> Option<View> {
        let mut view = self.graph.get(self.settings).ok()?.view?;
        view.camera = view.camera.filter(|&node| self.graph.contains(node));
        Some(view)
    }

    /// Sets the [`view`](Self::view). This is an undo step, so an editor does it when it saves,
    /// and not whenever its viewport moves.
    ///
    /// # Errors
    /// If the scene's settings object was removed from the graph.
    pub fn set_view(&mut self, view: Option<View>) -> Result<(), SceneError> {
        Ok((self.graph).edit(self.settings, |settings| settings.view = view)?)
    }
}
