use std::collections::HashMap;

use maxkit_io::{Error, ErrorKind, Limits, Warning};

use super::assets::Assets;
use super::attribute_scripts::AttributeNames;
use super::class_key::{ClassKey, superclass};
use super::directory::{self, CLASS_STREAM, Class, PLUGIN_STREAM, Plugin};
use super::gamma;
use super::object::Object;
use super::table::Table;
use crate::storage::{Budget, ChunkId, Chunks, Container, Damage};

const SCENE_STREAM: &str = "Scene";
/// A material library has this in place of the scene.
const LIBRARY_STREAM: &str = "MatLib";
const OLDEST_CLASS_STREAMS: [&str; 2] = ["ClassDirectory", "ClassDirectory2"];

/// The streams that make up the scene, indexed.
pub(crate) struct Document {
    /// The id of the scene's top chunk, which follows the release.
    pub(crate) format: ChunkId,
    pub(crate) program_version: Option<u16>,
    pub(crate) plugins: Vec<Plugin>,
    pub(crate) assets: Assets,
    pub(crate) attribute_names: AttributeNames,
    /// Whether it is a `.mat` file, which has only materials.
    pub(crate) is_library: bool,
    /// Whether the colours of materials are sRGB, and not linear.
    pub(crate) has_srgb_colors: bool,
    stream: Vec<u8>,
    table: Table,
}

impl Document {
    pub(crate) fn read(
        container: &mut Container<'_>,
        limits: &Limits,
        budget: &Budget,
    ) -> Result<Self, Error> {
        if !container.has(CLASS_STREAM)
            && OLDEST_CLASS_STREAMS.iter().any(|name| container.has(name))
        {
            let cause = "this scene is from 3D Studio MAX 1 or 2, and only 3 and later can be read";
            return Err(Error::new(ErrorKind::Unsupported, cause));
        }
        let is_library = !container.has(SCENE_STREAM) && container.has(LIBRARY_STREAM);
        let name = if is_library {
            LIBRARY_STREAM
        } else {
            SCENE_STREAM
        };
        let stream = container.chunked_stream(name, budget)?;
        let class_stream = container.chunked_stream(CLASS_STREAM, budget)?;
        let plugin_stream = container.chunked_stream(PLUGIN_STREAM, budget)?;
        let plugins = directory::read_plugins(&plugin_stream, budget)?;
        let classes = directory::read_classes(&class_stream, &plugins, budget)?;

        let mut top_level = Chunks::new(&stream);
        let top = top_level.find(|chunk| chunk.is_container);
        let top = top.ok_or_else(|| Damage::new("it holds no objects").in_stream(name))?;
        let offset = stream.len() - top_level.rest().len() - top.payload.len();
        let document = Self {
            format: top.id,
            program_version: directory::read_program_version(&plugin_stream),
            plugins,
            assets: Assets::read(container, budget)?,
            attribute_names: AttributeNames::read(container, &classes, budget)?,
            table: Table::read(top.children(), offset, classes, limits, budget)?,
            is_library,
            has_srgb_colors: gamma::is_off(container, budget)?,
            stream,
        };
        document.check_ancestry()?;
        Ok(document)
    }

    pub(crate) fn classes(&self) -> &[Class] {
        &self.table.classes
    }

    /// What gives a warning about a node the English name of its class. Materials and maps see to
    /// that themselves, since some languages have one word for two of them.
    pub(crate) fn translator(&self) -> impl Fn(Warning) -> Warning {
        let classes = self.classes().iter().filter(|class| {
            let is_material =
                matches!(class.key.superclass, superclass::MATERIAL | superclass::MAP);
            class.object_count > 0 && !is_material && class.english_name() != class.name()
        });
        let names: HashMap<&str, &str> = classes.map(|it| (it.name(), it.english_name())).collect();
        move |warning| match warning.class().and_then(|class| names.get(class)) {
            Some(english) => warning.with_class(english),
            None => warning,
        }
    }

    pub(crate) fn object_count(&self) -> usize {
        self.table.entries.len()
    }

    pub(crate) fn reference_count(&self) -> usize {
        self.table.slots.iter().flatten().count()
    }

    pub(crate) fn objects(&self) -> impl Iterator<Item = Object<'_>> {
        self.table.indices().map(|index| Object {
            stream: &self.stream,
            table: &self.table,
            index,
        })
    }

    pub(crate) fn objects_of(&self, key: ClassKey) -> impl Iterator<Item = Object<'_>> {
        self.objects().filter(move |object| object.key() == key)
    }

    /// What the scene object holds in a slot, such as the list of layers.
    pub(crate) fn scene_slot(&self, slot: usize) -> Option<Object<'_>> {
        self.objects_of(ClassKey::SCENE).last()?.slot(slot)
    }

    /// Each walk towards the root marks the nodes it passes, and ends at the first marked one.
    fn check_ancestry(&self) -> Result<(), Error> {
        let mut walk_of = vec![None; self.object_count()];
        for start in self.objects_of(ClassKey::NODE) {
            for node in std::iter::successors(Some(start), |node| node.parent_node()) {
                match walk_of[node.index.get()].replace(start.index) {
                    Some(walk) if walk == start.index => {
                        let cause = format!("node \"{}\" is its own ancestor", node.node_name());
                        return Err(Error::new(ErrorKind::Invalid, cause));
                    }
                    Some(_) => break,
                    None => {}
                }
            }
        }
        Ok(())
    }
}
