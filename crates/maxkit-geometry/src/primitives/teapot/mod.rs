mod patches;

use std::f32::consts::FRAC_PI_2;

use maxkit_mesh::Mesh;

use super::primitive::Primitive;
use crate::bezier::cubic;
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, fraction};
use patches::Part;

/// The Utah teapot, standing on the origin with its spout towards +X. Its four parts are open
/// surfaces that are not joined.
///
/// As in 3ds Max, the faces at the middle of the bottom and of the lid use that vertex twice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Teapot {
    /// The radius of the body. Its sign is ignored.
    pub radius: f32,
    /// The number of faces along each side of each of its 32 patches.
    pub segments: u32,
    /// Whether it is shaded smoothly.
    pub smooth: bool,
    /// Whether it has its body.
    pub body: bool,
    /// Whether it has its handle.
    pub handle: bool,
    /// Whether it has its spout.
    pub spout: bool,
    /// Whether it has its lid.
    pub lid: bool,
}

impl Teapot {
    /// A whole, smooth teapot of 4 segments.
    pub const fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 4,
            smooth: true,
            body: true,
            handle: true,
            spout: true,
            lid: true,
        }
    }

    fn parts(&self) -> impl Iterator<Item = Part> {
        let parts = [
            (self.body, Part::Body),
            (self.handle, Part::Handle),
            (self.spout, Part::Spout),
            (self.lid, Part::Lid),
        ];
        parts
            .into_iter()
            .filter_map(|(on, part)| on.then_some(part))
    }

    fn add_part(&self, builder: &mut Builder, part: Part) {
        let (steps, scale) = (self.segments.max(1), self.radius.abs() / 2.0);
        let columns = part.u_ranges().len() as u32 * steps;
        let last_row = part.v_ranges().len() as u32 * steps;
        let pole = match part {
            Part::Body => Some(last_row),
            Part::Lid => Some(0),
            Part::Handle | Part::Spout => None,
        };
        let tile = FRAC_PI_2 * self.radius.abs();
        let size = builder.map_size(tile, tile);
        // The vertices of the whole part, so that patches share their borders.
        let mut grid = vec![None; (columns * (last_row + 1)) as usize];
        let mut corners = Vec::new();
        for (band, [v0, v1]) in part.v_ranges().iter().enumerate() {
            for (patch, [u0, u1]) in part.u_ranges().iter().enumerate() {
                let rows = [0, 1, 2, 3].map(|row| part.row(3 * band + row, patch));
                corners.clear();
                for (p, q) in (0..=steps).flat_map(|p| (0..=steps).map(move |q| (p, q))) {
                    let (across, along) = (fraction(p, steps), fraction(q, steps));
                    let row = band as u32 * steps + q;
                    let column = match pole {
                        Some(pole) if pole == row => 0,
                        _ => (patch as u32 * steps + p) % columns,
                    };
                    let vertex =
                        *grid[(row * columns + column) as usize].get_or_insert_with(|| {
                            builder.vertex(cubic(rows.map(|row| cubic(row, across)), along) * scale)
                        });
                    let (u, v) = (u0 + (u1 - u0) * across, v0 + (v1 - v0) * along);
                    corners.push(Corner::new(vertex, builder.uv(size.x * u, size.y * v)));
                }
                for (p, q) in (0..steps).flat_map(|p| (0..steps).map(move |q| (p, q))) {
                    let quad = [(p, q), (p + 1, q), (p + 1, q + 1), (p, q + 1)];
                    let quad = quad.map(|(p, q)| corners[(p * (steps + 1) + q) as usize]);
                    builder.quad(Surface::new(self.smooth.into(), 0), quad, Split::ABC_CDA);
                }
            }
        }
    }
}

impl Primitive for Teapot {
    fn face_count(&self) -> u64 {
        let patches = |part: Part| (part.u_ranges().len() * part.v_ranges().len()) as u64;
        let each = u64::from(self.segments.max(1)).pow(2);
        each.saturating_mul(self.parts().map(patches).sum())
    }

    fn mesh_with(&self, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let mut builder = Builder::new(self.face_count(), options)?;
        for part in self.parts() {
            self.add_part(&mut builder, part);
        }
        builder.finish()
    }
}
