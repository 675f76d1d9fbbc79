//! What each mesh is made of, found without decoding it.

use std::collections::{BTreeMap, HashMap};

use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, MaterialId, StrandKind};

use super::accessor::{Accessor, check_index_type};
use super::pool::{Attribute, Pool};
use super::source::Source;
use super::unpacking::{Unpacking, Unpackings};
use crate::attribute::{POSITION, channel_of_set};
use crate::error::within;
use crate::feature_ids;
use crate::material::textures::normal_set;
use crate::schema::{Attributes, Mesh, Mode, Primitive, Shape, Uint};

/// One geometry, and the glTF meshes that have it.
#[derive(Default)]
pub(super) struct Plan<'a> {
    pub(super) meshes: Vec<Uint>,
    pub(super) pools: Vec<Pool<'a>>,
    pub(super) parts: Vec<Part<'a>>,
    /// The channel of the normal map of the first primitive that has tangents.
    pub(super) tangent_channel: Option<ChannelId>,
}

/// A primitive that draws something.
pub(super) struct Part<'a> {
    /// The primitive's place in its mesh.
    pub(super) id: MaterialId,
    pub(super) pool: usize,
    pub(super) indices: Option<Accessor<'a>>,
    pub(super) mode: Mode,
    /// Three for each triangle, or the vertices of a strand.
    pub(super) index_count: usize,
}

/// All that decides a pool's vertices.
#[derive(Clone, PartialEq, Eq, Hash)]
struct PoolKey<'a> {
    attributes: &'a Attributes,
    targets: &'a [Attributes],
    is_points_or_lines: bool,
    unpacking: Option<&'a Unpacking>,
}

type Geometry<'a> = Vec<(PoolKey<'a>, Option<Uint>, Option<Mode>)>;

pub(super) struct Planner<'a, 's> {
    source: &'s Source<'a>,
    unpackings: &'a Unpackings,
    plans: Vec<Plan<'a>>,
    plan_of: HashMap<Geometry<'a>, usize>,
}

impl<'a, 's> Planner<'a, 's> {
    pub(super) fn new(source: &'s Source<'a>, unpackings: &'a Unpackings) -> Self {
        Self {
            source,
            unpackings,
            plans: Vec::new(),
            plan_of: HashMap::new(),
        }
    }

    pub(super) fn add(&mut self, index: Uint, mesh: &'a Mesh) -> Result<(), Error> {
        let primitives = mesh.primitives.iter();
        let geometry = primitives
            .map(|part| (self.key(part), part.indices, part.mode))
            .collect();
        let at = *self.plan_of.entry(geometry).or_insert(self.plans.len());
        if at == self.plans.len() {
            let (mut plan, mut pool_of) = (Plan::default(), HashMap::new());
            for (id, primitive) in (0..).map(MaterialId).zip(&mesh.primitives) {
                let added = self.add_part(id, primitive, &mut plan, &mut pool_of);
                added.map_err(within("primitive", id.0))?;
            }
            self.plans.push(plan);
        }
        self.plans[at].meshes.push(index);
        Ok(())
    }

