use super::material::Material;
use super::texture_use::{TextureRole, TextureUse};
use crate::error::EvaluationError;
use crate::evaluation::Evaluation;

/// A class of your own that can be a node's material. Exporters and viewports get from it the
/// plain [`Material`] that comes closest.
///
/// ```
/// use maxkit_math::Point3;
/// use maxkit_refgraph::Class;
/// use maxkit_scene::{AsMaterial, Evaluation, EvaluationError, Material, Node, PlainMaterial, Scene};
///
/// #[derive(Clone, Default, Class)]
/// #[class(id = (0x0b5d_71e9, 0x43f6_a20c), offers(dyn AsMaterial))]
/// struct Ember {
///     #[param(id = 0, range = 0.0..=1.0)]
///     heat: f32,
/// }
///
/// impl AsMaterial for Ember {
///     fn plain_material(&self, _: &Evaluation) -> Result<PlainMaterial, EvaluationError> {
///         let mut material = Material::new("Ember");
///         material.emissive = Point3::X * self.heat;
///         Ok(material.into())
///     }
/// }
///
/// let mut scene = Scene::new();
/// let (coal, ember) = (scene.add_node(Node::new("Coal")), scene.add(Ember { heat: 0.5 }));
/// scene.set_material(coal, Some(ember.any()))?;
/// assert_eq!(scene.plain_material(ember)?.material.emissive.x, 0.5);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
pub trait AsMaterial {
    /// The closest plain material.
    ///
    /// # Errors
    /// Any error fails the export, and is reported with the class.
    fn plain_material(&self, evaluation: &Evaluation<'_>)
    -> Result<PlainMaterial, EvaluationError>;
}

/// A material with its textures, as an exporter needs it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlainMaterial {
    /// The colours and factors.
    pub material: Material,
    /// The textures, at most one for each role.
    pub textures: Vec<(TextureRole, TextureUse)>,
}

impl From<Material> for PlainMaterial {
    fn from(material: Material) -> Self {
        Self {
            material,
            textures: Vec::new(),
        }
    }
}
