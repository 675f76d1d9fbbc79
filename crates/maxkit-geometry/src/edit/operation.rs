//! Edits as data, to be stored and replayed.

use maxkit_math::Point3;
use maxkit_mesh::{MaterialId, Mesh, SmoothingGroups};

use super::connect::Connection;
use super::delete::LooseVertices;
use super::extrude::Extrusion;
use super::poly_mesh::{Element, PolyMesh};
use crate::error::GeometryError;

/// An [`Edit`] and the elements that it works on.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Operation {
    /// What is done.
    pub edit: Edit,
    /// The numbers of the elements, which are of the edit's [kind](Edit::element).
    pub elements: Vec<u32>,
    /// How many such elements the mesh had when the edit was made, if that is known. A replay that
    /// finds another [count](PolyMesh::count) has gone astray.
    pub count: Option<u32>,
}

/// One call of a method of [`PolyMesh`], which has the details.
// Variants are stored by their place, so new ones go last.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Edit {
    /// [`PolyMesh::move_vertices`], with an offset for each of the operation's elements.
    Move(Vec<Point3>),
    /// [`PolyMesh::extrude`] by a height.
    Extrude(Extrusion, f32),
    /// [`PolyMesh::bevel`].
    Bevel {
        /// Which faces move together, and which way.
        how: Extrusion,
        /// How far the faces move.
        height: f32,
        /// How far their borders then move outwards.
        outline: f32,
    },
    /// [`PolyMesh::inset`] by an amount.
    Inset(Extrusion, f32),
    /// [`PolyMesh::outline`] by an amount.
    Outline(f32),
    /// [`PolyMesh::delete`].
    Delete(Element, LooseVertices),
    /// [`PolyMesh::delete_loose_vertices`].
    DeleteLooseVertices,
    /// [`PolyMesh::connect_edges`].
    ConnectEdges(Connection),
    /// [`PolyMesh::connect_vertices`].
    ConnectVertices,
    /// [`PolyMesh::insert_vertex`] for each edge and fraction in turn.
    InsertVertices(Vec<(u32, f32)>),
    /// [`PolyMesh::attach`].
    Attach(Box<Mesh>),
    /// [`PolyMesh::weld`] within a threshold.
    Weld(f32),
    /// [`PolyMesh::target_weld`] for each vertex and target in turn.
    TargetWeld(Vec<[u32; 2]>),
    /// [`PolyMesh::collapse`].
    Collapse(Element),
    /// [`PolyMesh::detach`].
    Detach,
    /// [`PolyMesh::duplicate`].
    Duplicate,
    /// [`PolyMesh::pull_out_edges`].
    PullOutEdges,
    /// [`PolyMesh::create_vertex`] for each position, then [`PolyMesh::create_face`] for each list.
    Create(Vec<Point3>, Vec<Vec<u32>>),
    /// [`PolyMesh::cap`].
    Cap,
    /// [`PolyMesh::remove_edges`].
    RemoveEdges,
    /// [`PolyMesh::remove_vertices`].
    RemoveVertices,
    /// [`PolyMesh::flip`].
    Flip,
    /// [`PolyMesh::set_material_id`].
    SetMaterialId(MaterialId),
    /// [`PolyMesh::change_smoothing`].
    ChangeSmoothing {
        /// The groups that the faces leave.
        leave: SmoothingGroups,
        /// The groups that they then join.
        join: SmoothingGroups,
    },
    /// [`PolyMesh::auto_smooth`] up to an angle.
    AutoSmooth(f32),
    /// [`PolyMesh::remove_edges_cleanly`].
    RemoveEdgesCleanly,
    /// [`PolyMesh::split_along`].
    SplitAlong,
}

impl Edit {
    /// The kind of element that the edit works on.
    pub fn element(&self) -> Element {
        match self {
            Self::Delete(element, _) | Self::Collapse(element) => *element,
            Self::Move(_)
            | Self::DeleteLooseVertices
            | Self::ConnectVertices
            | Self::Weld(_)
            | Self::TargetWeld(_)
            | Self::Create(..)
            | Self::RemoveVertices => Element::Vertex,
            Self::ConnectEdges(_)
            | Self::InsertVertices(_)
            | Self::PullOutEdges
            | Self::Cap
            | Self::RemoveEdgesCleanly
            | Self::SplitAlong
            | Self::RemoveEdges => Element::Edge,
            Self::Extrude(..)
            | Self::Bevel { .. }
            | Self::Inset(..)
            | Self::Outline(_)
            | Self::Attach(_)
            | Self::Detach
            | Self::Duplicate
            | Self::Flip
            | Self::SetMaterialId(_)
            | Self::ChangeSmoothing { .. }
            | Self::AutoSmooth(_) => Element::Face,
        }
    }
}

impl Operation {
    /// An edit of these elements, with no count to check.
    pub fn new(edit: Edit, elements: impl Into<Vec<u32>>) -> Self {
        let (elements, count) = (elements.into(), None);
        Self {
            edit,
            elements,
            count,
        }
    }

