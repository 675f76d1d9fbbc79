//! Turning two bones so that they end at a goal.

use maxkit_math::{Matrix3, Point3, Quat};

/// Two bones in the pose that they prefer, in the space of the first joint without its scale.
pub(super) struct Limb {
    upper: Point3,
    lower: Point3,
    /// What the middle joint turns about.
    normal: Point3,
}

impl Limb {
    /// A limb that is straight bends about `straight_normal`.
    pub(super) fn new(upper: Point3, lower: Point3, straight_normal: Point3) -> Self {
        let normal = upper.normalize().cross(lower.normalize());
        let across = straight_normal - upper.normalize() * straight_normal.dot(upper.normalize());
        let normal = if normal.length() > 1e-5 {
            normal
        } else {
            across
        };
        Self {
            upper,
            lower,
            normal: normal.normalize(),
        }
    }

    /// The further turn of the lower bone that puts its end as near to `distance` as it can be.
    pub(super) fn bend(&self, distance: f32) -> Matrix3 {
        let [upper, lower, distance] =
            [self.upper.length(), self.lower.length(), distance].map(f64::from);
        let cosine = (distance * distance - upper * upper - lower * lower) / (2.0 * upper * lower);
        let present = libm::atan2f(
            self.upper.cross(self.lower).length(),
            self.upper.dot(self.lower),
        );
        let angle = libm::acos(cosine.clamp(-1.0, 1.0)) as f32 - present;
        match angle.is_finite() && self.normal != Point3::ZERO {
            true => Matrix3::from_axis_angle(self.normal, angle),
            false => Matrix3::IDENTITY,
        }
    }

    /// The rotation of the first joint that puts the bent limb's end towards `goal`, which is seen
    /// from that joint. The limb keeps the plane that `preferred` gives it, as far as it can.
    pub(super) fn aim(&self, preferred: Quat, goal: Point3, swivel: f32) -> Option<Quat> {
        let reach = self.upper + self.lower * self.bend(goal.length());
        let own = frame(reach, self.normal)?;
        let wanted = frame(goal, self.normal * Matrix3::from_quat(preferred))?;
        Some((own.inverse()? * wanted.pre_rotate_x(swivel)).to_quat())
    }
}

/// X lies along the line, and Z is the normal made perpendicular to it.
fn frame(line: Point3, normal: Point3) -> Option<Matrix3> {
    let x = line.try_normalize()?;
    let sides = [normal, Point3::Z, Point3::Y].map(|normal| normal.cross(x));
    let y = sides
        .into_iter()
        .find(|side| side.length() > 1e-6)?
        .normalize();
    Some(Matrix3::from_rows([x, y, x.cross(y), Point3::ZERO]))
}
