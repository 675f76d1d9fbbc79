//! Cylinders with rounded ends.

use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use super::profile::Profile;
use super::revolved::{Circle, Revolved};
use super::slice::{Sector, Slice};
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions, Surface, fraction};

const ROUND: Surface = Surface::new(4, 0);
const FLAT_BEVEL: Surface = Surface::new(8, 0);
const BEVELLED_WALL: Surface = Surface::new(16, 0);

/// A cylinder with bevelled or rounded rims, around Z and standing on the origin.
#[doc(alias = "ChamferCyl")]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ChamferCylinder {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The size along Z.
    pub height: f32,
    /// The radius of the rims. At most the radius, and half of the height, is used.
    pub fillet: f32,
    /// The number of faces along Z, between the fillets.
    pub height_segments: u32,
    /// The number of faces across each fillet. One gives a flat bevel.
    pub fillet_segments: u32,
    /// The number of faces from a cap's centre to its fillet.
    pub cap_segments: u32,
    /// The number of faces around.
    pub sides: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
}

impl ChamferCylinder {
    /// A smooth cylinder of 12 sides with flat bevels.
    pub const fn new(radius: f32, height: f32, fillet: f32) -> Self {
        Self {
            radius,
            height,
            fillet,
            height_segments: 1,
            fillet_segments: 1,
            cap_segments: 1,
            sides: 12,
            smooth: true,
            slice: None,
        }
    }

    fn rounded(&self) -> Rounded {
        let radius = self.radius.abs();
        Rounded {
            radius,
            cap_bands: self.cap_segments.max(1),
            profile: Profile {
                height: self.height,
                fillet: self
                    .fillet
                    .min(radius.min(self.height.abs() / 2.0))
                    .max(0.0),
                fillet_steps: self.fillet_segments.max(1),
                levels: self.height_segments.max(1),
            },
            sector: Sector::new(0.0, self.sides.max(3), self.slice),
            smooth: self.smooth,
        }
    }
}

impl Primitive for ChamferCylinder {
    fn face_count(&self) -> u64 {
        self.rounded().face_count()
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        self.rounded().mesh(options)
    }
}

/// A cylinder with a half sphere at each end, around Z and standing on the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Capsule {
    /// The radius. Its sign is ignored.
    pub radius: f32,
    /// The size along Z. At least twice the radius is used.
    pub height: f32,
    /// Whether the height is that of the cylinder alone, between the centres of the ends.
    pub between_centers: bool,
    /// The number of faces along the cylinder.
    pub height_segments: u32,
    /// The number of faces around. Each end has half as many from its pole to the cylinder.
    pub sides: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// The part that is cut away, if any.
    pub slice: Option<Slice>,
}

impl Capsule {
    /// A smooth capsule of 12 sides, whose height includes its ends.
    pub const fn new(radius: f32, height: f32) -> Self {
        Self {
            radius,
            height,
            between_centers: false,
            height_segments: 1,
            sides: 12,
            smooth: true,
            slice: None,
        }
    }

    fn rounded(&self) -> Rounded {
        let (radius, sides) = (self.radius.abs(), self.sides.max(3));
        let height = if self.between_centers {
            self.height.abs() + 2.0 * radius
        } else {
            self.height.abs().max(2.0 * radius)
        };
        Rounded {
            radius,
            cap_bands: 0,
            profile: Profile {
                height: if self.height < 0.0 { -height } else { height },
                fillet: radius,
                fillet_steps: sides / 2,
                levels: self.height_segments.max(1),
            },
            sector: Sector::new(0.0, sides, self.slice),
            smooth: self.smooth,
        }
    }
}

impl Primitive for Capsule {
    fn face_count(&self) -> u64 {
        self.rounded().face_count()
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        self.rounded().mesh(options)
    }
}

struct Rounded {
    radius: f32,
    cap_bands: u32,
    profile: Profile,
    sector: Sector,
    smooth: bool,
}

impl Rounded {
    fn face_count(&self) -> u64 {
        let bands = 2 * u64::from(self.cap_bands) + self.profile.band_count();
        self.sector.column_count().saturating_mul(bands)
    }

    fn mesh(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let builder = Builder::new(self.face_count(), options)?;
        let (flat, caps) = (self.radius - self.profile.fillet, self.cap_bands);
        let ends @ [bottom, top] = self.profile.ends();
        let cap = |z: f32| {
            let radii = (1..=caps).map(move |ring| flat * fraction(ring, caps));
            radii.map(move |radius| Circle { radius, z })
        };
        let side = self.profile.rings().map(|ring| Circle {
            radius: flat + ring.offset,
            z: ring.z,
        });
        let wall_start = caps + self.profile.fillet_steps;
        let wall = wall_start..wall_start + self.profile.levels;
        let revolved = Revolved {
            sector: self.sector,
            ends,
            rings: cap(top).chain(side).chain(cap(bottom).rev()).collect(),
            wall: wall.clone(),
        };
        let is_bevelled = caps > 0 && self.profile.fillet_steps == 1;
        revolved.mesh(builder, |band| {
            let surface = match band {
                _ if !is_bevelled => ROUND,
                _ if wall.contains(&band) => BEVELLED_WALL,
                _ if band == caps || band == wall.end => FLAT_BEVEL,
                _ => ROUND,
            };
            surface.smooth_if(self.smooth)
        })
    }
}
