//! glTF has one value of each attribute for a vertex, so seams and hard edges split vertices.

use std::collections::HashMap;

use maxkit_io::{Error, ErrorKind};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh};

use crate::memory;

/// Marks a vertex that no face uses.
const NO_CORNER: u32 = u32::MAX;

/// The mesh's own vertices in their order, then the copies that splitting made.
pub(super) struct Vertices<'a> {
    mesh: &'a Mesh,
    vertex_of_corner: Vec<u32>,
    first_corner: Vec<u32>,
}

impl<'a> Vertices<'a> {
    pub(super) fn split(
        mesh: &'a Mesh,
        normals: Option<&CornerValues>,
        channels: impl Iterator<Item = (ChannelId, &'a CornerValues)>,
    ) -> Result<Self, Error> {
        let mut vertices = Self {
            mesh,
            vertex_of_corner: memory::collect(mesh.corners().iter().copied())?,
            first_corner: memory::collect(std::iter::repeat_n(NO_CORNER, mesh.vertex_count()))?,
        };
        for (corner, &vertex) in mesh.corners().iter().enumerate().rev() {
            vertices.first_corner[vertex as usize] = corner as u32;
        }
        if let Some(normals) = normals {
            vertices.split_by(normals, |normal| normal)?;
        }
        for (id, channel) in channels {
            // W is not written, so it splits nothing.
            let depth = if id >= ChannelId::TEXTURE { 0.0 } else { 1.0 };
            vertices.split_by(channel, |value| {
                Point3::new(value.x, value.y, value.z * depth)
            })?;
        }
        Ok(vertices)
    }

    pub(super) fn count(&self) -> usize {
        self.first_corner.len()
    }

    pub(super) fn of_corner(&self, corner: u32) -> u32 {
        self.vertex_of_corner[corner as usize]
    }

    pub(super) fn positions(&self) -> impl ExactSizeIterator<Item = Point3> {
        let (positions, corners) = (self.mesh.positions(), self.mesh.corners());
        self.first_corner
            .iter()
            .enumerate()
            .map(|(vertex, &corner)| {
                *positions
                    .get(vertex)
                    .unwrap_or_else(|| &positions[corners[corner as usize] as usize])
            })
    }

    /// An attribute's value at each vertex, or `filler` where there is none.
    pub(super) fn values(
        &self,
        attribute: Option<&CornerValues>,
        filler: Point3,
    ) -> impl ExactSizeIterator<Item = Point3> {
        let value = move |&corner: &u32| attribute.and_then(|values| values.get(corner as usize));
        self.first_corner
            .iter()
            .map(move |corner| value(corner).unwrap_or(filler))
    }

    /// Moves each corner that differs from its vertex's first corner to a copy of the vertex.
    fn split_by(
        &mut self,
        attribute: &CornerValues,
        written: impl Fn(Point3) -> Point3,
    ) -> Result<(), Error> {
        let (values, indices) = (attribute.values(), attribute.indices());
        if indices == self.mesh.corners() {
            return Ok(());
        }
        // Adding zero makes -0 and 0 one value.
        let bits = |corner: usize| {
            written(values[indices[corner] as usize])
                .to_array()
                .map(|part| (part + 0.0).to_bits())
        };
        let mut copies = HashMap::new();
        for (corner, vertex) in self.vertex_of_corner.iter_mut().enumerate() {
            let value = bits(corner);
            if value == bits(self.first_corner[*vertex as usize] as usize) {
                continue;
            }
            let too_many =
                |_| Error::new(ErrorKind::Limit, "a mesh is too large for 32-bit indices");
            let next = u32::try_from(self.first_corner.len()).map_err(too_many)?;
            copies.try_reserve(1)?;
            *vertex = *copies.entry((*vertex, value)).or_insert(next);
            if *vertex == next {
                self.first_corner.try_reserve(1)?;
                self.first_corner.push(corner as u32);
            }
        }
        Ok(())
    }
}
