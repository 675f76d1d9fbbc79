use maxkit_io::{Error, Input, ReadContext, Reader};
use maxkit_scene::{Scene, Unit};

/// The reader of 3ds Max scenes, and of `.mat` material libraries.
#[derive(Clone, Copy, Debug, Default)]
pub struct Max;

impl Reader for Max {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        input.with_bytes(|bytes| crate::scene::read(bytes, scene, context))
    }
}
