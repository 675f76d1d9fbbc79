//! Classes to save, and an encoder written from the format's specification.

use maxkit_refgraph::*;

/// Names every version of a class with a name and a handle in its data.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item<const KIND: u32 = 1, const VERSION: u32 = 1> {
    pub(crate) name: String,
    pub(crate) friend: Option<AnyHandle>,
}

pub(crate) type Plugin = Item<2>;

impl<const KIND: u32, const VERSION: u32> Item<KIND, VERSION> {
    pub(crate) fn new(name: impl ToString) -> Self {
        Self {
            name: name.to_string(),
            friend: None,
        }
    }
}

impl<const KIND: u32, const VERSION: u32> Class for Item<KIND, VERSION> {
    const ID: ClassId = ClassId(KIND, 300);
    const NAME: &str = if KIND == 1 { "Item" } else { "Plugin" };
    const VERSION: u32 = VERSION;

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        match self.name.as_str() {
            "fails" => Err(PayloadError::new("the disk is on fire")),
            "panics" => panic!("a class panics"),
            _ => out.bytes(Tag(0), self.name.as_bytes()),
        }?;
        out.value(Tag(1), &self.friend)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        let name = str::from_utf8(input.bytes(Tag(0))?).map_err(PayloadError::new)?;
        Ok(Self {
            name: name.to_owned(),
            friend: input.value(Tag(1))?,
        })
    }

    fn visit_handles(&mut self, visitor: &mut HandleVisitor<'_>) {
        visitor.visit(&mut self.friend);
    }

    fn label(&self) -> Option<String> {
        Some(self.name.clone())
    }
}

pub(crate) fn item(name: impl ToString) -> Item {
    Item::new(name)
}

pub(crate) fn add<const N: usize>(graph: &mut Graph, names: [&str; N]) -> [Handle<Item>; N] {
    names.map(|name| graph.add(item(name)))
}

/// It knows `Item` and not `Plugin`.
pub(crate) fn registry() -> Registry {
    let mut registry = Registry::new();
    registry.register::<Item>().unwrap();
    registry
}

pub(crate) fn bytes_of(save: SaveScope<'_>) -> Vec<u8> {
    let mut bytes = Vec::new();
    save.to_writer(&mut bytes).unwrap();
    bytes
}

pub(crate) fn load(bytes: &[u8]) -> Graph {
    let (graph, _) = Graph::load(bytes, &registry()).unwrap();
    graph.validate().unwrap();
    graph
}

pub(crate) fn named(graph: &Graph, name: &str) -> Option<Handle<Item>> {
    graph
        .objects_of::<Item>()
        .find(|(_, item)| item.name == name)
        .map(|(handle, _)| handle)
}

/// The names in an item's slots, direct then indirect, with `-` for null.
pub(crate) fn targets(graph: &Graph, maker: &str) -> String {
    let name = |target| graph[graph.downcast::<Item>(target).unwrap()].name.as_str();
    let links = graph.links(named(graph, maker).unwrap()).unwrap();
    links
        .map(|(_, link)| link.target.map_or("-", name))
        .collect::<Vec<_>>()
        .join(" ")
}

/// A version 1 archive around these bytes, with a CRC-32 worked out bit by bit.
pub(crate) fn sealed(content: &[&[u8]]) -> Vec<u8> {
    let mut bytes = [b"\x89MKIT\r\n\x1a\x01\0\0\0", &content.concat()[..]].concat();
    let shift = |crc: u32, _| crc >> 1 ^ if crc & 1 == 1 { 0xedb8_8320 } else { 0 };
    let crc = bytes
        .iter()
        .fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift));
    bytes.extend((!crc).to_le_bytes());
    bytes
}

/// No release, and a class table that holds `Item`.
pub(crate) const HEAD: &[u8] = b"\x00\x01\x01\xac\x02\x00\x01\x04Item";
/// The chunks of an item named `a`, their end, and no handles.
pub(crate) const DATA: &[u8] = b"\x01\x01a\x02\x01\x00\x00\x00";

/// Every kind of link, a null slot, an indirect cycle, a pin and a handle in data.
pub(crate) fn sample() -> Graph {
    let mut graph = Graph::new();
    let [root, left, right, leaf] = add(&mut graph, ["root", "left", "right", "leaf"]);
    for (maker, link) in [
        (root, Link::strong(right)),
        (root, Link::null(LinkKind::Strong)),
        (root, Link::strong(left)),
        (left, Link::strong(leaf)),
        (left, Link::weak(right)),
        (right, Link::weak(leaf).persistent()),
        (leaf, Link::indirect(root)),
        (leaf, Link::indirect(leaf).persistent()),
    ] {
        graph.push_slot(maker, link).unwrap();
    }
    graph.pin(root).unwrap();
    graph
        .edit(left, |left| left.friend = Some(right.any()))
        .unwrap();
    graph
}
