//! Numbers, positions, rotations and scales, and the transform controllers above them.

use maxkit_io::Warning;
use maxkit_math::{EulerOrder, Matrix3, Point3, Quat};
use maxkit_scene::controllers::LookAtConstraint;
use maxkit_scene::{EulerController, PrsController, XyzController};

use super::animated::{Animated, Inputs};
use super::evaluator::{Evaluator, Fallback};
use super::targets::Targeted;
use crate::contents::{ClassKey, Object, superclass};
use crate::storage::{ChunkId, Damage};

const EULER_ORDER: ChunkId = 0x1003;
/// Controllers that wrap an ordinary one keep it among their first slots.
const WRAPPER_SLOTS: usize = 8;
const TILT_TOLERANCE: f32 = 1e-6;

/// The parts of a transform at frame 0, and the controllers of those that move.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) at_zero: PrsController,
    pub(super) inputs: Inputs,
    /// Whether the scale's axes are ever tilted where that shows.
    pub(super) is_tilted: bool,
    pub(super) look_at: Option<Targeted<LookAtConstraint>>,
}

impl Parts {
    pub(super) fn into_animated(self) -> Animated<Matrix3> {
        let (at_zero, parts) = (self.at_zero.matrix(), self.at_zero);
        let Some(mut look_at) = self.look_at else {
            return Animated::assembled(at_zero, parts, self.inputs);
        };
        let own = &mut look_at.constraint;
        (own.position, own.rotation) = (parts.position, parts.rotation);
        (own.scale, own.scale_axes) = (parts.scale, parts.scale_axes);
        Animated::of_factory(at_zero, look_at.into_factory(self.inputs))
    }
}

impl<'a> Evaluator<'a> {
    /// The matrix at frame 0 of a transform controller that needs no other node.
    pub(crate) fn transform(&mut self, controller: Object<'a>) -> Matrix3 {
        let animated = self.parts(controller).into_animated();
        self.sample(controller, animated)
    }

    /// The number at frame 0. `None`, with a note, if the controller gives no value.
    pub(crate) fn float(&mut self, controller: Object<'a>) -> Option<f32> {
        let animated = self.number(controller, 1.0)?;
        Some(self.sample(controller, animated))
    }

    /// The point at frame 0. `None`, with a note, if the controller gives no value.
    pub(crate) fn triple(&mut self, controller: Object<'a>) -> Option<Point3> {
        let animated = self.point(controller)?;
        Some(self.sample(controller, animated))
    }

    /// If the controller moves, it will drive the named parameter of the class. A number is first
    /// multiplied by `factor`.
    pub(crate) fn drives(&mut self, controller: Object<'a>, parameter: &'static str, factor: f32) {
        let factory = match controller.key().superclass {
            superclass::FLOAT => self.number(controller, factor).and_then(|it| it.factory),
            superclass::TRANSFORM => self.parts(controller).into_animated().factory,
            _ => self.point(controller).and_then(|it| it.factory),
        };
        self.claim(controller, parameter, Animated { value: (), factory });
    }

    pub(super) fn parts(&mut self, controller: Object<'a>) -> Parts {
        let is_prs = |controller: &Object<'_>| controller.key() == ClassKey::PRS;
        let mut inner = controller.slots().take(WRAPPER_SLOTS).flatten();
        let prs = match inner.find(is_prs) {
            _ if is_prs(&controller) => controller,
            Some(prs) => {
                self.note_unevaluated(controller, Fallback::InnerTransform);
                prs
            }
            None => {
                self.note_unevaluated(controller, Fallback::Origin);
                return Parts::default();
            }
        };
        self.parts_of(prs, [prs.slot(0), prs.slot(1), prs.slot(2)])
    }

