//! Objects that are made of splines, and the modifiers that make meshes of them.

mod arc;
mod bevel;
mod circle;
mod donut;
mod ellipse;
mod extrude;
mod helix;
mod lathe;
mod loft;
mod ngon;
mod path_sweep;
mod rectangle;
mod shape;
mod spline;
mod star;
mod sweep;
mod text;

use maxkit_refgraph::{DuplicateClass, Registry};

pub use arc::ArcShape;
pub use bevel::Bevel;
pub use circle::CircleShape;
pub use donut::DonutShape;
pub use ellipse::EllipseShape;
pub use extrude::Extrude;
pub use helix::HelixShape;
pub use lathe::Lathe;
pub use loft::{LoftObject, LoftSection};
pub use ngon::NGonShape;
pub use path_sweep::PathSweep;
pub use rectangle::RectangleShape;
pub use spline::SplineShape;
pub use star::StarShape;
pub use text::TextShape;

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<ArcShape>()?
        .register::<Bevel>()?
        .register::<CircleShape>()?
        .register::<DonutShape>()?
        .register::<EllipseShape>()?
        .register::<Extrude>()?
        .register::<HelixShape>()?
        .register::<Lathe>()?
        .register::<LoftObject>()?
        .register::<LoftSection>()?
        .register::<NGonShape>()?
        .register::<PathSweep>()?
        .register::<RectangleShape>()?
        .register::<SplineShape>()?
        .register::<StarShape>()?
        .register::<TextShape>()
}
