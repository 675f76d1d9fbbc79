//! Splitting vertices at seams and hard edges.

use std::collections::HashMap;
use std::num::NonZeroU32;
use std::ops::Range;

use maxkit_io::{Error, ErrorKind};
use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, Mesh, buffer};

use super::overlay::{Overlay, PAGE};

/// Marks a vertex that no face uses.
const NONE: u32 = u32::MAX;

/// A mesh's own vertices in their order, and then the copies that splitting has made. The methods
/// that take a vertex or a corner panic if there is no such one.
#[derive(Clone, Debug, Default)]
pub struct SplitVertices {
    mesh: Mesh,
    /// The vertex of each corner, over the mesh's own list.
    moves: Overlay,
    /// Empty as long as every attribute has one value for each vertex.
    first_corner: Vec<u32>,
    /// The addresses of the index lists that were found to be the mesh's own corners.
    per_vertex: Vec<usize>,
}

impl SplitVertices {
    /// The vertices of a mesh, with none split yet.
    pub fn new(mesh: &Mesh) -> Self {
        Self {
            mesh: mesh.clone(),
            ..Self::default()
        }
    }

    /// The mesh.
    #[inline]
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The number of vertices, with the copies.
    pub fn count(&self) -> usize {
        self.first_corner.len().max(self.mesh.vertex_count())
    }

    /// The vertex of one of the mesh's corners.
    #[inline]
    pub fn of_corner(&self, corner: usize) -> u32 {
        self.moves.get(self.mesh.corners(), corner)
    }

    /// Appends the vertex of each of these corners.
    pub fn append_of_corners(&self, corners: Range<usize>, out: &mut Vec<u32>) {
        self.moves.append_to(self.mesh.corners(), corners, out);
    }

    /// The mesh's vertex that this one is, or is a copy of.
    #[inline]
    pub fn source(&self, vertex: u32) -> usize {
        match vertex as usize {
            own if own < self.mesh.vertex_count() => own,
            copy => self.mesh.corners()[self.first_corner[copy] as usize] as usize,
        }
    }

    /// A corner that has the vertex, once something has been split by.
    #[inline]
    pub fn corner(&self, vertex: u32) -> Option<usize> {
        let corner = *self.first_corner.get(vertex as usize)?;
        (corner != NONE).then_some(corner as usize)
    }

    /// Whether splitting by this attribute found one value for each of the mesh's vertices.
    pub fn is_per_vertex(&self, attribute: &CornerValues) -> bool {
        self.per_vertex
            .contains(&attribute.indices().as_ptr().addr())
    }

    /// Splits the vertices whose corners differ in one of the mesh's attributes. `written` gives
    /// what is written of the value at a corner, and must treat the corners of one vertex alike.
    ///
    /// # Errors
    /// If memory runs out, or there are more vertices than 32 bits can number.
    pub fn split_by_values<const N: usize>(
        &mut self,
        attribute: &CornerValues,
        written: impl Fn(usize, Point3) -> [f32; N],
    ) -> Result<(), Error> {
        let (values, indices) = (attribute.values(), attribute.indices());
        if std::ptr::eq(indices, self.mesh.corners()) || indices == self.mesh.corners() {
            self.per_vertex.push(indices.as_ptr().addr());
            return Ok(());
        }
        self.split_by(
            |corner, other| indices[corner] == indices[other],
            |corner| written(corner, values[indices[corner] as usize]),
        )
    }

    /// Moves each corner that differs from its vertex's first corner to a copy of the vertex.
    /// `surely_agree` is a quick test of two corners, which may deny what is so.
    ///
    /// # Errors
    /// As for [`split_by_values`](Self::split_by_values).
    pub fn split_by<const N: usize>(
        &mut self,
        surely_agree: impl Fn(usize, usize) -> bool,
        value_at: impl Fn(usize) -> [f32; N],
    ) -> Result<(), Error> {
        if self.first_corner.is_empty() {
            let count = self.mesh.vertex_count();
            // With room for the copies of an ordinary seam, so that adding them moves nothing.
            self.first_corner = buffer::with_capacity(count + count / 64)?;
            self.first_corner.resize(count, NONE);
        }
        // Adding zero makes -0 and 0 one value.
        let bits = |corner: u32| value_at(corner as usize).map(|part| (part + 0.0).to_bits());
        // Most vertices need one copy at most, which is found without hashing.
        let mut first_copy = buffer::zeroed::<Option<NonZeroU32>>(self.first_corner.len())?;
        let mut further_copies = HashMap::new();
        let corners = self.mesh.corners();
        for (page, start) in (0..corners.len()).step_by(PAGE).enumerate() {
            let first_corner = &mut self.first_corner[..];
            let mut stays = |(&vertex, corner): (&u32, usize)| {
                let first = visit(first_corner, vertex, corner as u32);
                surely_agree(corner, first as usize) || bits(corner as u32) == bits(first)
            };
            let mut vertices = self.moves.page(corners, page).iter().zip(start..);
            let Some(staying) = vertices.position(|it| !stays(it)) else {
                continue;
            };
            let vertices = self.moves.page_mut(corners, page)?;
            for (vertex, corner) in vertices.iter_mut().zip(start as u32..).skip(staying) {
                let value = bits(corner);
                if value == bits(visit(&mut self.first_corner, *vertex, corner)) {
                    continue;
                }
                let next = u32::try_from(self.first_corner.len())
                    .ok()
                    .filter(|&next| next != NONE);
                let next = next.ok_or_else(|| {
                    Error::new(ErrorKind::Limit, "a mesh is too large for 32-bit indices")
                })?;
                let copy = &mut first_copy[*vertex as usize];
                *vertex = match copy.map(NonZeroU32::get) {
                    None => {
                        *copy = NonZeroU32::new(next);
                        next
                    }
                    Some(copy) if value == bits(self.first_corner[copy as usize]) => copy,
                    Some(_) => {
                        further_copies.try_reserve(1)?;
                        *further_copies.entry((*vertex, value)).or_insert(next)
                    }
                };
                if *vertex == next {
                    self.first_corner.try_reserve(1)?;
                    self.first_corner.push(corner);
                }
            }
        }
        Ok(())
    }
}

/// Notes that a corner has this vertex, and returns the first that does.
#[inline(always)]
fn visit(first_corner: &mut [u32], vertex: u32, corner: u32) -> u32 {
    let first = &mut first_corner[vertex as usize];
    *first = corner.min(*first);
    *first
}
