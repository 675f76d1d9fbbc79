//! Primitives that Draco has compressed. Each gets new accessors for what was decoded.

use std::collections::HashMap;

use draco_core::{DataType, DecodeLimits, DecoderBuffer, MeshDecoder, PointAttribute, PointIndex};
use maxkit_io::Error;
use maxkit_mesh::buffer;
use serde::Deserialize;

use super::Consumed;
use crate::error::{invalid, item, within};
use crate::extensions::DRACO;
use crate::numbers::Encoding;
use crate::read::budget::Budget;
use crate::read::buffers::Buffers;
use crate::schema::{
    Accessor, Attributes, Component, Document, Mode, Primitive, Shape, Uint, from_value,
};

/// About what the decoder's tables take while it works.
const BYTES_PER_FACE: u64 = 96;
const BYTES_PER_POINT: u64 = 32;

#[derive(Deserialize, PartialEq, Eq, Hash)]
#[serde(rename_all = "camelCase")]
struct Compressed {
    buffer_view: Uint,
    /// The stream's own id of each attribute.
    attributes: Attributes,
}

struct Decoder<'a, 'b> {
    accessors: &'a mut Vec<Accessor>,
    buffers: &'a mut Buffers<'b>,
    budget: &'a Budget,
    consumed: Consumed,
    /// Primitives that share a stream go on sharing their attributes and indices.
    known: HashMap<(Compressed, Attributes), (Attributes, Option<Uint>)>,
}

pub(super) fn decode(
    document: &mut Document,
    buffers: &mut Buffers<'_>,
    budget: &Budget,
) -> Result<Consumed, Error> {
    let accessors = &mut document.accessors;
    let mut decoder = Decoder {
        accessors,
        buffers,
        budget,
        consumed: Consumed::default(),
        known: HashMap::new(),
    };
    for (index, mesh) in document.meshes.iter_mut().enumerate() {
        for (at, primitive) in mesh.primitives.iter_mut().enumerate() {
            let decoded = decoder
                .primitive(primitive)
                .map_err(within("primitive", at));
            decoded.map_err(within("mesh", index))?;
        }
    }
    Ok(decoder.consumed)
}

impl Decoder<'_, '_> {
    fn primitive(&mut self, primitive: &mut Primitive) -> Result<(), Error> {
        let Some(json) = primitive.extensions.remove(DRACO) else {
            return Ok(());
        };
        let key = (
            from_value::<Compressed>(&json)?,
            primitive.attributes.clone(),
        );
        self.consumed.views.insert(key.0.buffer_view);
        self.consumed.accessors.extend(primitive.accessors());
        let decoded = match self.known.get(&key) {
            Some(known) => known.clone(),
            None => self.expand(&key.0, primitive)?,
        };
        (primitive.attributes, primitive.indices) = decoded.clone();
        if primitive.indices.is_some() {
            primitive.mode = primitive.mode.map(|_| Mode::Triangles);
        }
        self.known.insert(key, decoded);
        Ok(())
    }

    fn expand(
        &mut self,
        source: &Compressed,
        primitive: &Primitive,
    ) -> Result<(Attributes, Option<Uint>), Error> {
        let mesh = self.stream(source.buffer_view)?;
        let count = mesh.num_points();
        let mut attributes = primitive.attributes.clone();
        for (name, index) in &mut attributes {
            let Some(id) = source.attributes.get(name) else {
                continue;
            };
            let stored = u32::try_from(id.0)
                .ok()
                .and_then(|id| mesh.attribute_by_unique_id(id));
            let stored =
                stored.ok_or_else(|| invalid(format_args!("its Draco data has no {name}")))?;
            let declared = item(self.accessors, "accessor", *index)?.clone();
            self.budget.spend(count, declared.element_bytes())?;
            let bytes = values(stored, count, &declared)?;
            *index = self.add(declared, count, bytes);
        }
        if primitive.mode == Some(Mode::Points) && mesh.num_faces() == 0 {
            return Ok((attributes, None));
        }
        let corners = mesh.num_faces() * 3;
        self.budget.spend(corners, size_of::<u32>())?;
        let mut bytes = buffer::with_capacity(corners * size_of::<u32>())?;
        bytes.extend(
            mesh.faces()
                .iter()
                .flatten()
                .flat_map(|point| point.0.to_le_bytes()),
        );
        let declared = primitive
            .indices
            .and_then(|index| self.accessors.get(index.0));
        let declared = Accessor {
            component_type: Component::U32,
            shape: Shape::Scalar,
            ..declared.cloned().unwrap_or_default()
        };
        Ok((attributes, Some(self.add(declared, corners, bytes))))
    }

