use maxkit_geometry::FaceForm;
use maxkit_geometry::primitives::Tank;
use maxkit_refgraph::{Class, ClassInfo};

use super::primitive::{primitive_class, slice};
use crate::traits::Object;

primitive_class! {
    /// A cylinder with a cone at each end, or a dome: 3ds Max's Spindle and OilTank. It stands on
    /// the origin, around Z.
    #[doc(alias = "Spindle", alias = "OilTank")]
    #[class(id = (0x6d6b_6974, 0x0720), name = "Spindle")]
    #[class(offers(dyn Object), class_info = Self::named_by_form)]
    pub struct TankObject {
        /// The radius.
        #[param(id = 0, length, range = 0.0..)]
        pub radius: f32 = 10.0,
        shared height(1) = 25.0,
        /// The height of each cap. A dome is at most a half sphere.
        #[param(id = 2, length, range = 0.0..)]
        pub cap_height: f32 = 5.0,
        /// Whether the caps are parts of a sphere, and not cones.
        #[param(id = 3)]
        pub is_domed: bool = false,
        /// Whether the height leaves the caps out.
        #[param(id = 4)]
        pub between_centers: bool = false,
        /// How far a bevel cuts back the edge between the cylinder and a cap.
        #[param(id = 5, length, range = 0.0..)]
        pub blend: f32 = 0.0,
        shared height_segments(6) = 1,
        shared cap_segments(7) = 5,
        shared sides(8) = 12,
        shared smooth(9) = true,
        shared slice(10) = false,
        shared slice_from(11) = 0.0,
        shared slice_to(12) = 0.0,
        shared generate_mapping(13) = true,
        shared real_world_map_size(14) = false,
        shared faces(15) = FaceForm::Quads,
    }
}

impl TankObject {
    fn named_by_form(&self) -> ClassInfo<'_> {
        ClassInfo {
            id: Self::ID,
            super_id: Self::SUPER_ID,
            name: if self.is_domed { "OilTank" } else { Self::NAME },
        }
    }

    fn primitive(&self) -> Tank {
        let mut tank = Tank::new(self.radius, self.height, self.cap_height);
        (tank.is_domed, tank.between_centers) = (self.is_domed, self.between_centers);
        (tank.height_segments, tank.cap_segments) = (self.height_segments, self.cap_segments);
        (tank.blend, tank.sides, tank.smooth) = (self.blend, self.sides, self.smooth);
        tank.slice = slice(self.slice, self.slice_from, self.slice_to);
        tank
    }
}
