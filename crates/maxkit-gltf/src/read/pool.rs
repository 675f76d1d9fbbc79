//! The vertices of the primitives that have the same attributes.

use std::collections::BTreeMap;

use maxkit_io::Error;
use maxkit_mesh::ChannelId;

use super::accessor::Accessor;
use super::source::Source;
use super::unpacking::Unpacking;
use crate::attribute::{self, COLOR, NORMAL, POSITION, TANGENT};
use crate::error::invalid;
use crate::numbers::shape_of_width;
use crate::schema::{GAP_NAME, Primitive, Shape, Uint};

pub(super) struct Pool<'a> {
    pub(super) position_index: Uint,
    pub(super) positions: Accessor<'a>,
    pub(super) attributes: BTreeMap<Attribute, Accessor<'a>>,
    pub(super) unpacking: Option<&'a Unpacking>,
    pub(super) index_count: usize,
    /// Other pools have the same positions, so this one takes only those that it uses.
    pub(super) is_shared: bool,
    /// An extension gives a meaning to its vertices' indices, so it takes them all.
    pub(super) keeps_indices: bool,
}

/// Where a mesh holds an attribute. Tangents are set last, as the others would drop them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Attribute {
    Normal,
    Channel(ChannelId),
    Data(String),
    /// The offsets of one of the morph targets.
    Offsets(usize, Morphed),
    Tangent,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Morphed {
    Positions,
    Normals,
    Tangents,
}

impl<'a> Pool<'a> {
    /// Points and lines have no corners, so their pool has all its attributes as vertex data.
    pub(super) fn new(
        source: &Source<'a>,
        primitive: &Primitive,
        position_index: Uint,
        is_points_or_lines: bool,
        unpacking: Option<&'a Unpacking>,
    ) -> Result<Self, Error> {
        let positions = source.accessor(position_index, &[Shape::Vec3])?;
        let fitting = |name: &str, index, shapes: &[Shape]| {
            let accessor = source.accessor(index, shapes)?;
            let (count, needed) = (accessor.count(), positions.count());
            if count != needed {
                return Err(invalid(format_args!(
                    "{name} has {count} elements, but POSITION has {needed}"
                )));
            }
            let (shape, size) = (accessor.shape(), accessor.source.component_type.bytes());
            let is_packed = accessor.source.element_bytes() == shape.width() * size;
            match shape_of_width(shape.width()) == Some(shape) && is_packed {
                true => Ok(accessor),
                false => Err(invalid(format_args!("a mesh cannot hold its {shape:?}"))),
            }
        };
        let mut attributes = BTreeMap::new();
        let mut add_if_sound = |attribute, name: &str, index, shapes: &[Shape]| {
            let accessor = fitting(name, index, shapes);
            let accessor =
                source.tolerate(format_args!("the vertex attribute {name}"), accessor)?;
            attributes.extend(accessor.map(|accessor| (attribute, accessor)));
            Ok::<_, Error>(())
        };
        let mut essential = Vec::new();
        for (name, &index) in &primitive.attributes {
            let channel = attribute::uv_set(name).and_then(attribute::channel_of_set);
            match (name.as_str(), channel) {
                (POSITION, _) => {}
                _ if is_points_or_lines => {
                    add_if_sound(Attribute::Data(name.clone()), name, index, &[])?
                }
                (NORMAL, _) => {
                    essential.push((Attribute::Normal, fitting(name, index, &[Shape::Vec3])?))
                }
                (COLOR, _) => {
                    let colors = fitting(name, index, &[Shape::Vec3, Shape::Vec4])?;
                    essential.push((Attribute::Channel(ChannelId::COLOR), colors));
                    if colors.shape() == Shape::Vec4 {
                        essential.push((Attribute::Channel(ChannelId::ALPHA), colors));
                    }
                }
                (_, Some(channel)) => {
                    let uvs = fitting(name, index, &[Shape::Vec2])?;
                    if uvs.source.name.as_deref() != Some(GAP_NAME) {
                        essential.push((Attribute::Channel(channel), uvs));
                    }
                }
                (TANGENT, _) => add_if_sound(Attribute::Tangent, name, index, &[Shape::Vec4])?,
                _ => add_if_sound(Attribute::Data(name.clone()), name, index, &[])?,
            }
        }
        for (target, offsets) in primitive.targets.iter().enumerate() {
            for (name, &index) in offsets {
                let label = attribute::in_target(target, name);
                let morphed = match name.as_str() {
                    POSITION => Morphed::Positions,
                    NORMAL => Morphed::Normals,
                    TANGENT => Morphed::Tangents,
                    _ => {
                        add_if_sound(Attribute::Data(label.clone()), &label, index, &[])?;
                        continue;
                    }
                };
                let shapes = [Shape::Vec3, Shape::Vec4];
                add_if_sound(Attribute::Offsets(target, morphed), &label, index, &shapes)?;
            }
        }
        attributes.extend(essential);
        Ok(Self {
            position_index,
            positions,
            attributes,
            unpacking,
            index_count: 0,
            is_shared: false,
            keeps_indices: false,
        })
    }
}
