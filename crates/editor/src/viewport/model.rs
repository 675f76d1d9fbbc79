//! What the viewport keeps of the scene. The change feed says what to look at again.

use std::collections::{BTreeMap, HashMap};
use std::rc::{Rc, Weak};

use maxkit::bake::PosedMesh;
use maxkit::mesh::{CornerValues, MaterialId, Triangle};
use maxkit::prelude::*;
use maxkit::refgraph::Observer;
use maxkit::scene::MeshRevision;

use super::paint::{Images, Paint};
use crate::document::Document;

pub(super) struct Model {
    pub(super) nodes: BTreeMap<Handle<Node>, Shown>,
    pub(super) meshes_built: usize,
    observer: Observer,
    /// Instances have one revision, and so share their triangles.
    geometries: HashMap<MeshRevision, Weak<Geometry>>,
    images: Images,
}

pub(super) struct Shown {
    pub(super) transform: Matrix3,
    pub(super) geometry: Rc<Geometry>,
    /// One for each part of the geometry.
    pub(super) paints: Vec<Paint>,
}

/// What a renderer would put into GPU buffers.
pub(super) struct Geometry {
    pub(super) mesh: Mesh,
    pub(super) normals: CornerValues,
    pub(super) parts: BTreeMap<MaterialId, Vec<Triangle>>,
}

impl Model {
    pub(super) fn new(document: &mut Document) -> Self {
        let mut model = Self {
            nodes: BTreeMap::new(),
            meshes_built: 0,
            observer: document.scene.graph_mut().observe(),
            geometries: HashMap::new(),
            images: Images::default(),
        };
        for node in document.scene.nodes().collect::<Vec<_>>() {
            model.refresh(document, node);
        }
        model
    }

    /// Returns whether anything changed.
    pub(super) fn update(&mut self, document: &mut Document) -> bool {
        let changes =
            document.attempt(|document| Ok(document.scene.graph().changes(&self.observer)?));
        let Some(changes) = changes.filter(|changes| !changes.is_empty()) else {
            return false;
        };
        if !changes.removed.is_empty() {
            self.nodes
                .retain(|&node, _| document.scene.graph().contains(node));
        }
        let outdated = changes.outdated();
        outdated
            .iter()
            .for_each(|&object| self.images.forget(object));
        for object in [outdated, changes.added].concat() {
            if let Ok(node) = document.scene.graph().downcast(object) {
                self.refresh(document, node);
            }
        }
        self.geometries
            .retain(|_, geometry| geometry.strong_count() > 0);
        true
    }

    pub(super) fn bounds(&self) -> Box3 {
        let boxes = self
            .nodes
            .values()
            .map(|shown| shown.geometry.mesh.transformed_bounds(shown.transform));
        boxes
            .filter(|bounds| !bounds.is_empty())
            .flat_map(|bounds| [bounds.min, bounds.max])
            .collect()
    }

    fn refresh(&mut self, document: &mut Document, node: Handle<Node>) {
        match document
            .attempt(|document| self.read(document, node))
            .flatten()
        {
            Some(shown) => self.nodes.insert(node, shown),
            None => self.nodes.remove(&node),
        };
    }

    fn read(
        &mut self,
        document: &mut Document,
        node: Handle<Node>,
    ) -> maxkit::Result<Option<Shown>> {
        let scene = &document.scene;
        if scene.now().get(node)?.hidden {
            return Ok(None);
        }
        let Some((posed, revision)) = PosedMesh::of(scene, node)?.zip(scene.mesh_revision(node)?)
        else {
            return Ok(None);
        };
        let geometry = match self.geometries.get(&revision).and_then(Weak::upgrade) {
            Some(geometry) => geometry,
            None => {
                self.meshes_built += 1;
                Rc::new(Geometry::of(posed.mesh)?)
            }
        };
        self.geometries.insert(revision, Rc::downgrade(&geometry));
        let transform = posed.transform;
        let paints = geometry
            .parts
            .keys()
            .map(|&id| Paint::of(document, node, id, &mut self.images));
        let paints = paints.collect::<Result<_, _>>()?;
        Ok(Some(Shown {
            transform,
            geometry,
            paints,
        }))
    }
}

impl Geometry {
    fn of(mesh: &Mesh) -> maxkit::Result<Self> {
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        for triangle in mesh.try_triangulate()? {
            let id = mesh.material_ids().map(|ids| ids[triangle.face as usize]);
            parts
                .entry(id.unwrap_or_default())
                .or_default()
                .push(triangle);
        }
        Ok(Self {
            mesh: mesh.clone(),
            normals: mesh.try_corner_normals()?,
            parts,
        })
    }
}
