//! The UVW Map modifier.

mod faces;
mod first_release;
mod parameters;
mod serde_form;

use maxkit_math::{Box3, Gizmo, GizmoError, MapType, Matrix3, Point3, UvwMapper};
use maxkit_mesh::{ChannelId, MapOptions, MappingRules, Mesh};
use maxkit_refgraph::Class;
use serde::{Deserialize, Serialize};

use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, FirstRelease, Modifier};
pub use faces::MappedFaces;
use parameters::*;

/// The UVW Map modifier: projects texture coordinates into a map channel.
///
/// The gizmo lies in the space that the modifier's [context](crate::ModifierContext) leads to. So
/// one that is [shared](crate::Scene::map_nodes) by several nodes runs a texture on
/// across them all.
///
/// ```
/// use maxkit_math::{Gizmo, MapType};
/// use maxkit_mesh::ChannelId;
/// use maxkit_scene::UvwMap;
///
/// let mut light_map = UvwMap::from(Gizmo::new(MapType::Box));
/// light_map.channel = ChannelId::new(2).unwrap();
/// ```
#[derive(Clone, Debug, Serialize, Deserialize, Class)]
#[class(
    id = (0x6d6b_6974, 0x0020),
    name = "UVW Map",
    super_id = MODIFIER,
    offers(dyn Modifier, dyn FirstRelease),
    parameters(
        MAP_TYPE, CAP, U_TILE, V_TILE, W_TILE, U_FLIP, V_FLIP, W_FLIP, ALIGN, LENGTH, WIDTH, HEIGHT,
        TRANSFORM, REAL_WORLD, CHANNEL
    ),
    save_extra = first_release::save,
    migrate = first_release::load,
    same_data = Self::compare
)]
#[serde(from = "serde_form::Form", into = "serde_form::Form")]
#[non_exhaustive]
pub struct UvwMap {
    /// How points become coordinates.
    #[field(id = 1)]
    pub projection: Projection,
    /// The channel that is replaced. It starts as channel 1.
    #[field(id = 2)]
    pub channel: ChannelId,
    /// What is added to the coordinates, after tiles and flips.
    #[param(id = 3)]
    pub offset: Point3,
    /// The faces that are mapped, and that a gizmo is fitted to. It starts as all of them.
    #[field(id = 4)]
    pub faces: MappedFaces,
    /// The rules that it maps by. A modifier that the first release saved keeps the rules of that
    /// release, its way of aligning included, so that its coordinates stay as they were.
    #[param(id = 5, choices(Max, FirstRelease))]
    pub rules: MappingRules,
}

/// Where a [`UvwMap`] gets its mapper from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Projection {
    /// From a gizmo. One that fits is fitted anew to each mesh that reaches the modifier.
    Gizmo(Gizmo),
    /// This very mapper.
    Mapper(UvwMapper),
}

impl UvwMap {
    fn new(projection: Projection) -> Self {
        Self {
            projection,
            channel: ChannelId::TEXTURE,
            offset: Point3::ZERO,
            faces: MappedFaces::All,
            rules: MappingRules::Max,
        }
    }

    /// The box around the faces that are mapped, after a transform.
    pub(crate) fn bounds(&self, mesh: &Mesh, transform: Matrix3) -> Box3 {
        match self.faces.numbers(mesh, self.channel) {
            Some(faces) => faces::bounds(mesh, &faces, transform),
            None if transform == Matrix3::IDENTITY => mesh.bounds(),
            None => mesh.transformed_bounds(transform),
        }
    }

    /// The mapper for a mesh that `context` takes into the gizmo's space, where it has `bounds`.
    pub(crate) fn mapper(
        &self,
        context: Matrix3,
        bounds: impl FnOnce() -> Box3,
    ) -> Result<UvwMapper, GizmoError> {
        let mapper = match (self.projection, self.rules) {
            (Projection::Gizmo(gizmo), MappingRules::FirstRelease) => {
                first_release::realigned(gizmo).mapper(bounds())?
            }
            (Projection::Gizmo(gizmo), _) => gizmo.mapper(bounds())?,
            (Projection::Mapper(mapper), _) => mapper,
        };
        if context == Matrix3::IDENTITY || mapper.map_type() == MapType::Xyz {
            return Ok(mapper);
        }
        Ok(mapper.with_matrix(product(context, mapper.matrix())))
    }

    fn compare(&self, other: &Self) -> Option<bool> {
        Some(self.is_identical(other))
    }

    fn is_identical(&self, other: &Self) -> bool {
        self == other && self.rules == other.rules
    }
}

/// The [`rules`](Self::rules) are not compared, so a modifier equals the one that an earlier
/// release saved with the same settings.
impl PartialEq for UvwMap {
    fn eq(&self, other: &Self) -> bool {
        (self.projection, self.channel, self.offset, &self.faces)
            == (other.projection, other.channel, other.offset, &other.faces)
    }
}

/// A planar gizmo that fits its object.
impl Default for UvwMap {
    fn default() -> Self {
        Gizmo::new(MapType::Planar).into()
    }
}

impl From<Gizmo> for UvwMap {
    fn from(gizmo: Gizmo) -> Self {
        Self::new(Projection::Gizmo(gizmo))
    }
}

impl From<UvwMapper> for UvwMap {
    fn from(mapper: UvwMapper) -> Self {
        Self::new(Projection::Mapper(mapper))
    }
}

impl Modifier for UvwMap {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let faces = self.faces.numbers(mesh, self.channel);
        if faces.as_ref().is_some_and(Vec::is_empty) {
            return Ok(());
        }
        let context = evaluation.context();
        let bounds = || {
            context
                .bounds
                .unwrap_or_else(|| self.bounds(mesh, context.transform))
        };
        let mapper = self.mapper(context.transform, bounds)?;
        let mut options = MapOptions::default();
        (options.faces, options.offset, options.rules) =
            (faces.as_deref(), self.offset, self.rules);
        Ok(mesh.apply_uvw_map_with(&mapper, self.channel, &options)?)
    }
}

/// `first * second`, with the translation summed in `f64`. Far from the origin the two cancel, and
/// the objects under one gizmo would each round differently.
fn product(first: Matrix3, second: Matrix3) -> Matrix3 {
    let weights = first
        .translation()
        .to_array()
        .map(f64::from)
        .into_iter()
        .chain([1.0]);
    let sum = |axis: usize| {
        let terms = weights.clone().zip(second.rows());
        terms
            .map(|(weight, row)| weight * f64::from(row[axis]))
            .sum::<f64>() as f32
    };
    (first * second).with_translation([0, 1, 2].map(sum).into())
}
