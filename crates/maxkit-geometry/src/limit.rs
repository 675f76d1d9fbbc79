use crate::error::GeometryError;

/// The most faces that any function of this crate makes. A request for more is refused before
/// anything is allocated.
pub const MAX_FACES: u64 = 100_000_000;

/// Refuses a number of faces that is past [`MAX_FACES`]. Below it, every index fits in 32 bits.
///
/// # Errors
///
/// [`GeometryError::TooLarge`], with the count and the limit.
pub fn check_face_count(count: u64) -> Result<(), GeometryError> {
    if count <= MAX_FACES {
        return Ok(());
    }
    Err(GeometryError::TooLarge {
        what: "faces",
        count,
        limit: MAX_FACES,
    })
}

/// Shapes have a lower limit than meshes: a knot is large, and filling an outline takes a search.
const MAX_POINTS: u64 = 10_000_000;

pub(crate) fn check_point_count(count: u64) -> Result<(), GeometryError> {
    if count <= MAX_POINTS {
        return Ok(());
    }
    Err(GeometryError::TooLarge {
        what: "points of a shape",
        count,
        limit: MAX_POINTS,
    })
}
