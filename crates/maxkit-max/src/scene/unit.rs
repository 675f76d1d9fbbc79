use maxkit_scene::{Scene, Unit};

use crate::contents::Object;
use crate::storage::{ChunkId, Damage};

const SYSTEM_UNIT: ChunkId = 0x8520;
/// Inches, feet, miles, millimetres, centimetres, metres and kilometres.
const METRES: [f64; 7] = [0.0254, 0.3048, 1609.344, 0.001, 0.01, 1.0, 1000.0];

pub(super) fn read(scene: Object<'_>) -> Result<Option<Unit>, Damage> {
    let Some(chunk) = scene.chunk().child(SYSTEM_UNIT) else {
        return Ok(None);
    };
    let mut bytes = chunk.cursor();
    let (kind, scale) = (bytes.u32()?, bytes.f32()?);
    let unit = METRES
        .get(kind as usize)
        .and_then(|metres| Unit::from_metres(metres * f64::from(scale)));
    unit.map(Some)
        .ok_or_else(|| Damage::new(format!("it is {scale} of type {kind}")))
}

/// What a length in `unit` is multiplied by when it comes into the scene.
pub(crate) fn unit_scale(unit: Unit, scene: &Scene) -> f32 {
    (unit.metres() / scene.unit().unwrap_or(unit).metres()) as f32
}