    /// The parts that these controllers of position, rotation and scale give.
    pub(super) fn parts_of(
        &mut self,
        owner: Object<'_>,
        [position, rotation, scale]: [Option<Object<'a>>; 3],
    ) -> Parts {
        let mut parts = Parts::default();
        let Parts {
            at_zero,
            inputs,
            is_tilted,
            look_at,
        } = &mut parts;
        if let Some(position) = position.and_then(|position| self.point(position)) {
            at_zero.position = inputs.take("position", position);
        }
        let mut rotation = rotation.and_then(|rotation| self.rotation(rotation));
        if let Some(constraints) = self
            .constraints
            .as_mut()
            .filter(|_| owner.key() == ClassKey::PRS)
        {
            (rotation, *look_at) = (constraints.along_path(rotation), constraints.look_at.take());
        }
        if let Some(rotation) = rotation {
            at_zero.rotation = inputs.take("rotation", rotation);
        }
        if let Some((scale, axes)) = scale.and_then(|scale| self.scale(scale)) {
            *is_tilted = axes.is_animated() || is_tilt(axes.value);
            at_zero.scale = inputs.take("scale", scale);
            at_zero.scale_axes = inputs.take("scale_axes", axes);
        }
        if !parts.at_zero.matrix().is_finite() {
            self.note_damage(
                owner,
                &Damage::new("its transform overflows"),
                Fallback::Nothing,
            );
            return Parts::default();
        }
        parts
    }

    /// A number, multiplied by `factor`. `None`, with a note, if the controller gives no value.
    pub(super) fn number(&mut self, controller: Object<'a>, factor: f32) -> Option<Animated<f32>> {
        self.layered(controller, &mut |this, layer| {
            this.number_value(layer, factor)
        })
    }

    /// A position, a colour or any other three numbers.
    pub(super) fn point(&mut self, controller: Object<'a>) -> Option<Animated<Point3>> {
        self.layered(controller, &mut |this, layer| match layer.key() {
            ClassKey::POSITION_XYZ => Some(this.xyz(layer, 0.0)),
            _ if this.is_constraint(layer) => this.position_constraint(layer),
            _ => this.point_value(layer),
        })
    }

    fn rotation(&mut self, controller: Object<'a>) -> Option<Animated<Quat>> {
        self.layered(controller, &mut |this, layer| match layer.key() {
            ClassKey::EULER_XYZ => (this.euler(layer))
                .map_err(|damage| this.note_damage(layer, &damage, Fallback::Nothing))
                .ok(),
            _ if this.is_constraint(layer) => this.rotation_constraint(layer),
            _ => this.rotation_value(layer),
        })
    }

    /// The factors, and the tilt of their axes.
    fn scale(&mut self, controller: Object<'a>) -> Option<(Animated<Point3>, Animated<Quat>)> {
        let mut tilts = Vec::new();
        let factors = self.layered(controller, &mut |this, layer| {
            let (factors, axes) = match layer.key() {
                ClassKey::SCALE_XYZ => (this.xyz(layer, 1.0), Animated::fixed(Quat::IDENTITY)),
                _ => this.scale_value(layer)?,
            };
            let is_even = !factors.is_animated() && factors.value == Point3::splat(factors.value.x);
            tilts.extend((!is_even).then_some(axes));
            Some(factors)
        })?;
        let mut tilts = tilts.into_iter();
        let axes = tilts.next().unwrap_or(Animated::fixed(Quat::IDENTITY));
        if tilts.any(|other| other.is_animated() || is_tilt(other.value * axes.value.conjugate())) {
            let class = controller.class().name();
            let text = format!(
                "has a {class} controller whose entries scale along different axes; \
                 those of the first are used"
            );
            self.note(Warning::geometry(text).with_class(class));
        }
        Some((factors, axes))
    }

    fn euler(&mut self, controller: Object<'a>) -> Result<Animated<Quat>, Damage> {
        self.budget.owe(controller.chunk_count());
        let stored = controller.chunk().child(EULER_ORDER);
        let code = stored.map_or(Ok(0), |order| order.cursor().u32())?;
        let order = EulerOrder::from_code(code)
            .ok_or_else(|| Damage::new(format!("there is no axis order {code}")))?;
        let (angles, inputs) = self.components(controller, 0.0);
        let euler = EulerController::new(order, angles);
        Ok(Animated::assembled(euler.rotation(), euler, inputs))
    }

    fn xyz(&mut self, controller: Object<'a>, neutral: f32) -> Animated<Point3> {
        let (numbers, inputs) = self.components(controller, neutral);
        Animated::assembled(numbers.into(), XyzController::new(numbers.into()), inputs)
    }

    fn components(&mut self, controller: Object<'a>, neutral: f32) -> ([f32; 3], Inputs) {
        let mut inputs = Inputs::default();
        let numbers = [(0, "x"), (1, "y"), (2, "z")].map(|(slot, name)| {
            let number = controller
                .slot(slot)
                .and_then(|number| self.number(number, 1.0));
            number.map_or(neutral, |number| inputs.take(name, number))
        });
        (numbers, inputs)
    }
}

fn is_tilt(axes: Quat) -> bool {
    !axes
        .make_closest(Quat::IDENTITY)
        .abs_diff_eq(Quat::IDENTITY, TILT_TOLERANCE)
}
