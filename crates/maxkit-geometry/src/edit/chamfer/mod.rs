//! Cutting edges and corners away, and rounding them.

mod builder;
mod junction;
mod quad;
mod standard;

use super::poly_mesh::{Element, PolyMesh, check_finite, marked};
use crate::error::GeometryError;
use crate::limit::check_face_count;
use builder::Builder;

/// How [`PolyMesh::chamfer_edges`] shapes its new faces.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Chamfer {
    /// How far the faces draw back from each edge. Less than 0 counts as 0.
    pub amount: f32,
    /// The number of strips along an edge. The quad kinds make twice as many. 0 counts as 1.
    pub segments: u32,
    /// How the strips meet at a vertex.
    pub kind: ChamferKind,
    /// How the strips bulge: 0 is flat, 1 keeps the sharp edge, and less than 0 is hollow. It
    /// starts as 0.5, which is round.
    pub depth: f32,
    /// Whether the new faces are left out.
    pub is_open: bool,
}

/// How the strips of a [`Chamfer`] meet at a vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ChamferKind {
    /// In a corner face. The amount is measured along the other edges. This is the default.
    #[default]
    Standard,
    /// In quads round one vertex, which subdivide well. The amount is measured square to the edge.
    Quad,
    /// As `Quad`, with the amount measured along the other edges, as before 3ds Max 2020.
    QuadAlongEdges,
}

impl Chamfer {
    /// A standard chamfer with one flat strip.
    pub const fn new(amount: f32) -> Self {
        Self {
            amount,
            segments: 1,
            kind: ChamferKind::Standard,
            depth: 0.5,
            is_open: false,
        }
    }

    /// The number of strips along an edge.
    pub(super) fn strips(&self) -> u64 {
        u64::from(self.segments.max(1)) << u8::from(self.kind != ChamferKind::Standard)
    }
}

/// # Chamfering
impl PolyMesh {
    /// Replaces edges by strips of new faces, which are smooth with each other up to 30°. Open
    /// edges are left alone.
    ///
    /// A new vertex stops at the end of the edge that it moves along, or at its middle if both ends
    /// are chamfered. The quad kinds compact first, leave the old vertices dead, and number all
    /// edges anew.
    ///
    /// ```
    /// use maxkit_geometry::edit::{Chamfer, PolyMesh};
    /// use maxkit_geometry::primitives::{Cuboid, Primitive};
    ///
    /// let mut die = PolyMesh::from_mesh(&Cuboid::new(2.0, 2.0, 2.0).mesh()?);
    /// die.chamfer_edges(&Vec::from_iter(0..12), Chamfer::new(0.2))?;
    /// assert_eq!(die.to_mesh()?.face_count(), 6 + 12 + 8);
    /// # Ok::<(), maxkit_geometry::GeometryError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such edge, a setting is not finite, or there would be too many faces.
    #[doc(alias = "ChamferEdges", alias = "QuadChamfer", alias = "fillet")]
    pub fn chamfer_edges(&mut self, edges: &[u32], how: Chamfer) -> Result<(), GeometryError> {
        let mut chosen = self.marks(Element::Edge, edges)?;
        check_finite("amount and depth", &[how.amount, how.depth])?;
        let faces = self.faces_of_chamfer(edges, &how);
        check_face_count(faces.saturating_add(self.faces.len() as u64))?;
        for (is_chosen, edge) in chosen.iter_mut().zip(&self.edges) {
            *is_chosen &= !edge.is_open();
        }
        if !chosen.contains(&true) {
            return Ok(());
        }
        if how.kind != ChamferKind::Standard {
            chosen = super::poly_mesh::keep(&chosen, &self.living(Element::Edge));
            self.compact();
        }
        let ends = self.ends_of(&chosen);
        self.chamfer(&chosen, ends, how);
        Ok(())
    }

    /// Replaces each vertex by a face that has a corner `amount` along each of its edges. With
    /// `is_open` that face is left out.
    ///
    /// # Errors
    /// If there is no such vertex, or the amount is not finite.
    #[doc(alias = "ChamferVertices")]
    pub fn chamfer_vertices(
        &mut self,
        vertices: &[u32],
        amount: f32,
        is_open: bool,
    ) -> Result<(), GeometryError> {
        let chosen = self.marks(Element::Vertex, vertices)?;
        check_finite("amount", &[amount])?;
        let how = Chamfer {
            is_open,
            ..Chamfer::new(amount)
        };
        self.chamfer(&vec![false; self.edges.len()], chosen, how);
        Ok(())
    }

    fn chamfer(&mut self, edges: &[bool], mut vertices: Vec<bool>, how: Chamfer) {
        // Each fan is chamfered by itself, and the copies that this makes are chamfered too.
        self.split_fans(&vec![false; edges.len()], &vertices);
        vertices.resize(self.vertices.len(), true);
        let mut builder = Builder::new(self, edges, &vertices, how);
        match how.kind {
            ChamferKind::Standard => standard::build(&mut builder),
            ChamferKind::Quad | ChamferKind::QuadAlongEdges => quad::build(&mut builder),
        }
        *self = builder.finish();
    }

    /// About how many faces a chamfer adds: the strips, and a grid wherever one is needed.
    pub(super) fn faces_of_chamfer(&self, edges: &[u32], how: &Chamfer) -> u64 {
        // For each vertex, its edges and how many of them are chosen.
        let mut counts = vec![[0_u64; 2]; self.vertices.len()];
        for (which, numbers) in [&marked(&self.living(Element::Edge)), edges]
            .into_iter()
            .enumerate()
        {
            for &edge in numbers {
                for end in self.edge(edge).into_iter().flatten() {
                    counts[end as usize][which] += 1;
                }
            }
        }
        let mut grids = 0;
        for [all, chosen] in counts {
            grids += match (how.kind, chosen) {
                (_, 0) => 0,
                (ChamferKind::Standard, _) => u64::from(chosen > 2 || all > 2 + chosen),
                _ => chosen * u64::from(chosen > 2 || all > 4),
            };
        }
        let per_grid = u64::from(how.segments.max(1)).pow(2);
        let strips = how.strips().saturating_mul(edges.len() as u64 * 3);
        grids.saturating_mul(per_grid).saturating_add(strips)
    }
}