    fn stream(&self, view: Uint) -> Result<draco_core::Mesh, Error> {
        let room = self.budget.remaining();
        let limits = DecodeLimits::default()
            .with_max_faces(room / BYTES_PER_FACE)
            .with_max_points(room / BYTES_PER_POINT)
            .with_max_decoded_bytes(room / 2);
        let mut input = DecoderBuffer::new(self.buffers.view(view)?.1).with_limits(limits);
        let mut mesh = draco_core::Mesh::new();
        match MeshDecoder::new().decode(&mut input, &mut mesh) {
            Ok(()) => Ok(mesh),
            Err(cause) if cause.kind() == draco_core::ErrorKind::LimitExceeded => {
                Err(self.budget.exceeded())
            }
            Err(cause) => Err(invalid(format_args!(
                "its Draco data cannot be decoded: {cause}"
            ))),
        }
    }

    fn add(&mut self, declared: Accessor, count: usize, bytes: Vec<u8>) -> Uint {
        let view = self.buffers.add_decoded(bytes);
        let accessor = Accessor {
            count: Uint(count),
            buffer_view: Some(Uint::push(&mut self.buffers.views, view)),
            byte_offset: Uint(0),
            sparse: None,
            min: Vec::new(),
            max: Vec::new(),
            ..declared
        };
        let index = Uint::push(self.accessors, accessor);
        self.consumed.accessors.insert(index);
        index
    }
}

/// The value of each point, in the type that the accessor declares.
fn values(stored: &PointAttribute, count: usize, declared: &Accessor) -> Result<Vec<u8>, Error> {
    let (wanted, width) = (Encoding::of(declared), declared.shape.width());
    let component = match stored.data_type() {
        DataType::Int8 => Some(Component::I8),
        DataType::Uint8 => Some(Component::U8),
        DataType::Int16 => Some(Component::I16),
        DataType::Uint16 => Some(Component::U16),
        // Attributes are ids or counts, which are not negative.
        DataType::Uint32 | DataType::Int32 => Some(Component::U32),
        DataType::Float32 => Some(Component::F32),
        _ => None,
    };
    let component =
        component.ok_or_else(|| invalid("its Draco data has numbers that glTF lacks"))?;
    let found = Encoding {
        component,
        normalized: wanted.normalized || stored.normalized(),
    };
    let stored_width = usize::from(stored.num_components());
    let (data, stride) = (stored.buffer().data(), stored.byte_stride() as usize);
    let mut bytes = buffer::with_capacity(count * declared.element_bytes())?;
    for point in (0..count as u32).map(PointIndex) {
        let start = (stored.mapped_index(point).0 as usize).checked_mul(stride);
        let element =
            start.and_then(|start| data.get(start..)?.get(..stored_width * component.bytes()));
        let element = element.ok_or_else(|| invalid("its Draco data lacks a point's values"))?;
        if component == wanted.component && stored_width == width {
            bytes.extend(element);
            continue;
        }
        let numbers = element
            .chunks_exact(component.bytes())
            .map(|it| found.read(it));
        for number in numbers.chain(std::iter::repeat(1.0)).take(width) {
            wanted.write(number, &mut bytes);
        }
    }
    Ok(bytes)
}
