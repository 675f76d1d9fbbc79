//! What each mesh is made of, found without decoding it.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use maxkit_io::{Error, ErrorKind, ReadContext, Warning};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, MaterialId};

use super::accessor::{Accessor, check_index_type};
use super::budget::Budget;
use super::buffers::Buffers;
use super::faults::{invalid, item, within};
use crate::schema::{Document, GAP_NAME, Mesh, Mode, Primitive, Shape, Whole};

/// One geometry, and the glTF meshes that have it.
#[derive(Default)]
pub(super) struct Plan<'a> {
    pub(super) meshes: Vec<Whole>,
    pub(super) pools: Vec<Pool<'a>>,
    pub(super) parts: Vec<Part<'a>>,
}

/// The vertices of the primitives that have the same attributes.
pub(super) struct Pool<'a> {
    position_index: Whole,
    pub(super) positions: Accessor<'a>,
    pub(super) attributes: BTreeMap<Attribute, Accessor<'a>>,
    pub(super) corner_count: usize,
    /// Other pools have the same positions, so this one takes only those that it uses.
    pub(super) is_shared: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Attribute {
    Normal,
    Channel(ChannelId),
}

/// A primitive that has triangles.
pub(super) struct Part<'a> {
    /// The primitive's place in its mesh.
    pub(super) id: MaterialId,
    pub(super) pool: usize,
    pub(super) indices: Option<Accessor<'a>>,
    pub(super) mode: Mode,
    pub(super) triangle_count: usize,
}

type Attributes = BTreeMap<String, Whole>;
type Geometry<'a> = Vec<(&'a Attributes, Option<Whole>, Option<Mode>)>;

pub(super) struct Planner<'a> {
    document: &'a Document,
    buffers: &'a Buffers<'a>,
    budget: &'a Budget,
    accessors: HashMap<Whole, Accessor<'a>>,
    plans: Vec<Plan<'a>>,
    plan_of: HashMap<Geometry<'a>, usize>,
    lost_attributes: BTreeSet<&'a str>,
    losses: BTreeSet<&'static str>,
}

