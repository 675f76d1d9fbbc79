//! The settings of a soft selection, which several classes keep in one order.

use maxkit_geometry::deform::Falloff;

use crate::contents::{Parameter, ParameterId, Parameters};
use crate::scene::stack_state::Softness;

/// `first` is the switch for a distance in edges. Its count, a switch for vertices that face away,
/// the falloff, the pinch and the bubble follow.
pub(super) fn read(block: Parameters<'_>, switch: ParameterId, first: ParameterId) -> Softness {
    use Parameter::{Float, Integer};
    let get = |id| block.get(id).ok().flatten();
    if matches!(get(switch), None | Some(Integer(0))) {
        return Softness::Hard;
    }
    match [0, 2, 3, 4, 5].map(|offset| get(first + offset)) {
        [
            Some(Integer(0)),
            Some(Integer(1..)),
            Some(Float(distance)),
            Some(Float(pinch)),
            Some(Float(bubble)),
        ] => {
            let mut falloff = Falloff::new(distance.max(0.0));
            (falloff.pinch, falloff.bubble) = (pinch, bubble);
            Softness::Pending(falloff)
        }
        _ => Softness::Unknown,
    }
}
