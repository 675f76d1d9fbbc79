//! Objects made from a few parameters, with 3ds Max's order of vertices and faces.

mod bone;
mod box_object;
mod capsule;
mod chamfer_box;
mod chamfer_cylinder;
mod cone;
mod cylinder;
mod first_release;
mod geosphere;
mod plane;
mod polygonal;
mod primitive;
mod pyramid;
mod sphere;
mod tank;
mod teapot;
mod torus;
mod tube;

use maxkit_refgraph::{DuplicateClass, Registry};

pub use bone::BoneObject;
pub use box_object::BoxObject;
pub use capsule::CapsuleObject;
pub use chamfer_box::ChamferBoxObject;
pub use chamfer_cylinder::ChamferCylinderObject;
pub use cone::ConeObject;
pub use cylinder::CylinderObject;
pub use geosphere::GeoSphereObject;
pub use plane::PlaneObject;
pub use polygonal::{GengonObject, PrismObject};
pub(crate) use primitive::mapping;
pub use pyramid::PyramidObject;
pub use sphere::SphereObject;
pub use tank::TankObject;
pub use teapot::TeapotObject;
pub use torus::TorusObject;
pub use tube::TubeObject;

pub(crate) fn register(registry: &mut Registry) -> Result<&mut Registry, DuplicateClass> {
    registry
        .register::<BoneObject>()?
        .register::<BoxObject>()?
        .register::<CapsuleObject>()?
        .register::<ChamferBoxObject>()?
        .register::<ChamferCylinderObject>()?
        .register::<ConeObject>()?
        .register::<CylinderObject>()?
        .register::<GengonObject>()?
        .register::<GeoSphereObject>()?
        .register::<PlaneObject>()?
        .register::<PrismObject>()?
        .register::<PyramidObject>()?
        .register::<SphereObject>()?
        .register::<TankObject>()?
        .register::<TeapotObject>()?
        .register::<TorusObject>()?
        .register::<TubeObject>()
}
