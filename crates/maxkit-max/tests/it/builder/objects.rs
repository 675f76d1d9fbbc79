//! Nodes, controllers, parameter blocks and modifiers.

use super::chunks::{Chunk, container, floats, ints, leaf, text};
use super::classes::{self, Class};
use super::{FileBuilder, Index, NULL, ROOT};

#[derive(Clone)]
pub(crate) enum Value {
    Float(f32),
    Int(i32),
    Color([f32; 3]),
    /// A float that this controller gives.
    Animated(Index),
    /// A map, in a slot of the block. This and tables are only in the newer kind of block.
    Map(Index),
    Table(Vec<Value>),
}

/// The kind of parameter block, and for the newer kind the id of its entries.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Block {
    First,
    Second(u16),
}

pub(crate) const NEWEST_BLOCK: Block = Block::Second(0x100E);
pub(crate) const BLOCKS: [Block; 4] = [
    Block::First,
    Block::Second(0x000A),
    Block::Second(0x000E),
    NEWEST_BLOCK,
];

pub(crate) struct Node<'a> {
    pub(crate) name: &'a str,
    pub(crate) parent: Index,
    /// At the parent's origin if null.
    pub(crate) transform: Index,
    pub(crate) object: Index,
    pub(crate) material: Index,
}

pub(crate) fn node(name: &str, object: Index) -> Node<'_> {
    Node {
        name,
        parent: ROOT,
        transform: NULL,
        object,
        material: NULL,
    }
}

impl FileBuilder {
    /// Nodes have the sparse kind of reference table.
    pub(crate) fn node(&mut self, node: Node<'_>) -> Index {
        let transform = if node.transform == NULL {
            self.at([0.0; 3])
        } else {
            node.transform
        };
        let pairs = [[0, transform], [1, node.object], [3, node.material]];
        let pairs = pairs
            .into_iter()
            .filter(|&[_, target]| target != NULL)
            .flatten();
        let slots = leaf(0x2035, ints(&Vec::from_iter([16].into_iter().chain(pairs))));
        let chunks = vec![
            slots,
            leaf(0x0960, ints(&[node.parent, 0])),
            leaf(0x0962, text(node.name)),
        ];
        self.add(classes::NODE, &[], chunks)
    }

    /// A transform controller that only moves.
    pub(crate) fn at(&mut self, position: [f32; 3]) -> Index {
        let position = self.xyz(classes::POSITION_XYZ, position);
        self.prs([position, NULL, NULL])
    }

    pub(crate) fn prs(&mut self, parts: [Index; 3]) -> Index {
        self.add(classes::PRS, &parts, Vec::new())
    }

    /// A controller made of three floats.
    pub(crate) fn xyz(&mut self, class: Class, values: [f32; 3]) -> Index {
        let floats = values.map(|value| self.float(value));
        self.add(class, &floats, Vec::new())
    }

    pub(crate) fn float(&mut self, value: f32) -> Index {
        self.add(
            classes::BEZIER_FLOAT,
            &[],
            vec![container(0x7127, cache(0x2501, &[value]))],
        )
    }

    /// A controller that holds nothing but its last value.
    pub(crate) fn cached(&mut self, class: Class, id: u16, value: &[f32]) -> Index {
        self.add(class, &[], cache(id, value))
    }

    /// A box from -1 to 1 in X and Y, and from 0 to 2 in Z.
    pub(crate) fn cube(&mut self) -> Index {
        let [size, one] = [Value::Float(2.0), Value::Int(1)];
        self.primitive(
            classes::BOX,
            Block::First,
            &[vec![size; 3], vec![one; 4]].concat(),
        )
    }

    pub(crate) fn primitive(&mut self, class: Class, kind: Block, values: &[Value]) -> Index {
        let block = self.block(kind, values);
        self.add(class, &[block], Vec::new())
    }

    /// A block whose parameters are numbered from 0.
    pub(crate) fn block(&mut self, kind: Block, values: &[Value]) -> Index {
        self.numbered_block(kind, &Vec::from_iter((0..).zip(values.iter().cloned())))
    }

    pub(crate) fn numbered_block(&mut self, kind: Block, values: &[(u16, Value)]) -> Index {
        let mut slots = Vec::new();
        let chunks = values.iter().map(|(id, value)| match kind {
            Block::First => param_block_entry(*id, value, &mut slots),
            Block::Second(entry) => param_block2_entry(entry, *id, value, &mut slots),
        });
        let chunks = chunks.collect();
        let class = if matches!(kind, Block::First) {
            classes::PARAM_BLOCK
        } else {
            classes::PARAM_BLOCK_2
        };
        self.add(class, &slots, chunks)
    }

    /// Modifiers from the top down, each with the translation of its context, on `input`.
    pub(crate) fn stack(&mut self, modifiers: &[(Index, [f32; 3])], input: Index) -> Index {
        let slots = Vec::from_iter(
            modifiers
                .iter()
                .map(|&(modifier, _)| modifier)
                .chain([input]),
        );
        let contexts = modifiers.iter().map(|&(_, [x, y, z])| {
            let matrix = floats(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, x, y, z]);
            container(0x2500, vec![leaf(0x2510, [matrix, ints(&[0])].concat())])
        });
        self.add_unlisted(0x2032, &slots, contexts.collect())
    }
}

fn cache(id: u16, value: &[f32]) -> Vec<Chunk> {
    vec![
        leaf(id, floats(value)),
        leaf(0x2500, ints(&[i32::MIN, i32::MAX])),
    ]
}

fn param_block_entry(id: u16, value: &Value, slots: &mut Vec<Index>) -> Chunk {
    let value = match value {
        Value::Float(value) => leaf(0x0100, floats(&[*value])),
        Value::Int(value) => leaf(0x0101, ints(&[*value])),
        Value::Color(color) => leaf(0x0102, floats(color)),
        Value::Animated(controller) => {
            slots.push(*controller);
            leaf(0x0200, [])
        }
        Value::Map(_) | Value::Table(_) => panic!("only the newer kind of block holds this"),
    };
    container(
        0x0002,
        vec![leaf(0x0003, ints(&[id.into()])), leaf(0x0004, []), value],
    )
}

fn param_block2_entry(entry: u16, id: u16, value: &Value, slots: &mut Vec<Index>) -> Chunk {
    let (kind, bytes) = element(value, slots);
    let header = if entry == 0x000A {
        vec![kind, 0]
    } else {
        vec![kind, 0, 0]
    };
    leaf(
        entry,
        [id.to_le_bytes().to_vec(), ints(&header), bytes].concat(),
    )
}

/// The type, and the tag with the value after it.
fn element(value: &Value, slots: &mut Vec<Index>) -> (i32, Vec<u8>) {
    let (kind, tag, bytes) = match value {
        Value::Float(value) => (0, 0xC0, floats(&[*value])),
        Value::Int(value) => (1, 0x40, ints(&[*value])),
        Value::Color(color) => (2, 0xC0, floats(color)),
        Value::Animated(target) | Value::Map(target) => {
            slots.push(*target);
            if matches!(value, Value::Map(_)) {
                (15, 0x40, Vec::new())
            } else {
                (0, 0x80, Vec::new())
            }
        }
        Value::Table(values) => {
            let (kinds, bytes): (Vec<_>, Vec<_>) =
                values.iter().map(|value| element(value, slots)).unzip();
            (
                0x800 | kinds[0],
                0,
                [ints(&[values.len() as i32]), bytes.concat()].concat(),
            )
        }
    };
    (kind, [vec![tag], bytes].concat())
}
