//! A node's transform, with the turns that ufbx leaves to us.

use maxkit_math::{Matrix3, Point3, Quat};

use super::values;
use crate::facing;

/// Files before this version name no axes, and are Y up.
pub(super) const FIRST_MODERN_VERSION: u32 = 6000;

const Y_UP_TO_Z_UP: Matrix3 = Matrix3::from_rows([
    Point3::X,
    Point3::Z,
    Point3::new(0.0, -1.0, 0.0),
    Point3::ZERO,
]);

/// From the world as ufbx has it into the scene's.
pub(super) fn world_turn(file: &ufbx::Scene) -> Matrix3 {
    if file.settings.axes.up == ufbx::CoordinateAxis::Unknown {
        Y_UP_TO_Z_UP
    } else {
        Matrix3::IDENTITY
    }
}

/// The turns that go before and after a node's transform.
pub(super) struct Placement {
    pub(super) facing: Matrix3,
    world: Matrix3,
}

impl Placement {
    pub(super) fn of(node: &ufbx::Node, file: &ufbx::Scene) -> Self {
        // A camera or a light is turned as a whole, unless that would move something else.
        let has_followers = !node.children.is_empty()
            || node
                .element
                .connections_src
                .iter()
                .any(|connection| connection.dst.type_ == ufbx::ElementType::SkinCluster);
        let is_alone =
            node.all_attribs.len() == 1 && !node.has_geometry_transform && !has_followers;
        let facing = match node.attrib_type {
            ufbx::ElementType::Camera if is_alone => facing::CAMERA,
            ufbx::ElementType::Light if is_alone => facing::LIGHT,
            _ => Matrix3::IDENTITY,
        };
        let world = match node.node_depth {
            1 => world_turn(file),
            _ => Matrix3::IDENTITY,
        };
        Self { facing, world }
    }

    pub(super) fn transform(&self, stored: &ufbx::Matrix) -> Matrix3 {
        self.facing * values::matrix(stored) * self.world
    }

    pub(super) fn position(&self, stored: ufbx::Vec3) -> Point3 {
        values::point(stored) * self.world
    }

    pub(super) fn rotation(&self, stored: ufbx::Quat) -> Quat {
        self.facing.to_quat() * values::rotation(stored) * self.world.to_quat()
    }

    pub(super) fn scale(&self, stored: ufbx::Vec3) -> Point3 {
        facing::turned_scale(&self.facing, values::point(stored))
    }
}
