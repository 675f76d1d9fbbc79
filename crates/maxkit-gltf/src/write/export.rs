//! What all parts of the writer work from.

use std::collections::HashMap;

use maxkit_io::Error;
use maxkit_scene::{Moment, Scene};

use super::carried::Carried;
use super::files::{File, Files, Place};
use super::materials::Materials;
use super::output::Output;
use super::roster::Roster;
use crate::kept::FileId;
use crate::schema::{Extensions, Whole};

pub(super) struct Export<'a> {
    pub(super) scene: &'a Scene,
    /// The scene at its own time, with no animation playing.
    pub(super) rest: Moment<'a>,
    pub(super) metres_per_unit: f64,
    pub(super) files: &'a Files,
    pub(super) roster: &'a Roster<'a>,
    /// Whether all nodes are written, and with them all that the files have and no node uses.
    pub(super) is_whole: bool,
    pub(super) materials: Materials<'a>,
    pub(super) carried: Carried,
    node_of_place: HashMap<(FileId, Whole), Whole>,
}

impl<'a> Export<'a> {
    pub(super) fn new(
        scene: &'a Scene,
        files: &'a Files,
        roster: &'a Roster<'a>,
        is_whole: bool,
        metres_per_unit: f64,
    ) -> Self {
        Self {
            scene,
            rest: scene.now().playing(None),
            metres_per_unit,
            files,
            roster,
            is_whole,
            materials: Materials::new(scene, files),
            carried: Carried::default(),
            node_of_place: roster.by_place(),
        }
    }

    /// The files whose unused objects are written too.
    pub(super) fn whole_files(&self) -> impl Iterator<Item = &'a File> + use<'a> {
        let is_whole = self.is_whole;
        self.files.iter().filter(move |_| is_whole)
    }

    /// Where a file's node is written, if it is.
    pub(super) fn node_at(&self, place: Place<'_>) -> Option<Whole> {
        self.node_of_place.get(&place.key()).copied()
    }

    /// `None` unless all of them are written.
    pub(super) fn nodes_at(&self, file: &File, nodes: &[Whole]) -> Option<Vec<Whole>> {
        nodes
            .iter()
            .map(|&node| self.node_at(file.at(node)))
            .collect()
    }

    /// Makes the textures that a file's extensions use point at the output's.
    pub(super) fn carry(
        &mut self,
        extensions: &mut Extensions,
        file: &File,
        output: &mut Output<'_, '_>,
    ) -> Result<(), Error> {
        self.materials.textures.renumber(extensions, file, output)
    }
}
