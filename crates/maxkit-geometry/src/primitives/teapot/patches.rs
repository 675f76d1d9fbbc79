//! Martin Newell's teapot of 1975, in its usual form with a bottom. The body's radius is 2.

use maxkit_math::Point3;

/// Radius and Z. Each band of a profile is a cubic Bezier that shares its ends with the next.
const BODY: [[f32; 2]; 13] = [
    [1.4, 2.4],
    [1.3375, 2.53125],
    [1.4375, 2.53125],
    [1.5, 2.4],
    [1.75, 1.875],
    [2.0, 1.35],
    [2.0, 0.9],
    [2.0, 0.45],
    [1.5, 0.225],
    [1.5, 0.15],
    [1.5, 0.075],
    [1.425, 0.0],
    [0.0, 0.0],
];
const LID: [[f32; 2]; 7] = [
    [0.0, 3.15],
    [0.8, 3.15],
    [0.0, 2.85],
    [0.2, 2.7],
    [0.4, 2.55],
    [1.3, 2.55],
    [1.3, 2.4],
];
/// X and Z of one seam, X and Z of the other, and the reach in Y between them.
const HANDLE: [[f32; 5]; 7] = [
    [-1.6, 2.025, -1.5, 2.25, 0.3],
    [-2.3, 2.025, -2.5, 2.25, 0.3],
    [-2.7, 2.025, -3.0, 2.25, 0.3],
    [-2.7, 1.8, -3.0, 1.8, 0.3],
    [-2.7, 1.575, -3.0, 1.35, 0.3],
    [-2.5, 1.125, -2.65, 0.9375, 0.3],
    [-2.0, 0.9, -1.9, 0.6, 0.3],
];
const SPOUT: [[f32; 5]; 7] = [
    [1.7, 1.425, 1.7, 0.6, 0.66],
    [2.6, 1.425, 3.1, 0.825, 0.66],
    [2.3, 2.1, 2.4, 2.025, 0.25],
    [2.7, 2.4, 3.3, 2.4, 0.25],
    [2.8, 2.475, 3.525, 2.49375, 0.25],
    [2.9, 2.475, 3.45, 2.5125, 0.15],
    [2.8, 2.4, 3.2, 2.4, 0.15],
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Body,
    Handle,
    Spout,
    Lid,
}

impl Part {
    /// The range of u across each patch of a band.
    pub(super) fn u_ranges(self) -> &'static [[f32; 2]] {
        match self {
            Self::Body => &[[2.0, 1.0], [1.0, 0.0], [2.0, 1.0], [1.0, 0.0]],
            Self::Handle => &[[1.0, 0.5], [0.5, 0.0]],
            Self::Spout => &[[0.5, 1.0], [0.0, 0.5]],
            Self::Lid => &[[1.0, 0.5], [0.5, 0.0], [1.0, 0.5], [0.5, 0.0]],
        }
    }

    /// The range of v along each band.
    pub(super) fn v_ranges(self) -> &'static [[f32; 2]] {
        match self {
            Self::Body => &[[2.0, 1.9], [1.9, 1.0], [1.0, 0.4], [0.4, 0.0]],
            Self::Handle => &[[1.0, 0.5], [0.5, 0.0]],
            Self::Spout => &[[0.0, 0.9], [0.9, 1.0]],
            Self::Lid => &[[1.0, 0.0], [1.0, 0.0]],
        }
    }

    /// The control points across a patch, in one row of the part's profile.
    pub(super) fn row(self, row: usize, patch: usize) -> [Point3; 4] {
        match self {
            Self::Body => {
                let mut points = quarter(BODY[row], patch);
                // 3ds Max has two digits of this one number exchanged.
                if (row, patch) == (0, 1) {
                    points[1].x = -0.874;
                }
                points
            }
            Self::Handle => half(HANDLE[row], patch),
            Self::Spout => half(SPOUT[row], patch),
            Self::Lid => quarter(LID[row], patch),
        }
    }
}

fn quarter([radius, z]: [f32; 2], patch: usize) -> [Point3; 4] {
    let reach = if radius == 0.8 { 0.45 } else { 0.56 * radius };
    let first = [
        (radius, 0.0),
        (radius, -reach),
        (reach, -radius),
        (0.0, -radius),
    ];
    first.map(|point| {
        let (x, y) = (0..patch).fold(point, |(x, y), _| (y, -x));
        Point3::new(x, y, z)
    })
}

fn half([ax, az, bx, bz, reach]: [f32; 5], patch: usize) -> [Point3; 4] {
    let (a, b) = (Point3::new(ax, 0.0, az), Point3::new(bx, 0.0, bz));
    let out = Point3::Y * reach;
    if patch == 0 {
        [a, a - out, b - out, b]
    } else {
        [b, b + out, a + out, a]
    }
}