    /// About how many faces the operation makes of so many, were they all quads.
    pub fn faces_made_of(&self, faces: u64) -> u64 {
        faces.saturating_add(self.new_faces(&|_| 4))
    }

    /// How many times the operation goes through the whole mesh, which is what its time follows.
    pub fn passes(&self) -> u64 {
        match &self.edit {
            Edit::Move(_) => 0,
            Edit::RemoveVertices => self.elements.len() as u64,
            Edit::InsertVertices(places) => places.len() as u64,
            Edit::TargetWeld(pairs) => pairs.len() as u64,
            Edit::Create(_, faces) => faces.len() as u64,
            _ => 1,
        }
    }

    /// The most faces that it adds, given the degree of each face.
    pub(super) fn new_faces(&self, degree: &dyn Fn(u32) -> u64) -> u64 {
        let count = self.elements.len() as u64;
        let corners = || self.elements.iter().map(|&face| degree(face)).sum();
        match &self.edit {
            Edit::Extrude(..) | Edit::Bevel { .. } | Edit::Inset(..) => corners(),
            Edit::Duplicate => corners() / 3,
            Edit::ConnectEdges(how) => count.saturating_mul(how.segments.into()),
            Edit::ConnectVertices | Edit::PullOutEdges | Edit::Cap => count,
            Edit::Attach(other) => other.face_count() as u64,
            Edit::Create(_, faces) => faces.len() as u64,
            _ => 0,
        }
    }

    /// Carries the edit out. Numbers that the mesh does not have are ignored.
    pub(super) fn apply(&self, mesh: &mut PolyMesh) -> Result<(), GeometryError> {
        let element = self.edit.element();
        let exists = |mesh: &PolyMesh, number: &u32| mesh.is_alive(element, *number);
        let chosen = &Vec::from_iter(self.elements.iter().copied().filter(|it| exists(mesh, it)));
        match &self.edit {
            Edit::Move(offsets) => {
                let moves = self.elements.iter().copied().zip(offsets.iter().copied());
                mesh.move_vertices(&Vec::from_iter(moves.filter(|(it, _)| exists(mesh, it))))?;
            }
            &Edit::Extrude(how, height) => mesh.extrude(chosen, how, height)?,
            &Edit::Bevel {
                how,
                height,
                outline,
            } => mesh.bevel(chosen, how, height, outline)?,
            &Edit::Inset(how, amount) => mesh.inset(chosen, how, amount)?,
            &Edit::Outline(amount) => mesh.outline(chosen, amount)?,
            &Edit::Delete(_, loose) => mesh.delete(element, chosen, loose)?,
            Edit::DeleteLooseVertices => mesh.delete_loose_vertices(),
            &Edit::ConnectEdges(how) => mesh.connect_edges(chosen, how)?,
            Edit::ConnectVertices => mesh.connect_vertices(chosen)?,
            Edit::InsertVertices(places) => {
                for (edge, fraction) in places {
                    if exists(mesh, edge) {
                        mesh.insert_vertex(*edge, *fraction)?;
                    }
                }
            }
            Edit::Attach(other) => mesh.attach(&PolyMesh::from_mesh(other))?,
            &Edit::Weld(threshold) => mesh.weld(chosen, threshold)?,
            Edit::TargetWeld(pairs) => {
                for [vertex, target] in pairs {
                    if exists(mesh, vertex) && exists(mesh, target) {
                        mesh.target_weld(*vertex, *target)?;
                    }
                }
            }
            Edit::Collapse(_) => mesh.collapse(element, chosen)?,
            Edit::Detach => mesh.detach(chosen)?,
            Edit::Duplicate => mesh.duplicate(chosen)?,
            Edit::PullOutEdges => mesh.pull_out_edges(chosen)?,
            Edit::Create(positions, faces) => {
                for &position in positions {
                    mesh.create_vertex(position)?;
                }
                for vertices in faces {
                    if vertices.iter().all(|vertex| exists(mesh, vertex)) {
                        mesh.create_face(vertices)?;
                    }
                }
            }
            Edit::Cap => mesh.cap(chosen)?,
            Edit::RemoveEdges => mesh.remove_edges(chosen)?,
            Edit::RemoveEdgesCleanly => mesh.remove_edges_cleanly(chosen)?,
            Edit::SplitAlong => mesh.split_along(chosen)?,
            Edit::RemoveVertices => mesh.remove_vertices(chosen)?,
            Edit::Flip => mesh.flip(chosen)?,
            &Edit::SetMaterialId(id) => mesh.set_material_id(chosen, id)?,
            &Edit::ChangeSmoothing { leave, join } => mesh.change_smoothing(chosen, leave, join)?,
            &Edit::AutoSmooth(angle) => mesh.auto_smooth(chosen, angle)?,
        }
        Ok(())
    }
}
