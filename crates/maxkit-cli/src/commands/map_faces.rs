//! The faces that `--group` and `--material` choose.

use std::collections::BTreeSet;

use maxkit::mesh::MaterialId;
use maxkit::prelude::*;
use maxkit::scene::MappedFaces;

use crate::args::MapArgs;
use crate::failure::Failure;

const NAMES_IN_A_HINT: usize = 8;

pub(super) struct Choice<'a> {
    args: &'a MapArgs,
    /// The names of the groups, or of the materials, that the nodes so far have.
    known: BTreeSet<String>,
}

impl<'a> Choice<'a> {
    pub(super) fn new(args: &'a MapArgs) -> Self {
        let known = BTreeSet::new();
        Self { args, known }
    }

    /// The faces of a node to map, or `None` if there are none.
    pub(super) fn faces_of(
        &mut self,
        scene: &Scene,
        node: Handle<Node>,
    ) -> Result<Option<MappedFaces>, Failure> {
        let Some(mesh) = scene
            .rendered_mesh(node)?
            .filter(|mesh| mesh.face_count() > 0)
        else {
            return Ok(None);
        };
        if !self.args.materials.is_empty() {
            let used: BTreeSet<MaterialId> = mesh.faces().map(|face| face.material_id()).collect();
            let mut ids = Vec::new();
            for id in used {
                if let Some(material) = scene.any_face_material(node, id)? {
                    let name = scene.plain_material(material)?.material.name;
                    ids.extend(self.args.materials.contains(&name).then_some(id));
                    self.known.insert(name);
                }
            }
            return Ok((!ids.is_empty()).then_some(MappedFaces::Materials(ids)));
        }
        if self.args.groups.is_empty() {
            return Ok(Some(MappedFaces::All));
        }
        // An OBJ without objects has a node for each group.
        let Some(groups) = mesh.face_groups() else {
            return Ok(self
                .is_in_a_group(&scene[node].name)
                .then_some(MappedFaces::All));
        };
        let names = groups
            .names()
            .iter()
            .filter(|name| self.is_in_a_group(name));
        let names: Vec<String> = names.cloned().collect();
        Ok((!names.is_empty()).then_some(MappedFaces::Groups(names)))
    }

    /// An OBJ puts faces in several groups at once by naming them with spaces between.
    fn is_in_a_group(&mut self, part: &str) -> bool {
        let names = part
            .split_whitespace()
            .chain([part])
            .filter(|name| !name.is_empty());
        self.known.extend(names.clone().map(str::to_owned));
        names
            .into_iter()
            .any(|name| self.args.groups.iter().any(|group| group == name))
    }

    /// Refuses a name that no node had.
    pub(super) fn check_names(&self) -> Result<(), Failure> {
        let (kind, wanted) = match self.args.materials.is_empty() {
            true => ("group", &self.args.groups),
            false => ("material", &self.args.materials),
        };
        let Some(missing) = wanted.iter().find(|&name| !self.known.contains(name)) else {
            return Ok(());
        };
        let some = self
            .known
            .iter()
            .take(NAMES_IN_A_HINT)
            .map(|name| format!("{name:?}"));
        let list = some.collect::<Vec<_>>().join(", ");
        let hint = match self.known.len() {
            0 => "they have none".to_owned(),
            1..=NAMES_IN_A_HINT => format!("they have {list}"),
            _ => format!("they have {list} and more"),
        };
        Err(Failure::Input(format!(
            "the faces have no {kind} named {missing:?}: {hint}"
        )))
    }
}
