//! The map coordinates and normals of corners.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh, MeshError};

/// Stands for one value in every layer, so that a corner is copied without a look at them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wedge(pub(super) u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Layers {
    layers: Vec<Layer>,
    wedge_count: u32,
}

#[derive(Clone, Debug)]
struct Layer {
    role: Role,
    values: Vec<Point3>,
    /// For each wedge, an index into `values`.
    indices: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Map(ChannelId),
    Normals,
}

/// A wedge that was made between two others.
#[derive(Clone, Copy)]
pub(super) struct Blend {
    pub(super) between: [Wedge; 2],
    pub(super) result: Wedge,
}

/// A wedge that was made near another.
#[derive(Clone, Copy)]
pub(super) struct Mix {
    near: Wedge,
    result: Wedge,
}

impl Layers {
    /// Wedge `n` has the values of the mesh's corner `n`.
    pub(super) fn of(mesh: &Mesh) -> Self {
        let maps = mesh.channels().map(|(id, values)| (Role::Map(id), values));
        let normals = mesh.explicit_normals().map(|all| (Role::Normals, all));
        let layers = maps.chain(normals).map(|(role, stored)| Layer {
            role,
            values: stored.values().to_vec(),
            indices: stored.indices().to_vec(),
        });
        Self {
            layers: layers.collect(),
            wedge_count: mesh.corners().len() as u32,
        }
    }

    /// Gives `mesh` the values of these wedges, one for each of its corners.
    pub(super) fn write(&self, wedges: &[Wedge], mesh: &mut Mesh) -> Result<(), MeshError> {
        for layer in &self.layers {
            let indices = wedges.iter().map(|wedge| layer.indices[wedge.0 as usize]);
            let values = CornerValues::new(layer.values.clone(), Vec::from_iter(indices))?;
            match layer.role {
                Role::Map(id) => mesh.set_channel(id, values)?,
                Role::Normals => mesh.set_explicit_normals(values)?,
            }
        }
        Ok(())
    }

    /// Normals that were set for one shape are wrong for another.
    pub(super) fn forget_normals(&mut self) {
        self.layers.retain(|layer| layer.role != Role::Normals);
    }

    /// A wedge part of the way between two. It shares the values of `twin`, which is at the same
    /// place in the face across the edge, wherever the edge is no seam.
    pub(super) fn blend(&mut self, between: [Wedge; 2], part: f32, twin: Option<Blend>) -> Blend {
        for layer in &mut self.layers {
            let index_of = |wedge: Wedge| layer.indices[wedge.0 as usize];
            let ends = between.map(index_of);
            let twin = twin.filter(|twin| twin.between.map(index_of) == ends);
            let index = twin.map(|twin| index_of(twin.result)).unwrap_or_else(|| {
                let [from, to] = ends.map(|index| layer.values[index as usize]);
                layer.values.push(from.lerp(to, part));
                layer.values.len() as u32 - 1
            });
            layer.indices.push(index);
        }
        let result = self.next_wedge();
        Blend { between, result }
    }

    /// A wedge that leaves `near` towards two others, by these parts of the ways. It shares the
    /// values of the `known` wedges at its vertex where no seam parts them, but if it `is_exact`
    /// only those that are equal to its own.
    pub(super) fn mix(
        &mut self,
        [near, one, other]: [Wedge; 3],
        parts: [f32; 2],
        known: &mut Vec<Mix>,
        is_exact: bool,
    ) -> Wedge {
        // At the pole of a sphere, the last few are the neighbours.
        let recent = &known[known.len().saturating_sub(8)..];
        for layer in &mut self.layers {
            let index_of = |wedge: Wedge| layer.indices[wedge.0 as usize];
            let value_of = |wedge: Wedge| layer.values[index_of(wedge) as usize];
            let from = value_of(near);
            let value =
                from + (value_of(one) - from) * parts[0] + (value_of(other) - from) * parts[1];
            let fits = |it: &&Mix| {
                let is_equal = value_of(it.result).distance(value) <= 1e-5 * (1.0 + value.length());
                index_of(it.near) == index_of(near) && (is_equal || !is_exact)
            };
            let shared = recent.iter().find(fits).map(|it| index_of(it.result));
            layer
                .indices
                .push(shared.unwrap_or(layer.values.len() as u32));
            if shared.is_none() {
                layer.values.push(value);
            }
        }
        let result = self.next_wedge();
        known.push(Mix { near, result });
        result
    }

    /// A wedge that is zero in every channel.
    pub(super) fn blank(&mut self) -> Wedge {
        self.forget_normals();
        self.layers.iter_mut().for_each(|layer| layer.pad(1));
        self.next_wedge()
    }

    /// Appends the wedges of `other`, and returns what their numbers grow by. A channel that only
    /// one of the two has is zero in the other.
    pub(super) fn append(&mut self, other: &Self) -> u32 {
        self.forget_normals();
        let first = self.wedge_count;
        for added in other.layers.iter().filter(|it| it.role != Role::Normals) {
            let known = self.layers.iter().position(|own| own.role == added.role);
            let place = known.unwrap_or(self.layers.len());
            if known.is_none() {
                self.layers.push(Layer {
                    role: added.role,
                    values: Vec::new(),
                    indices: Vec::new(),
                });
                self.layers[place].pad(first as usize);
            }
            let layer = &mut self.layers[place];
            let shift = layer.values.len() as u32;
            layer.values.extend_from_slice(&added.values);
            (layer.indices).extend(added.indices.iter().map(|index| index + shift));
        }
        self.wedge_count += other.wedge_count;
        for layer in &mut self.layers {
            layer.pad(self.wedge_count as usize - layer.indices.len());
        }
        first
    }

    fn next_wedge(&mut self) -> Wedge {
        self.wedge_count += 1;
        Wedge(self.wedge_count - 1)
    }
}

impl Layer {
    fn pad(&mut self, wedges: usize) {
        if wedges > 0 {
            let zero = self.values.len() as u32;
            self.values.push(Point3::ZERO);
            self.indices.resize(self.indices.len() + wedges, zero);
        }
    }
}
