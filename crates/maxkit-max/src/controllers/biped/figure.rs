//! The sizes of a Biped, and the names of its bones.

use maxkit_math::{Matrix3, Point3};

/// Something that each side of the body has.
#[derive(Clone)]
pub(super) struct Pair<T> {
    pub(super) left: T,
    pub(super) right: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub(super) const BOTH: [Self; 2] = [Self::Left, Self::Right];
}

impl<T> Pair<T> {
    pub(super) fn try_new<E>(mut of: impl FnMut(Side) -> Result<T, E>) -> Result<Self, E> {
        Ok(Self {
            left: of(Side::Left)?,
            right: of(Side::Right)?,
        })
    }
}

impl<T> std::ops::Index<Side> for Pair<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Limb {
    Centre,
    Pelvis,
    Spine,
    Neck,
    Head,
    Tail,
    Ponytail(usize),
    /// A chain that the user added to any bone.
    Xtra(usize),
    Arm(Side),
    ForearmTwist(Side),
    Fingers(Side),
    Leg(Side),
    Toes(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Bone {
    /// Links count on through all the fingers of a hand, or the toes of a foot.
    Link(Limb, usize),
    /// The end of a chain, or of the finger or toe with this number.
    Nub(Limb, usize),
}

impl Bone {
    pub(super) const CENTRE: Self = Self::Link(Limb::Centre, 0);
}

/// Links that follow one another, such as a spine or a finger.
#[derive(Clone, Default)]
pub(super) struct Chain {
    pub(super) start: Matrix3,
    pub(super) lengths: Vec<f32>,
}

pub(super) struct Leg {
    pub(super) hip_offset: f32,
    pub(super) thigh: f32,
    pub(super) calf: f32,
    /// The length of a fourth link, as a horse's leg has.
    pub(super) cannon: Option<f32>,
    pub(super) toes: Vec<Chain>,
}

pub(super) struct Arm {
    /// In the end of the spine, for the right arm.
    pub(super) clavicle_offset: Point3,
    pub(super) clavicle_angles: [f32; 2],
    pub(super) clavicle: f32,
    pub(super) upper_arm: f32,
    pub(super) forearm: f32,
    pub(super) twist_links: usize,
    pub(super) fingers: Vec<Chain>,
}

pub(super) struct Figure {
    /// Before version 40, thighs and upper arms turn in other axes.
    pub(super) is_old: bool,
    /// From the pelvis to the centre of mass.
    pub(super) shift: Point3,
    pub(super) spine: Chain,
    pub(super) neck: Chain,
    pub(super) head_offset: Point3,
    pub(super) head_length: f32,
    pub(super) tail: Chain,
    pub(super) ponytails: [Chain; 2],
    /// Each with the bone that it starts from.
    pub(super) xtras: Vec<(Option<Bone>, Chain)>,
    pub(super) legs: Pair<Leg>,
    pub(super) arms: Option<Pair<Arm>>,
}

impl Figure {
    /// A length by which to judge errors.
    pub(super) fn size(&self) -> f32 {
        let leg = &self.legs.left;
        leg.thigh.abs() + leg.calf.abs() + self.spine.lengths.iter().map(|it| it.abs()).sum::<f32>()
    }
}
