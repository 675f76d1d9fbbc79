//! glTF has one value of each attribute for a vertex, so seams and hard edges split vertices.

use std::collections::HashMap;

use maxkit_io::{Error, ErrorKind};
use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, Mesh};

use crate::memory;

/// Marks a vertex that no face uses, or that has no copy.
const NONE: u32 = u32::MAX;

/// The mesh's own vertices in their order, then the copies that splitting made.
pub(super) struct Vertices<'a> {
    mesh: &'a Mesh,
    /// These two are empty as long as every attribute has one value for each vertex.
    vertex_of_corner: Vec<u32>,
    first_corner: Vec<u32>,
    /// The addresses of the index lists that were found to be the mesh's own corners.
    per_vertex: Vec<usize>,
}

impl<'a> Vertices<'a> {
    pub(super) fn new(mesh: &'a Mesh) -> Self {
        Self {
            mesh,
            vertex_of_corner: Vec::new(),
            first_corner: Vec::new(),
            per_vertex: Vec::new(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.first_corner.len().max(self.mesh.vertex_count())
    }

    /// The vertex of each corner.
    pub(super) fn of_corners(&self) -> &[u32] {
        if self.vertex_of_corner.is_empty() {
            self.mesh.corners()
        } else {
            &self.vertex_of_corner
        }
    }

    /// The mesh's vertex that this one is, or is a copy of.
    #[inline]
    pub(super) fn source(&self, vertex: u32) -> usize {
        match vertex as usize {
            own if own < self.mesh.vertex_count() => own,
            copy => self.mesh.corners()[self.first_corner[copy] as usize] as usize,
        }
    }

    /// A corner that has the vertex, once something has been split by.
    #[inline]
    pub(super) fn corner(&self, vertex: u32) -> Option<usize> {
        let corner = *self.first_corner.get(vertex as usize)?;
        (corner != NONE).then_some(corner as usize)
    }

    /// Gives the value at a vertex of an attribute that was split by, or `filler` if it has none.
    pub(super) fn reader<'s>(
        &'s self,
        attribute: Option<&'s CornerValues>,
        filler: Point3,
    ) -> impl Fn(u32) -> Point3 + Clone + 's {
        let is_per_vertex = attribute.is_some_and(|attribute| self.is_per_vertex(attribute));
        move |vertex| {
            let value = attribute.and_then(|attribute| match is_per_vertex {
                true => attribute.values().get(self.source(vertex)).copied(),
                false => attribute.get(self.corner(vertex)?),
            });
            value.unwrap_or(filler)
        }
    }

    /// `written` gives what is written of the value at a corner.
    pub(super) fn split_by_values<const N: usize>(
        &mut self,
        attribute: &CornerValues,
        written: impl Fn(usize, Point3) -> [f32; N],
    ) -> Result<(), Error> {
        let (values, indices) = (attribute.values(), attribute.indices());
        if std::ptr::eq(indices, self.mesh.corners()) || indices == self.mesh.corners() {
            self.per_vertex.push(indices.as_ptr().addr());
            return Ok(());
        }
        self.split_by(|corner| written(corner, values[indices[corner] as usize]))
    }

    /// Moves each corner that differs from its vertex's first corner to a copy of the vertex.
    pub(super) fn split_by<const N: usize>(
        &mut self,
        value_at: impl Fn(usize) -> [f32; N],
    ) -> Result<(), Error> {
        if self.vertex_of_corner.is_empty() {
            self.find_corners()?;
        }
        // Adding zero makes -0 and 0 one value.
        let bits = |corner: u32| value_at(corner as usize).map(|part| (part + 0.0).to_bits());
        // Most vertices need one copy at most, which is found without hashing.
        let mut first_copy = memory::collect(std::iter::repeat_n(NONE, self.first_corner.len()))?;
        let mut further_copies = HashMap::new();
        for (corner, vertex) in (0..).zip(&mut self.vertex_of_corner) {
            let value = bits(corner);
            if value == bits(self.first_corner[*vertex as usize]) {
                continue;
            }
            let next = u32::try_from(self.first_corner.len())
                .ok()
                .filter(|&next| next != NONE);
            let next = next.ok_or_else(|| {
                Error::new(ErrorKind::Limit, "a mesh is too large for 32-bit indices")
            })?;
            let copy = &mut first_copy[*vertex as usize];
            *vertex = if *copy == NONE {
                *copy = next;
                next
            } else if value == bits(self.first_corner[*copy as usize]) {
                *copy
            } else {
                further_copies.try_reserve(1)?;
                *further_copies.entry((*vertex, value)).or_insert(next)
            };
            if *vertex == next {
                self.first_corner.try_reserve(1)?;
                self.first_corner.push(corner);
            }
        }
        Ok(())
    }

    fn is_per_vertex(&self, attribute: &CornerValues) -> bool {
        self.per_vertex
            .contains(&attribute.indices().as_ptr().addr())
    }

    fn find_corners(&mut self) -> Result<(), Error> {
        let corners = self.mesh.corners();
        self.vertex_of_corner = memory::collect(corners.iter().copied())?;
        self.first_corner = memory::collect(std::iter::repeat_n(NONE, self.mesh.vertex_count()))?;
        for (corner, &vertex) in corners.iter().enumerate().rev() {
            self.first_corner[vertex as usize] = corner as u32;
        }
        Ok(())
    }
}
