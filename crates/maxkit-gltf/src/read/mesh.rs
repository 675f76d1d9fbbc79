//! Decoding a planned mesh.

use std::iter::repeat_n;

use maxkit_io::Error;
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh};

use super::accessor::Accessor;
use super::faults::{invalid, within};
use super::plan::{Attribute, Part, Plan, Pool};
use crate::schema::Mode;
use crate::{axes, memory};

pub(super) fn build(plan: &Plan<'_>) -> Result<Mesh, Error> {
    let mut triangles = memory::with_room(plan.corner_count() / 3)?;
    let mut faces_of_parts = Vec::new();
    for part in &plan.parts {
        let start = triangles.len();
        let added = add_triangles(part, &plan.pools[part.pool], &mut triangles);
        added.map_err(within("primitive", part.id.0))?;
        faces_of_parts.push((part, start..triangles.len()));
    }

    let mut vertices = Vertices::new(plan);
    for (part, faces) in &faces_of_parts {
        vertices.pools[part.pool].note_use(triangles[faces.clone()].as_flattened())?;
    }
    vertices.number();
    for (part, faces) in &faces_of_parts {
        vertices.pools[part.pool].renumber(triangles[faces.clone()].as_flattened_mut());
    }

    let positions = vertices.values(|pool| Some(&pool.positions), direction, Point3::ZERO)?;
    let mut mesh = Mesh::from_triangles(positions, triangles).map_err(invalid)?;
    if plan.parts.iter().any(|part| part.id.0 > 0) {
        let mut ids = memory::with_room(mesh.face_count())?;
        ids.extend(
            faces_of_parts
                .iter()
                .flat_map(|(part, faces)| repeat_n(part.id, faces.len())),
        );
        mesh.set_material_ids(ids).map_err(invalid)?;
    }
    for attribute in plan.attributes() {
        let (name, convert, filler) = meaning(attribute);
        let values = vertices.values(|pool| pool.attributes.get(&attribute), convert, filler)?;
        let values = mesh
            .per_vertex(values)
            .map_err(|cause| invalid(format_args!("{name}: {cause}")))?;
        let set = match attribute {
            Attribute::Channel(id) => mesh.set_channel(id, values),
            Attribute::Normal => {
                let is_flat =
                    |part: &Part<'_>| !plan.pools[part.pool].attributes.contains_key(&attribute);
                let flat = faces_of_parts.iter().filter(|(part, _)| is_flat(part));
                let normals =
                    with_flat_faces(&mesh, values, flat.flat_map(|(_, faces)| faces.clone()))?;
                mesh.set_explicit_normals(normals)
            }
        };
        set.map_err(invalid)?;
    }
    Ok(mesh)
}

type Convert = fn([f32; 4]) -> Point3;

/// An attribute's name, its value in a scene, and the value where a primitive lacks it.
fn meaning(attribute: Attribute) -> (&'static str, Convert, Point3) {
    match attribute {
        Attribute::Normal => ("normals", direction, Point3::Z),
        Attribute::Channel(ChannelId::ALPHA) => {
            ("colours", |[.., a]| Point3::splat(a), Point3::ONE)
        }
        Attribute::Channel(ChannelId::COLOR) => {
            ("colours", |[r, g, b, _]| Point3::new(r, g, b), Point3::ONE)
        }
        Attribute::Channel(_) => ("texture coordinates", uvw, Point3::ZERO),
    }
}

fn direction([x, y, z, _]: [f32; 4]) -> Point3 {
    axes::to_scene(Point3::new(x, y, z))
}

fn uvw([u, v, ..]: [f32; 4]) -> Point3 {
    let [u, v] = axes::flip_v([u, v]);
    Point3::new(u, v, 0.0)
}

