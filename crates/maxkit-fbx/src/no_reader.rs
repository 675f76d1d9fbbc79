//! What stands in for the reader without the feature `read`.

use maxkit_io::{Error, ErrorKind, ReadContext};
use maxkit_scene::{Scene, Unit};

pub(crate) fn read(
    _: &[u8],
    _: &mut Scene,
    _: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    let cause = "this program can write FBX but not read it, which needs the feature `fbx-read` \
                 (in maxkit-fbx, `read`)";
    Err(Error::new(ErrorKind::Unsupported, cause))
}