    /// The plans that draw something, if the budget allows them all.
    pub(super) fn finish(mut self) -> Result<Vec<Plan<'a>>, Error> {
        self.plans.retain(|plan| !plan.parts.is_empty());
        let mut users = HashMap::<Uint, usize>::new();
        for pool in self.plans.iter().flat_map(|plan| &plan.pools) {
            *users.entry(pool.position_index).or_default() += 1;
        }
        for plan in &mut self.plans {
            for pool in &mut plan.pools {
                pool.is_shared = users[&pool.position_index] > 1 && !pool.keeps_indices;
            }
            plan.spend(self.source)
                .map_err(within("mesh", plan.meshes[0]))?;
        }
        Ok(self.plans)
    }

    fn key(&self, primitive: &'a Primitive) -> PoolKey<'a> {
        PoolKey {
            attributes: &primitive.attributes,
            targets: &primitive.targets,
            is_points_or_lines: primitive.mode.and_then(Mode::strand_kind).is_some(),
            unpacking: self.unpackings.of(primitive),
        }
    }

    fn add_part(
        &mut self,
        id: MaterialId,
        primitive: &'a Primitive,
        plan: &mut Plan<'a>,
        pool_of: &mut HashMap<PoolKey<'a>, usize>,
    ) -> Result<(), Error> {
        let source = self.source;
        let mode = primitive.mode.unwrap_or(Mode::Triangles);
        let Some(&position_index) = primitive.attributes.get(POSITION) else {
            source.warn(Warning::lost("primitives without positions are left out"));
            return Ok(());
        };
        let positions = source.accessor(position_index, &[Shape::Vec3])?;
        let indices = primitive
            .indices
            .map(|index| source.accessor(index, &[Shape::Scalar]));
        let indices = indices.transpose()?;
        indices.map_or(Ok(()), |indices| {
            check_index_type(indices.source.component_type)
        })?;
        let count = indices.unwrap_or(positions).count();
        let (index_count, has_rest) = match (mode, mode.strand_kind()) {
            (Mode::Triangles, _) => (count / 3 * 3, !count.is_multiple_of(3)),
            (_, None) => (
                count.saturating_sub(2).saturating_mul(3),
                matches!(count, 1 | 2),
            ),
            (_, Some(StrandKind::Points)) => (count, false),
            (_, Some(StrandKind::Segments)) => (count / 2 * 2, !count.is_multiple_of(2)),
            (_, Some(_)) => (if count == 1 { 0 } else { count }, count == 1),
        };
        if has_rest {
            let loss = "vertices that do not complete a triangle or a line are left out";
            source.warn(Warning::repaired(loss));
        }
        if index_count == 0 {
            return Ok(());
        }
        let key = self.key(primitive);
        let pool = *pool_of.entry(key.clone()).or_insert(plan.pools.len());
        if pool == plan.pools.len() {
            let new = Pool::new(
                source,
                primitive,
                position_index,
                key.is_points_or_lines,
                key.unpacking,
            )?;
            plan.pools.push(new);
        }
        let own = &mut plan.pools[pool];
        own.keeps_indices |= feature_ids::depend_on_indices(&primitive.extensions);
        own.index_count = own.index_count.saturating_add(index_count);
        if plan.tangent_channel.is_none() && own.attributes.contains_key(&Attribute::Tangent) {
            let material = primitive
                .material
                .and_then(|it| source.document.materials.get(it.0));
            plan.tangent_channel = channel_of_set(material.map_or(0, normal_set));
        }
        plan.parts.push(Part {
            id,
            pool,
            indices,
            mode,
            index_count,
        });
        Ok(())
    }
}

impl<'a> Plan<'a> {
    /// All that any pool has, each with one of its accessors.
    pub(super) fn attributes(&self) -> BTreeMap<Attribute, Accessor<'a>> {
        let mut all = BTreeMap::new();
        for (attribute, &accessor) in self.pools.iter().flat_map(|pool| &pool.attributes) {
            all.insert(attribute.clone(), accessor);
        }
        all
    }

    pub(super) fn index_count(&self) -> usize {
        self.pools
            .iter()
            .map(|pool| pool.index_count)
            .fold(0, usize::saturating_add)
    }

    fn spend(&self, source: &Source<'_>) -> Result<(), Error> {
        let most_vertices = |pool: &Pool<'_>| match pool.is_shared {
            true => pool.positions.count().min(pool.index_count),
            false => pool.positions.count(),
        };
        let vertices = self
            .pools
            .iter()
            .map(most_vertices)
            .fold(0, usize::saturating_add);
        let mut sizes = HashMap::new();
        for (attribute, accessor) in self.pools.iter().flat_map(|pool| &pool.attributes) {
            let size = sizes.entry(attribute).or_insert(size_of::<Point3>());
            *size = (accessor.shape().width() * size_of::<f32>()).max(*size);
        }
        let budget = source.budget;
        budget.spend(
            vertices,
            size_of::<Point3>() + sizes.values().sum::<usize>(),
        )?;
        let indices = self.index_count();
        budget.spend(indices, size_of::<u32>())?;
        budget.spend(indices / 3, size_of::<MaterialId>())?;
        let largest = self
            .pools
            .iter()
            .map(|pool| pool.positions.count())
            .max()
            .unwrap_or(0);
        if u32::try_from(vertices.max(largest).saturating_add(indices)).is_err() {
            return Err(Error::new(
                ErrorKind::Limit,
                "it is too large for 32-bit indices",
            ));
        }
        Ok(())
    }
}