fn add_triangles(
    part: &Part<'_>,
    pool: &Pool<'_>,
    triangles: &mut Vec<[u32; 3]>,
) -> Result<(), Error> {
    let count = pool.positions.count();
    for at in 0..part.triangle_count {
        let places = match part.mode {
            Mode::Strip => [at, at + 1 + at % 2, at + 2 - at % 2],
            Mode::Fan => [at + 1, at + 2, 0],
            _ => [3 * at, 3 * at + 1, 3 * at + 2],
        };
        let [a, b, c] = places.map(|at| {
            part.indices
                .as_ref()
                .map_or(at as u32, |list| list.index(at))
        });
        let last = a.max(b).max(c);
        if last as usize >= count {
            let cause = format!("triangle {at} uses vertex {last}, but there are only {count}");
            return Err(invalid(cause));
        }
        // Repeated vertices only join one strip to the next.
        if part.mode != Mode::Strip || (a != b && b != c && a != c) {
            triangles.push([a, b, c]);
        }
    }
    Ok(())
}

/// Gives faces their own normals, as glTF does for a primitive without any.
fn with_flat_faces(
    mesh: &Mesh,
    normals: CornerValues,
    faces: impl Iterator<Item = usize> + Clone,
) -> Result<CornerValues, Error> {
    let count = faces.clone().count();
    if count == 0 {
        return Ok(normals);
    }
    let mut values = memory::with_room(normals.values().len() + count)?;
    values.extend(normals.values());
    let mut indices = memory::collect(normals.indices().iter().copied())?;
    for face in faces.filter_map(|face| mesh.face(face)) {
        indices[face.corner_range()].fill(values.len() as u32);
        values.push(face.normal());
    }
    CornerValues::new(values, indices).map_err(invalid)
}

/// The mesh's vertices: those taken from each pool, one pool after another.
struct Vertices<'a> {
    pools: Vec<Taken<'a>>,
    count: usize,
}

struct Taken<'a> {
    pool: &'a Pool<'a>,
    /// `None` takes them all.
    used: Option<Vec<u32>>,
    first: u32,
}

impl<'a> Vertices<'a> {
    fn new(plan: &'a Plan<'a>) -> Self {
        let taken = |pool: &'a Pool<'a>| Taken {
            pool,
            used: pool.is_shared.then(Vec::new),
            first: 0,
        };
        Self {
            pools: plan.pools.iter().map(taken).collect(),
            count: 0,
        }
    }

    fn number(&mut self) {
        for taken in &mut self.pools {
            if let Some(used) = &mut taken.used {
                used.sort_unstable();
                used.dedup();
            }
            taken.first = self.count as u32;
            self.count += taken.count();
        }
    }

    fn values(
        &self,
        accessor_of: impl Fn(&'a Pool<'a>) -> Option<&'a Accessor<'a>>,
        convert: Convert,
        filler: Point3,
    ) -> Result<Vec<Point3>, Error> {
        let mut values = memory::with_room(self.count)?;
        for taken in &self.pools {
            let elements = (0..taken.count())
                .map(|at| taken.used.as_ref().map_or(at, |used| used[at] as usize));
            match accessor_of(taken.pool) {
                Some(accessor) => values.extend(elements.map(|at| convert(accessor.floats(at)))),
                None => values.extend(elements.map(|_| filler)),
            }
        }
        Ok(values)
    }
}

impl Taken<'_> {
    fn count(&self) -> usize {
        self.used
            .as_ref()
            .map_or(self.pool.positions.count(), Vec::len)
    }

    fn note_use(&mut self, corners: &[u32]) -> Result<(), Error> {
        if let Some(used) = &mut self.used {
            used.try_reserve(corners.len())?;
            used.extend(corners);
        }
        Ok(())
    }

    fn renumber(&self, corners: &mut [u32]) {
        for vertex in corners {
            let place = |used: &Vec<u32>| used.partition_point(|other| other < vertex) as u32;
            *vertex = self.first + self.used.as_ref().map_or(*vertex, place);
        }
    }
}
