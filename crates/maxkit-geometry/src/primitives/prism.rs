//! A cylinder built directly as polygons: the wall, the bottom, then the top.

use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use super::frustum::{BOTTOM, Frustum, TOP, WALL};
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, MeshOptions, around, fraction};

pub(super) fn mesh(cylinder: &Frustum, options: MeshOptions) -> Result<Mesh, GeometryError> {
    let mut builder = Builder::new(cylinder.face_count(), options)?;
    let (sides, levels) = (cylinder.sector.sides, cylinder.levels);
    let z_at = |level| cylinder.height * fraction(level, levels) + 0.0;
    for level in 0..=levels {
        for angle in cylinder.sector.angles() {
            builder.vertex(around(cylinder.radii[0], angle, z_at(level)));
        }
    }
    let uv = builder.uv_grid([sides, levels], cylinder.wall_size(&builder));
    for level in 0..levels {
        for side in 0..sides {
            let quad = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| {
                let (side, level) = (side + x, level + y);
                Corner::new(level * sides + side % sides, uv(side, level))
            });
            builder.polygon(WALL.smooth_if(cylinder.smooth), &quad);
        }
    }
    add_cap(cylinder, &mut builder, End::Bottom);
    add_cap(cylinder, &mut builder, End::Top);
    builder.finish()
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Bottom,
    Top,
}

fn add_cap(cylinder: &Frustum, builder: &mut Builder, end: End) {
    let (sides, bands, radius) = (cylinder.sector.sides, cylinder.cap_bands, cylinder.radii[0]);
    let (surface, rim, z) = match end {
        End::Bottom => (BOTTOM, 0, 0.0),
        End::Top => (TOP, cylinder.levels * sides, cylinder.height),
    };
    let size = builder.map_size(2.0 * radius, 2.0 * radius);
    let (inner, first_uv) = (builder.next_vertex(), builder.next_uv());
    for ring in 0..bands {
        let reach = fraction(bands - ring, bands);
        for angle in cylinder.sector.angles() {
            let across = around(reach, angle, 0.0);
            builder.uv(
                size.x * (1.0 - across.y) / 2.0,
                size.y * (1.0 + across.x) / 2.0,
            );
            if ring > 0 {
                builder.vertex(around(radius * reach, angle, z));
            }
        }
    }
    let at = |ring: u32, side: u32| {
        let first = if ring == 0 {
            rim
        } else {
            inner + (ring - 1) * sides
        };
        Corner::new(first + side % sides, first_uv + ring * sides + side % sides)
    };
    if bands == 1 {
        let mut corners: Vec<_> = (0..sides).map(|side| at(0, side)).collect();
        if end == End::Bottom {
            corners.reverse();
        }
        return builder.polygon(surface, &corners);
    }
    let centre = Corner::new(
        builder.vertex(Point3::new(0.0, 0.0, z)),
        builder.uv(size.x / 2.0, size.y / 2.0),
    );
    for ring in 0..bands {
        for side in 0..sides {
            let (a, b) = match end {
                End::Bottom => (side + 1, side),
                End::Top => (side, side + 1),
            };
            if ring + 1 == bands {
                builder.polygon(surface, &[at(ring, a), at(ring, b), centre]);
            } else {
                let quad = [at(ring, a), at(ring, b), at(ring + 1, b), at(ring + 1, a)];
                builder.polygon(surface, &quad);
            }
        }
    }
}
