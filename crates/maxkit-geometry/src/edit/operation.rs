//! Edits as data, to be stored and replayed.

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{MaterialId, Mesh, SmoothingGroups};

use super::chamfer::Chamfer;
use super::connect::Connection;
use super::create::NO_ROOM;
use super::cut::Cut;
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
    /// A face for which an edge has no room is left out.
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
    /// [`PolyMesh::chamfer_edges`].
    ChamferEdges(Chamfer),
    /// [`PolyMesh::chamfer_vertices`].
    ChamferVertices {
        /// How far the new corners lie along the edges.
        amount: f32,
        /// Whether the new faces are left out.
        is_open: bool,
    },
    /// [`PolyMesh::bridge_edges`] in so many segments.
    BridgeEdges(u32),
    /// [`PolyMesh::bridge_faces`] in so many segments.
    BridgeFaces(u32),
    /// [`PolyMesh::cut`] for each stroke in turn.
    Cut(Vec<Cut>),
    /// [`PolyMesh::create_edge`] for each pair of vertices in turn.
    CreateEdges(Vec<[u32; 2]>),
    /// [`PolyMesh::slice`].
    Slice {
        /// The plane is where its Z is 0.
        frame: Matrix3,
        /// Whether the surface is split along the new edges.
        opens: bool,
        /// Whether all faces are cut, whatever the operation's elements are.
        cuts_all: bool,
    },
    /// [`PolyMesh::extrude_edges`].
    ExtrudeEdges {
        /// How far the edges move.
        height: f32,
        /// How far their bases reach.
        width: f32,
    },
    /// [`PolyMesh::extrude_vertices`].
    ExtrudeVertices {
        /// How far the vertices move.
        height: f32,
        /// How far their bases reach.
        width: f32,
    },
    /// [`PolyMesh::weld_edges`] within a threshold.
    WeldEdges(f32),
    /// [`PolyMesh::slide_vertices`], with an offset for each of the operation's elements.
    Slide(Vec<Point3>),
    /// [`PolyMesh::make_planar`] along a normal.
    MakePlanar(Point3),
    /// [`PolyMesh::relax`].
    Relax {
        /// The part of the way that vertices go each time.
        amount: f32,
        /// How many times.
        iterations: u32,
        /// Whether the vertices on open edges stay.
        holds_borders: bool,
    },
    /// [`PolyMesh::tessellate`].
    Tessellate,
    /// [`PolyMesh::subdivide`].
    Subdivide,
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
            | Self::ChamferVertices { .. }
            | Self::Cut(_)
            | Self::CreateEdges(_)
            | Self::ExtrudeVertices { .. }
            | Self::Slide(_)
            | Self::MakePlanar(_)
            | Self::Relax { .. }
            | Self::Subdivide
            | Self::RemoveVertices => Element::Vertex,
            Self::ConnectEdges(_)
            | Self::InsertVertices(_)
            | Self::PullOutEdges
            | Self::Cap
            | Self::RemoveEdgesCleanly
            | Self::SplitAlong
            | Self::ChamferEdges(_)
            | Self::BridgeEdges(_)
            | Self::ExtrudeEdges { .. }
            | Self::WeldEdges(_)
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
            | Self::BridgeFaces(_)
            | Self::Slice { .. }
            | Self::Tessellate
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
        let new = match self.edit {
            Edit::Subdivide => faces.saturating_mul(3),
            _ => self.new_faces(&|_| 4),
        };
        faces.saturating_add(new)
    }

    /// How many times the operation goes through the whole mesh, which is what its time follows.
    pub fn passes(&self) -> u64 {
        match &self.edit {
            Edit::Move(_) => 0,
            Edit::RemoveVertices => self.elements.len() as u64,
            Edit::InsertVertices(places) => places.len() as u64,
            Edit::TargetWeld(pairs) | Edit::CreateEdges(pairs) => pairs.len() as u64,
            Edit::Cut(strokes) => strokes.len() as u64,
            Edit::Relax { iterations, .. } => u64::from(*iterations),
            // Each edge is compared with each other.
            Edit::WeldEdges(_) => 1 + self.elements.len() as u64 / 8,
            Edit::Create(_, faces) => faces.len() as u64,
            _ => 1,
        }
    }

    /// About the most faces that it adds to this mesh.
    pub(super) fn new_faces_in(&self, mesh: &PolyMesh) -> u64 {
        match &self.edit {
            Edit::ChamferEdges(how) => mesh.faces_of_chamfer(&self.elements, how),
            Edit::Subdivide => 2 * mesh.edges.len() as u64,
            Edit::Slice { .. } => mesh.faces.len() as u64,
            _ => self.new_faces(&|face| mesh.corners_of(face).len() as u64),
        }
    }

    /// The most faces that it adds, given the degree of each face.
    fn new_faces(&self, degree: &dyn Fn(u32) -> u64) -> u64 {
        let count = self.elements.len() as u64;
        let corners = || -> u64 { self.elements.iter().map(|&face| degree(face)).sum() };
        match &self.edit {
            Edit::Extrude(..) | Edit::Bevel { .. } | Edit::Inset(..) | Edit::Tessellate => {
                corners()
            }
            Edit::ChamferEdges(how) => count.saturating_mul(how.strips()),
            Edit::BridgeEdges(segments) => count.saturating_mul((*segments).into()),
            Edit::BridgeFaces(segments) => corners().saturating_mul((*segments).into()),
            Edit::ExtrudeVertices { .. } | Edit::ExtrudeEdges { .. } => 4 * count,
            Edit::ChamferVertices { .. } => count,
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
            Edit::Move(offsets) | Edit::Slide(offsets) => {
                let moves = self.elements.iter().copied().zip(offsets.iter().copied());
                let moves = Vec::from_iter(moves.filter(|(it, _)| exists(mesh, it)));
                match self.edit {
                    Edit::Move(_) => mesh.move_vertices(&moves)?,
                    _ => mesh.slide_vertices(&moves)?,
                }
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
                        match mesh.create_face(vertices) {
                            Err(cause) if cause != NO_ROOM => return Err(cause),
                            _ => {}
                        }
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
            &Edit::ChamferEdges(how) => mesh.chamfer_edges(chosen, how)?,
            &Edit::ChamferVertices { amount, is_open } => {
                mesh.chamfer_vertices(chosen, amount, is_open)?
            }
            &Edit::BridgeEdges(segments) => mesh.bridge_edges(chosen, segments)?,
            &Edit::BridgeFaces(segments) => mesh.bridge_faces(chosen, segments)?,
            Edit::Cut(strokes) => {
                for &stroke in strokes {
                    let (element, number) = stroke.starts_at();
                    if mesh.is_alive(element, number) {
                        mesh.cut(stroke)?;
                    }
                }
            }
            Edit::CreateEdges(pairs) => {
                for [from, to] in pairs {
                    if exists(mesh, from) && exists(mesh, to) {
                        mesh.create_edge(*from, *to)?;
                    }
                }
            }
            &Edit::Slice {
                frame,
                opens,
                cuts_all,
            } => {
                let all = Vec::from_iter(0..mesh.faces.len() as u32);
                mesh.slice(if cuts_all { &all } else { chosen }, frame, opens)?;
            }
            &Edit::ExtrudeEdges { height, width } => mesh.extrude_edges(chosen, height, width)?,
            &Edit::ExtrudeVertices { height, width } => {
                mesh.extrude_vertices(chosen, height, width)?
            }
            &Edit::WeldEdges(threshold) => mesh.weld_edges(chosen, threshold)?,
            &Edit::MakePlanar(normal) => mesh.make_planar(chosen, normal)?,
            &Edit::Relax {
                amount,
                iterations,
                holds_borders,
            } => {
                for _ in 0..iterations {
                    mesh.relax(chosen, amount, holds_borders)?;
                }
            }
            Edit::Tessellate => mesh.tessellate(chosen)?,
            Edit::Subdivide => mesh.subdivide()?,
        }
        Ok(())
    }
}
