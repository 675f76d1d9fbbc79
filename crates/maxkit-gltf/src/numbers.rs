//! Stored numbers as floats, and the layouts of a mesh's vertex data.

use maxkit_mesh::{NumberType, VertexLayout};

use crate::schema::{Accessor, Component, Shape};

const TYPES: [(Component, NumberType); 6] = [
    (Component::I8, NumberType::I8),
    (Component::U8, NumberType::U8),
    (Component::I16, NumberType::I16),
    (Component::U16, NumberType::U16),
    (Component::U32, NumberType::U32),
    (Component::F32, NumberType::F32),
];

/// How each number of an accessor is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Encoding {
    pub(crate) component: Component,
    pub(crate) normalized: bool,
}

impl Encoding {
    pub(crate) fn of(accessor: &Accessor) -> Self {
        Self {
            component: accessor.component_type,
            normalized: accessor.normalized,
        }
    }

    pub(crate) fn of_layout(layout: VertexLayout) -> Option<Self> {
        let &(component, _) = TYPES.iter().find(|row| row.1 == layout.number)?;
        Some(Self {
            component,
            normalized: layout.normalized,
        })
    }

    pub(crate) fn layout(self, width: usize) -> VertexLayout {
        let row = TYPES.iter().find(|row| row.0 == self.component);
        let mut layout = VertexLayout::new(row.map_or(NumberType::F32, |row| row.1), width as u8);
        layout.normalized = self.normalized;
        layout
    }

    /// The number at the start of `bytes`.
    #[inline]
    pub(crate) fn read(self, bytes: &[u8]) -> f32 {
        let bits = unsigned(bytes, self.component);
        let number = match self.component {
            Component::F32 => return f32::from_bits(bits),
            Component::I8 => f32::from(bits as i8),
            Component::I16 => f32::from(bits as i16),
            _ => bits as f32,
        };
        if self.normalized {
            (number / self.full()).max(-1.0)
        } else {
            number
        }
    }

    /// Appends the nearest number that can be stored.
    pub(crate) fn write(self, number: f32, out: &mut Vec<u8>) {
        let whole = (number * if self.normalized { self.full() } else { 1.0 }).round();
        let bits = match self.component {
            Component::F32 => number.to_bits(),
            Component::I8 => whole as i8 as u32,
            Component::U8 => u32::from(whole as u8),
            Component::I16 => whole as i16 as u32,
            Component::U16 => u32::from(whole as u16),
            Component::U32 => whole as u32,
        };
        out.extend(&bits.to_le_bytes()[..self.component.bytes()]);
    }

    /// The integer that stands for 1.
    fn full(self) -> f32 {
        match self.component {
            Component::I8 => 127.0,
            Component::U8 => 255.0,
            Component::I16 => 32767.0,
            Component::U16 => 65535.0,
            Component::U32 => u32::MAX as f32,
            Component::F32 => 1.0,
        }
    }
}

/// The bits of the number at the start of `bytes`.
#[inline]
pub(crate) fn unsigned(bytes: &[u8], component: Component) -> u32 {
    match component.bytes() {
        1 => bytes[0].into(),
        2 => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
        _ => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]),
    }
}

/// The shape of an attribute with so many numbers.
pub(crate) fn shape_of_width(width: usize) -> Option<Shape> {
    use Shape::{Mat3, Mat4, Scalar, Vec2, Vec3, Vec4};
    let mut shapes = [Scalar, Vec2, Vec3, Vec4, Mat3, Mat4].into_iter();
    shapes.find(|shape| shape.width() == width)
}

/// The nearest finite 32-bit number.
pub(crate) fn single(number: f64) -> f32 {
    (number as f32).clamp(f32::MIN, f32::MAX)
}

/// A length as cameras and lights must have it.
pub(crate) fn positive_length(metres: f32) -> f32 {
    const SHORTEST: f32 = 1e-6;
    metres.abs().max(SHORTEST)
}
