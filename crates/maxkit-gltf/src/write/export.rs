//! What all parts of the writer work from.

use std::collections::HashMap;

use maxkit_bake::{BakedScene, NodeRole};
use maxkit_io::Error;
use maxkit_scene::Scene;

use super::material::materials::Materials;
use super::node_table::NodeTable;
use super::output::Output;
use super::source::accessors::CarriedAccessors;
use super::source::files::{SourceFile, SourceFiles, SourceRef};
use crate::remainder::FileId;
use crate::schema::{Extensions, Uint};

pub(super) struct Export<'a> {
    pub(super) scene: &'a Scene,
    pub(super) baked: &'a BakedScene,
    pub(super) metres_per_unit: f64,
    pub(super) files: &'a SourceFiles,
    pub(super) node_table: &'a NodeTable<'a>,
    /// Whether all nodes are written, and with them all that the files have and no node uses.
    pub(super) writes_all: bool,
    pub(super) materials: Materials<'a>,
    pub(super) carried: CarriedAccessors,
    node_of_place: HashMap<(FileId, Uint), Uint>,
}

impl<'a> Export<'a> {
    pub(super) fn new(
        scene: &'a Scene,
        files: &'a SourceFiles,
        node_table: &'a NodeTable<'a>,
        baked: &'a BakedScene,
        writes_all: bool,
    ) -> Self {
        Self {
            scene,
            baked,
            metres_per_unit: baked.space.scale,
            files,
            node_table,
            writes_all,
            materials: Materials::new(scene, files),
            carried: CarriedAccessors::default(),
            node_of_place: node_table.by_place(),
        }
    }

    /// The files whose unused objects are written too.
    pub(super) fn complete_files(&self) -> impl Iterator<Item = &'a SourceFile> + use<'a> {
        let writes_all = self.writes_all;
        self.files.iter().filter(move |_| writes_all)
    }

    /// The node, or the helper that its shear needs above it.
    pub(super) fn outermost(&self, node: Uint) -> Uint {
        let parent = self.baked.nodes[node.0].parent;
        let helper = parent.filter(|&it| self.baked[it].role == NodeRole::Shear);
        helper.map_or(node, Uint::from)
    }

    /// Where a file's node is written, if it is.
    pub(super) fn node_at(&self, place: SourceRef<'_>) -> Option<Uint> {
        self.node_of_place.get(&place.key()).copied()
    }

    /// `None` unless all of them are written.
    pub(super) fn nodes_at(&self, file: &SourceFile, nodes: &[Uint]) -> Option<Vec<Uint>> {
        nodes
            .iter()
            .map(|&node| self.node_at(file.at(node)))
            .collect()
    }

    /// Makes the textures that a file's extensions use point at the output's.
    pub(super) fn carry(
        &mut self,
        extensions: &mut Extensions,
        file: &SourceFile,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        self.materials.textures.renumber(extensions, file, output)
    }
}
