use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;

use super::plane::inverse;
use crate::error::GeometryError;
use crate::faces::{MapVertices, join};

/// The settings of [`mirror`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Mirror {
    /// The axes and the origin of the mirror, in the mesh's space.
    pub frame: Matrix3,
    /// The coordinates of that frame that are reversed.
    pub axes: MirrorAxes,
    /// How far the image is moved along each of those axes.
    pub offset: f32,
    /// Whether the original stays, in front of its image. Nothing is welded.
    pub copies: bool,
}

/// The coordinates that a [`Mirror`] reverses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum MirrorAxes {
    /// X alone.
    #[default]
    X,
    /// Y alone.
    Y,
    /// Z alone.
    Z,
    /// X and Y, which is half a turn about Z.
    Xy,
    /// Y and Z, which is half a turn about X.
    Yz,
    /// Z and X, which is half a turn about Y.
    Zx,
}

/// The mirror image of a mesh, whose faces still point outward.
///
/// # Errors
///
/// If the frame is singular, or a position would not be finite.
pub fn mirror(mesh: &Mesh, settings: &Mirror) -> Result<Mesh, GeometryError> {
    let reversed = match settings.axes {
        MirrorAxes::X => Point3::X,
        MirrorAxes::Y => Point3::Y,
        MirrorAxes::Z => Point3::Z,
        MirrorAxes::Xy => Point3::X + Point3::Y,
        MirrorAxes::Yz => Point3::Y + Point3::Z,
        MirrorAxes::Zx => Point3::Z + Point3::X,
    };
    let reflection = Matrix3::from_scale(Point3::ONE - reversed * 2.0);
    let reflection = reflection.with_translation(reversed * settings.offset);
    let mut image = mesh.clone();
    image.transform(inverse(settings.frame)? * reflection * settings.frame)?;
    match settings.copies {
        true => join(mesh, &image, MapVertices::Copied),
        false => Ok(image),
    }
}
