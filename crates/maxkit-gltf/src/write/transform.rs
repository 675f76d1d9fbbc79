//! A matrix as translation, rotation and scale. glTF allows a matrix only if it is such a product,
//! and the validator's test of that fails on rounding at large scales.

use std::array::from_fn;

use maxkit_math::{Matrix3, Point3, Quat};

use crate::axes;
use crate::schema::{Node, real};

/// What a transform is split for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Still,
    /// A frame of an animation. A mirror must be on the same axis in all of them, and controllers
    /// that work in the world's space round more.
    Frame,
}

impl Style {
    /// Axes that are off square by less than this, in radians, are so from rounding.
    fn rounding(self) -> f32 {
        if self == Self::Still { 2e-6 } else { 1e-4 }
    }
}

/// A transform in glTF's axes and metres. Shear takes two nodes: a turn, and a scale above it.
pub(super) struct Split {
    pub(super) own: Trs,
    pub(super) above: Option<Trs>,
}

#[derive(Clone, Copy)]
pub(super) struct Trs {
    pub(super) translation: [f32; 3],
    rotation: Quat,
    pub(super) scale: [f32; 3],
}

/// `None` if a number is not finite, or would not be.
pub(super) fn split(matrix: Matrix3, metres_per_unit: f64, style: Style) -> Option<Split> {
    let translation = axes::position_to_file(matrix.translation(), metres_per_unit);
    let matrix = axes::matrix_to_file(matrix).with_translation(translation.into());
    if !matrix.is_finite() {
        return None;
    }
    let (outer, turn) = match without_shear(matrix, style) {
        Some((rotation, scale)) => (
            Trs {
                translation,
                rotation,
                scale,
            },
            None,
        ),
        None => {
            let parts = matrix.decompose();
            let rotation = parts.stretch_rotation * parts.rotation;
            let scale = (parts.scale * parts.sign).to_array();
            (
                Trs {
                    translation,
                    rotation,
                    scale,
                },
                Some(parts.stretch_rotation.conjugate()),
            )
        }
    };
    // `decompose` stops at the largest number where it would overflow.
    outer
        .scale
        .iter()
        .all(|scale| scale.abs() < f32::MAX)
        .then_some(match turn {
            Some(rotation) => Split {
                own: Trs {
                    translation: [0.0; 3],
                    rotation,
                    scale: [1.0; 3],
                },
                above: Some(outer),
            },
            None => Split {
                own: outer,
                above: None,
            },
        })
}

/// The rotation and scale of a matrix whose axes are square to each other, or are zero.
fn without_shear(matrix: Matrix3, style: Style) -> Option<(Quat, [f32; 3])> {
    let rows: [[f64; 3]; 3] = from_fn(|axis| matrix[axis].to_array().map(f64::from));
    let mut scale = rows.map(|[x, y, z]| (x * x + y * y + z * z).sqrt());
    let mut frame = Matrix3::IDENTITY;
    for axis in 0..3 {
        frame[axis] = rows[axis]
            .map(|part| (part / scale[axis].max(f64::MIN_POSITIVE)) as f32)
            .into();
    }
    if frame.parity() {
        // Reversing the axis that points furthest back leaves the smallest turn.
        let axis = Point3::from(from_fn(|axis| frame[axis][axis])).min_component();
        let axis = if style == Style::Still { axis } else { 0 };
        (frame[axis], scale[axis]) = (-frame[axis], -scale[axis]);
    }
    let rotation = frame.decompose().rotation;
    let turned = Matrix3::from_quat(rotation);
    let fits =
        |axis: usize| scale[axis] == 0.0 || frame[axis].abs_diff_eq(turned[axis], style.rounding());
    // The axes of a plain rotation have length 1 but for rounding.
    let is_unscaled = |scale: f64| (scale.abs() - 1.0).abs() <= f64::from(f32::EPSILON);
    let tidy = |scale: f64| if is_unscaled(scale) { scale.signum() } else { scale } as f32;
    (0..3).all(fits).then(|| (rotation, scale.map(tidy)))
}

impl Split {
    /// The same with a helper above, whether there is shear or not.
    pub(super) fn in_two(&self) -> Self {
        let unmoved = Trs {
            translation: [0.0; 3],
            rotation: Quat::IDENTITY,
            scale: [1.0; 3],
        };
        match self.above {
            Some(_) => Self { ..*self },
            None => Self {
                own: unmoved,
                above: Some(self.own),
            },
        }
    }
}

impl Trs {
    /// glTF's quaternions turn the other way.
    pub(super) fn rotation(&self) -> [f32; 4] {
        // Adding zero clears -0.
        self.rotation
            .conjugate()
            .normalize()
            .to_array()
            .map(|part| (part + 0.0).clamp(-1.0, 1.0))
    }

    pub(super) fn set_on(&self, node: &mut Node) {
        // Far from the origin, the shortest text of a float is visibly off for a reader of doubles.
        const FAR: f32 = 1024.0;
        let exact = |length: f32| {
            if length.abs() < FAR {
                real(length)
            } else {
                length.into()
            }
        };
        node.matrix = None;
        node.translation = (self.translation != [0.0; 3]).then(|| self.translation.map(exact));
        node.rotation =
            Some(self.rotation().map(real)).filter(|rotation| rotation[..3] != [0.0; 3]);
        node.scale = (self.scale != [1.0; 3]).then(|| self.scale.map(real));
    }
}