impl<'a> Planner<'a> {
    pub(super) fn new(
        document: &'a Document,
        buffers: &'a Buffers<'a>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            document,
            buffers,
            budget,
            accessors: HashMap::new(),
            plans: Vec::new(),
            plan_of: HashMap::new(),
            lost_attributes: BTreeSet::new(),
            losses: BTreeSet::new(),
        }
    }

    pub(super) fn add(&mut self, index: Whole, mesh: &'a Mesh) -> Result<(), Error> {
        let geometry = mesh
            .primitives
            .iter()
            .map(|part| (&part.attributes, part.indices, part.mode));
        let at = *self
            .plan_of
            .entry(geometry.collect())
            .or_insert(self.plans.len());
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

    /// The plans that have triangles, if the budget allows them all.
    pub(super) fn finish(mut self, context: &mut ReadContext<'_>) -> Result<Vec<Plan<'a>>, Error> {
        self.losses
            .iter()
            .for_each(|loss| context.warn(Warning::geometry(loss)));
        if !self.lost_attributes.is_empty() {
            let names = Vec::from_iter(self.lost_attributes).join(", ");
            context.warn(Warning::lost(format_args!(
                "these vertex attributes are left out: {names}"
            )));
        }
        self.plans.retain(|plan| !plan.parts.is_empty());
        let mut users = HashMap::<Whole, usize>::new();
        for pool in self.plans.iter().flat_map(|plan| &plan.pools) {
            *users.entry(pool.position_index).or_default() += 1;
        }
        for plan in &mut self.plans {
            for pool in &mut plan.pools {
                pool.is_shared = users[&pool.position_index] > 1;
            }
            plan.spend(self.budget)
                .map_err(within("mesh", plan.meshes[0]))?;
        }
        Ok(self.plans)
    }

    fn add_part(
        &mut self,
        id: MaterialId,
        primitive: &'a Primitive,
        plan: &mut Plan<'a>,
        pool_of: &mut HashMap<&'a Attributes, usize>,
    ) -> Result<(), Error> {
        let mode = primitive.mode.unwrap_or(Mode::Triangles);
        if !matches!(mode, Mode::Triangles | Mode::Strip | Mode::Fan) {
            self.losses.insert("points and lines are left out");
            return Ok(());
        }
        let Some(&position_index) = primitive.attributes.get("POSITION") else {
            self.losses
                .insert("primitives without positions are left out");
            return Ok(());
        };
        let positions = self.accessor(position_index, &[Shape::Vec3])?;
        let indices = primitive
            .indices
            .map(|index| self.accessor(index, &[Shape::Scalar]));
        let indices = indices.transpose()?;
        indices.map_or(Ok(()), |indices| {
            check_index_type(indices.source.component_type)
        })?;
        let count = indices.unwrap_or(positions).count();
        let (triangle_count, has_rest) = match mode {
            Mode::Triangles => (count / 3, !count.is_multiple_of(3)),
            _ => (count.saturating_sub(2), matches!(count, 1 | 2)),
        };
        if has_rest {
            self.losses
                .insert("vertices that do not complete a triangle are left out");
        }
        if triangle_count == 0 {
            return Ok(());
        }
        let pool = *pool_of
            .entry(&primitive.attributes)
            .or_insert(plan.pools.len());
        if pool == plan.pools.len() {
            let attributes = self.attributes(&primitive.attributes, positions.count())?;
            let (corner_count, is_shared) = (0, false);
            plan.pools.push(Pool {
                position_index,
                positions,
                attributes,
                corner_count,
                is_shared,
            });
        }
        let corner_count = &mut plan.pools[pool].corner_count;
        *corner_count = corner_count.saturating_add(triangle_count.saturating_mul(3));
        plan.parts.push(Part {
            id,
            pool,
            indices,
            mode,
            triangle_count,
        });
        Ok(())
    }

    fn attributes(
        &mut self,
        named: &'a Attributes,
        vertex_count: usize,
    ) -> Result<BTreeMap<Attribute, Accessor<'a>>, Error> {
        let mut attributes = BTreeMap::new();
        for (name, &index) in named {
            let set = name
                .strip_prefix("TEXCOORD_")
                .and_then(|set| set.parse().ok());
            let (attribute, shapes) = match (name.as_str(), set.and_then(channel_of_set)) {
                ("POSITION", _) => continue,
                ("NORMAL", _) => (Attribute::Normal, &[Shape::Vec3][..]),
                ("COLOR_0", _) => (
                    Attribute::Channel(ChannelId::COLOR),
                    &[Shape::Vec3, Shape::Vec4][..],
                ),
                (_, Some(channel)) => (Attribute::Channel(channel), &[Shape::Vec2][..]),
                _ => {
                    self.lost_attributes.insert(name);
                    continue;
                }
            };
            let accessor = self.accessor(index, shapes)?;
            let count = accessor.count();
            if count != vertex_count {
                let cause = format!("{name} has {count} elements, but POSITION has {vertex_count}");
                return Err(invalid(cause));
            }
            if accessor.shape() == Shape::Vec4 {
                attributes.insert(Attribute::Channel(ChannelId::ALPHA), accessor);
            }
            if accessor.source.name.as_deref() != Some(GAP_NAME) {
                attributes.insert(attribute, accessor);
            }
        }
        Ok(attributes)
    }

    fn accessor(&mut self, index: Whole, shapes: &[Shape]) -> Result<Accessor<'a>, Error> {
        let source = item(&self.document.accessors, "accessor", index)?;
        if !shapes.contains(&source.shape) {
            let (found, needed) = (source.shape, shapes[0]);
            return Err(invalid(format_args!(
                "accessor {index} is a {found:?}, not a {needed:?}"
            )));
        }
        Ok(match self.accessors.entry(index) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => {
                let accessor = Accessor::new(source, self.buffers, self.budget);
                *place.insert(accessor.map_err(within("accessor", index))?)
            }
        })
    }
}

/// The map channel of `TEXCOORD_n`.
pub(super) fn channel_of_set(set: usize) -> Option<ChannelId> {
    ChannelId::new(i32::try_from(set).ok()?.checked_add(1)?)
}

impl Plan<'_> {
    pub(super) fn attributes(&self) -> BTreeSet<Attribute> {
        self.pools
            .iter()
            .flat_map(|pool| pool.attributes.keys().copied())
            .collect()
    }

    pub(super) fn corner_count(&self) -> usize {
        self.pools
            .iter()
            .map(|pool| pool.corner_count)
            .fold(0, usize::saturating_add)
    }

    fn spend(&self, budget: &Budget) -> Result<(), Error> {
        let most_vertices = |pool: &Pool<'_>| match pool.is_shared {
            true => pool.positions.count().min(pool.corner_count),
            false => pool.positions.count(),
        };
        let vertices = self
            .pools
            .iter()
            .map(most_vertices)
            .fold(0, usize::saturating_add);
        budget.spend(
            vertices,
            (1 + self.attributes().len()) * size_of::<Point3>(),
        )?;
        let corners = self.corner_count();
        budget.spend(corners, size_of::<u32>())?;
        budget.spend(corners / 3, size_of::<MaterialId>())?;
        let largest = self
            .pools
            .iter()
            .map(|pool| pool.positions.count())
            .max()
            .unwrap_or(0);
        if u32::try_from(vertices.max(largest).saturating_add(corners)).is_err() {
            return Err(Error::new(
                ErrorKind::Limit,
                "it is too large for 32-bit indices",
            ));
        }
        Ok(())
    }
}
