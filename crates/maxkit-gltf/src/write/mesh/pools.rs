//! Which primitives share their vertices. A mesh that still has the vertices and primitives of a
//! glTF file is divided as it was there, and any other is one pool.

use std::ops::Range;
use std::rc::Rc;

use maxkit_bake::triangles::SplitVertices;
use maxkit_bake::triangles::Triangles;
use maxkit_mesh::{MaterialId, Mesh};

use crate::schema::{Mode, Primitive};
use crate::write::source::files::SourceRef;

pub(super) struct Pool<'a> {
    /// Some of the mesh's own vertices, and then the copies that were made of them.
    pub(super) own: Range<u32>,
    pub(super) copies: Rc<Vec<u32>>,
    /// The first of the file's primitives that had these vertices.
    pub(super) old: Option<&'a Primitive>,
    pub(super) had_alpha: bool,
}

pub(super) struct Pools<'a> {
    pub(super) list: Vec<Pool<'a>>,
    /// By material id, if the mesh is divided as a file's was.
    pool_of: Option<&'a [Option<usize>]>,
    own_count: u32,
    /// The number of each copy within its pool.
    number_of_copy: Rc<Vec<u32>>,
}

/// Gives the vertices of one pool their numbers within it.
pub(super) struct Numbering {
    first_own: u32,
    own_count: u32,
    /// `None` if there is one pool, in which each vertex keeps its number.
    number_of_copy: Option<Rc<Vec<u32>>>,
}

impl<'a> Pools<'a> {
    pub(super) fn new(mesh: &Mesh, faces: &Triangles, place: Option<SourceRef<'a>>) -> Self {
        let own_count = mesh.vertex_count() as u32;
        let whole = || {
            let pool = Pool {
                own: 0..own_count,
                copies: Rc::default(),
                old: None,
                had_alpha: false,
            };
            Self {
                list: vec![pool],
                pool_of: None,
                own_count,
                number_of_copy: Rc::default(),
            }
        };
        place
            .and_then(|place| Self::as_in_file(mesh, faces, place))
            .unwrap_or_else(whole)
    }

    fn as_in_file(mesh: &Mesh, faces: &Triangles, place: SourceRef<'a>) -> Option<Self> {
        let notes = place.file.kept.meshes.get(place.index)?;
        let primitives = &place.get(|document| &document.meshes)?.primitives;
        let mut list = Vec::new();
        let mut end = 0;
        for pool in &notes.pools {
            (pool.vertices.start == end && pool.vertices.end > end).then_some(())?;
            end = pool.vertices.end;
            list.push(Pool {
                own: pool.vertices.clone(),
                copies: Rc::default(),
                old: None,
                had_alpha: pool.has_alpha,
            });
        }
        (end as usize == mesh.vertex_count() && notes.pool_of.len() == primitives.len())
            .then_some(())?;
        for (primitive, pool) in primitives.iter().zip(&notes.pool_of) {
            if let Some(pool) = *pool {
                list.get_mut(pool)?.old.get_or_insert(primitive);
            }
        }
        let pool_of = |id: MaterialId| list.get((*notes.pool_of.get(id.0 as usize)?)?);
        for (id, corners) in faces.groups() {
            let pool = pool_of(*id).filter(|pool| !pool.is_points_or_lines())?;
            let mut vertices = corners.clone().map(|at| mesh.corners()[faces.corner(at)]);
            (list.len() == 1 || vertices.all(|vertex| pool.own.contains(&vertex))).then_some(())?;
        }
        for strand in mesh.strands() {
            let pool = pool_of(strand.material_id()).filter(|pool| pool.is_points_or_lines())?;
            strand
                .vertices()
                .iter()
                .all(|vertex| pool.own.contains(vertex))
                .then_some(())?;
        }
        Some(Self {
            list,
            pool_of: Some(&notes.pool_of),
            own_count: end,
            number_of_copy: Rc::default(),
        })
    }

    pub(super) fn is_as_in_file(&self) -> bool {
        self.pool_of.is_some()
    }

    /// The pool of a material id that the mesh uses.
    pub(super) fn of_id(&self, id: MaterialId) -> usize {
        self.pool_of
            .and_then(|pool_of| pool_of[id.0 as usize])
            .unwrap_or(0)
    }

    /// The pool of one of the mesh's own vertices.
    pub(super) fn of_vertex(&self, vertex: u32) -> usize {
        self.list.partition_point(|pool| pool.own.end <= vertex)
    }

    pub(super) fn take_copies(&mut self, vertices: &SplitVertices) {
        for copy in self.own_count..vertices.count() as u32 {
            let pool = self.of_vertex(vertices.source(copy) as u32);
            Rc::make_mut(&mut self.number_of_copy).push(self.list[pool].count() as u32);
            Rc::make_mut(&mut self.list[pool].copies).push(copy);
        }
    }

    pub(super) fn numbering(&self, pool: &Pool<'_>) -> Numbering {
        Numbering {
            first_own: pool.own.start,
            own_count: self.own_count,
            number_of_copy: (self.list.len() > 1).then(|| self.number_of_copy.clone()),
        }
    }
}

impl Numbering {
    pub(super) fn apply(&self, vertices: &mut [u32]) {
        let Some(number_of_copy) = &self.number_of_copy else {
            return;
        };
        for vertex in vertices {
            *vertex = match vertex.checked_sub(self.own_count) {
                Some(copy) => number_of_copy[copy as usize],
                None => *vertex - self.first_own,
            };
        }
    }
}

impl Pool<'_> {
    pub(super) fn count(&self) -> usize {
        self.own.len() + self.copies.len()
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = u32> + Clone {
        self.own.clone().chain(self.copies.iter().copied())
    }

    /// Whether it was made for points or lines, and so has all its attributes as vertex data.
    pub(super) fn is_points_or_lines(&self) -> bool {
        self.old
            .and_then(|old| old.mode)
            .and_then(Mode::strand_kind)
            .is_some()
    }

    /// Whether the file's primitives lacked an attribute, so that the mesh has only fillers for it
    /// unless it was changed.
    pub(super) fn lacked(&self, attribute: &str) -> bool {
        self.old
            .is_some_and(|old| !old.attributes.contains_key(attribute))
    }

    pub(super) fn had(&self, attribute: &str) -> bool {
        self.old
            .is_some_and(|old| old.attributes.contains_key(attribute))
    }
}
