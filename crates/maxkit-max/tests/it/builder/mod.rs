//! Builds `.max` files. It needs only `cfb` and `flate2`, so that other targets can include it.

pub(crate) mod chunks;
pub(crate) mod classes;
pub(crate) mod meshes;
pub(crate) mod objects;
pub(crate) mod summary;

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use chunks::{Chunk, Headers, container, encode, ints, leaf, text};
use classes::Class;
use flate2::write::GzEncoder;

/// An object's place in the file.
pub(crate) type Index = i32;
pub(crate) const NULL: Index = -1;
pub(crate) const ROOT: Index = 0;

/// A file's streams by name.
pub(crate) type Streams = BTreeMap<&'static str, Vec<u8>>;

pub(crate) struct FileBuilder {
    /// The id of the scene's top chunk.
    pub(crate) format: u16,
    /// The internal version of the program that saves it.
    pub(crate) program_version: u16,
    pub(crate) headers: Headers,
    /// The chunks of the scene object, which comes last.
    pub(crate) scene_chunks: Vec<Chunk>,
    pub(crate) scene_slots: Vec<Index>,
    classes: Vec<Class>,
    objects: Vec<(u16, Vec<Chunk>)>,
}

impl Default for FileBuilder {
    /// A 3ds Max 2017 file with only its root node.
    fn default() -> Self {
        let mut file = Self {
            format: 0x2022,
            program_version: 19,
            headers: Headers::Short,
            scene_chunks: Vec::new(),
            scene_slots: vec![NULL, NULL, NULL, ROOT],
            classes: vec![classes::SCENE],
            objects: Vec::new(),
        };
        file.add(classes::ROOT_NODE, &[], Vec::new());
        file
    }
}

impl FileBuilder {
    /// Adds an object with a dense table of references.
    pub(crate) fn add(&mut self, class: Class, slots: &[Index], chunks: Vec<Chunk>) -> Index {
        let known = self.classes.iter().position(|known| *known == class);
        let class_index = known.unwrap_or_else(|| {
            self.classes.push(class);
            self.classes.len() - 1
        });
        self.add_unlisted(class_index as u16, slots, chunks)
    }

    /// Adds an object whose chunk has this id, whatever the class table holds.
    pub(crate) fn add_unlisted(
        &mut self,
        id: u16,
        slots: &[Index],
        mut chunks: Vec<Chunk>,
    ) -> Index {
        if !slots.is_empty() {
            chunks.insert(0, leaf(0x2034, ints(slots)));
        }
        self.objects.push((id, chunks));
        self.next_index() - 1
    }

    /// The index that the next object will get.
    pub(crate) fn next_index(&self) -> Index {
        self.objects.len() as Index
    }

    /// Gives an object this chunk, in place of any with the same id.
    pub(crate) fn set(&mut self, object: Index, chunk: Chunk) {
        let chunks = &mut self.objects[object as usize].1;
        chunks.retain(|old| old.id() != chunk.id());
        chunks.push(chunk);
    }

    /// Gives an object this chunk, after all that it has.
    pub(crate) fn push(&mut self, object: Index, chunk: Chunk) {
        self.objects[object as usize].1.push(chunk);
    }

    pub(crate) fn streams(&self) -> Streams {
        let scene_chunks = [
            vec![leaf(0x2034, ints(&self.scene_slots))],
            self.scene_chunks.clone(),
        ];
        let objects = self
            .objects
            .iter()
            .cloned()
            .chain([(0, scene_chunks.concat())]);
        let scene = container(
            self.format,
            objects.map(|(id, chunks)| container(id, chunks)).collect(),
        );
        let classes = self.classes.iter().map(|class| {
            let [superclass, a, b] = class.key.map(|word| word as i32);
            let header = leaf(0x2060, ints(&[class.plugin, a, b, superclass]));
            container(0x2040, vec![header, leaf(0x2042, text(class.name))])
        });
        let plugins = [
            leaf(
                0x21C0,
                [[0, 0], (self.program_version * 1000).to_le_bytes()].concat(),
            ),
            container(
                0x2038,
                vec![
                    leaf(0x2039, text("Primitives")),
                    leaf(0x2037, text("prim.dlo")),
                ],
            ),
        ];
        Streams::from([
            ("Scene", encode(&[scene], self.headers)),
            (
                "ClassDirectory3",
                encode(&Vec::from_iter(classes), self.headers),
            ),
            ("DllDirectory", encode(&plugins, self.headers)),
        ])
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        compound_file(&self.streams())
    }
}

/// Wraps any streams, so that damage can be put past the container.
pub(crate) fn compound_file(streams: &Streams) -> Vec<u8> {
    let storage = Cursor::new(Vec::new());
    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, storage).unwrap();
    for (name, bytes) in streams {
        let mut stream = file.create_stream(name).unwrap();
        stream.write_all(bytes).unwrap();
        stream.flush().unwrap();
    }
    file.into_inner().into_inner()
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
