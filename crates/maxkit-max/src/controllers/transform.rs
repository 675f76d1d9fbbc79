//! Position, rotation and scale controllers, and the transform controllers above them.

use maxkit_io::Warning;
use maxkit_math::{EulerOrder, Matrix3, Point3};

use super::evaluator::Evaluator;
use super::stored;
use crate::contents::{ClassKey, Object};
use crate::storage::{ChunkId, Damage};

const CACHED_POSITION: ChunkId = 0x2503;
const CACHED_ROTATION: ChunkId = 0x2504;
const CACHED_SCALE: ChunkId = 0x2505;
const EULER_ORDER: ChunkId = 0x1003;
/// Controllers that wrap an ordinary one keep it among their first slots.
const WRAPPER_SLOTS: usize = 8;

impl<'a> Evaluator<'a> {
    /// The matrix of a transform controller that needs no other node.
    pub(crate) fn transform(&mut self, controller: Object<'a>) -> Matrix3 {
        let is_prs = |controller: &Object<'_>| controller.key() == ClassKey::PRS;
        let wrapped = controller
            .slots()
            .take(WRAPPER_SLOTS)
            .flatten()
            .find(is_prs);
        let prs = match wrapped {
            _ if is_prs(&controller) => controller,
            Some(prs) => {
                self.note_unevaluated(
                    controller,
                    "the position, rotation and scale below it are used",
                );
                prs
            }
            None => {
                self.note_unevaluated(controller, "it stays at its parent's origin");
                return Matrix3::IDENTITY;
            }
        };
        let position = self.position(prs.slot(0));
        let rotation = self.rotation(prs.slot(1));
        let matrix = (self.scale(prs.slot(2)) * rotation).with_translation(position);
        self.finite(matrix, prs)
    }

    pub(super) fn finite(&mut self, matrix: Matrix3, controller: Object<'_>) -> Matrix3 {
        if matrix.is_finite() {
            return matrix;
        }
        self.note_damage(controller, &Damage::new("its transform overflows"));
        Matrix3::IDENTITY
    }

    pub(crate) fn position(&mut self, controller: Option<Object<'a>>) -> Point3 {
        let layers = controller.map(|controller| self.layers(controller, ClassKey::POSITION_LIST));
        let mut sum = Point3::ZERO;
        for (layer, weight) in layers.unwrap_or_default() {
            let position = match layer.key() {
                ClassKey::POSITION_XYZ => self.components(layer, 0.0).into(),
                _ => self
                    .leaf(layer, CACHED_POSITION, stored::point)
                    .unwrap_or(Point3::ZERO),
            };
            sum += position * weight;
        }
        sum
    }

    pub(super) fn scale(&mut self, controller: Option<Object<'a>>) -> Matrix3 {
        self.product(
            controller,
            ClassKey::SCALE_LIST,
            |this, layer| match layer.key() {
                ClassKey::SCALE_XYZ => {
                    Some(Matrix3::from_scale(this.components(layer, 1.0).into()))
                }
                _ => this.leaf(layer, CACHED_SCALE, stored::scale),
            },
        )
    }

    fn rotation(&mut self, controller: Option<Object<'a>>) -> Matrix3 {
        self.product(
            controller,
            ClassKey::ROTATION_LIST,
            |this, layer| match layer.key() {
                ClassKey::EULER_XYZ => this
                    .euler(layer)
                    .map_err(|damage| this.note_damage(layer, &damage))
                    .ok(),
                _ => this.leaf(layer, CACHED_ROTATION, stored::rotation),
            },
        )
    }

    /// Each entry of a list acts in the space that those before it leave.
    fn product(
        &mut self,
        controller: Option<Object<'a>>,
        list: ClassKey,
        evaluate: impl Fn(&mut Self, Object<'a>) -> Option<Matrix3>,
    ) -> Matrix3 {
        let mut product = Matrix3::IDENTITY;
        let Some(controller) = controller else {
            return product;
        };
        for (layer, weight) in self.layers(controller, list) {
            if weight != 1.0 {
                let class = controller.class().name();
                self.note(Warning::geometry(format!("has a {class} controller with a weight of {weight}; that entry is applied in full")).with_class(class));
            }
            if let Some(matrix) = evaluate(self, layer) {
                product = matrix * product;
            }
        }
        product
    }

    fn euler(&mut self, controller: Object<'a>) -> Result<Matrix3, Damage> {
        self.budget.owe(controller.chunk_count());
        let code = controller
            .chunk()
            .child(EULER_ORDER)
            .map_or(Ok(0), |order| order.cursor().u32())?;
        let order = EulerOrder::from_code(code)
            .ok_or_else(|| Damage::new(format!("there is no axis order {code}")))?;
        Ok(Matrix3::from_euler(order, self.components(controller, 0.0)))
    }

    fn components(&mut self, controller: Object<'a>, neutral: f32) -> [f32; 3] {
        [0, 1, 2].map(|slot| {
            controller
                .slot(slot)
                .and_then(|float| self.float(float))
                .unwrap_or(neutral)
        })
    }
}
