/// The shape of a key of a cubic spline, as glTF's `CUBICSPLINE` stores it.
///
/// Both slopes are change per second, forwards in time. For a rotation they are the changes of
/// the quaternion's four numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Slopes<T> {
    /// The slope at which the curve arrives.
    pub incoming: T,
    /// The slope at which it leaves.
    pub outgoing: T,
}

impl<T> Slopes<T> {
    /// The slopes before and after a key.
    pub const fn new(incoming: T, outgoing: T) -> Self {
        Self { incoming, outgoing }
    }
}
