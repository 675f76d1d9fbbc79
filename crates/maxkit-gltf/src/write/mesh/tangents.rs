//! Tangents for UVs that have changed, by MikkTSpace, as the specification asks.

use bevy_mikktspace::{Geometry, Ops, TangentSpace, generate_tangents};
use maxkit_io::{Error, ErrorKind};
use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, Mesh, Tangent};

use super::normals::unit;

struct Triangles<'a> {
    mesh: &'a Mesh,
    corners: &'a [[u32; 3]],
    normals: &'a CornerValues,
    uvs: &'a CornerValues,
    tangents: &'a mut [Tangent],
}

/// The same bits on every machine.
struct Exact;

impl Ops for Exact {
    fn sqrt(x: f32) -> f32 {
        x.sqrt()
    }

    fn acos(x: f32) -> f32 {
        libm::acosf(x)
    }
}

/// Fills in the tangents of these triangles' corners.
pub(super) fn compute(
    mesh: &Mesh,
    corners: &[[u32; 3]],
    (normals, uvs): (&CornerValues, &CornerValues),
    tangents: &mut [Tangent],
) -> Result<(), Error> {
    let mut triangles = Triangles {
        mesh,
        corners,
        normals,
        uvs,
        tangents,
    };
    generate_tangents::<_, Exact>(&mut triangles)
        .map_err(|_| Error::new(ErrorKind::Scene, "tangents cannot be made"))
}

/// `direction` made square to the normal and of unit length. If nothing is left of it, as where
/// the UVs have no area, any direction along the surface will do.
pub(super) fn along_surface(direction: Point3, normal: Point3) -> Point3 {
    let flat =
        |direction: Point3| direction - normal * (normal.dot(direction) / normal.length_squared());
    let mut candidates = [direction, Point3::X, Point3::Y].into_iter().map(flat);
    let found = candidates.find(|it| it.is_finite() && it.length_squared() > 1e-6);
    found.map_or(Point3::X, Point3::normalize)
}

impl Triangles<'_> {
    fn at(&self, values: &CornerValues, face: usize, vertex: usize) -> Point3 {
        values
            .get(self.corners[face][vertex] as usize)
            .unwrap_or_default()
    }
}

impl Geometry<Exact> for Triangles<'_> {
    fn num_faces(&self) -> usize {
        self.corners.len()
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, face: usize, vertex: usize) -> [f32; 3] {
        let vertex = self.mesh.corners()[self.corners[face][vertex] as usize];
        self.mesh.positions()[vertex as usize].to_array()
    }

    fn normal(&self, face: usize, vertex: usize) -> [f32; 3] {
        unit(self.at(self.normals, face, vertex)).to_array()
    }

    // glTF's normal maps have green pointing up, so the handedness is that of V running up.
    fn tex_coord(&self, face: usize, vertex: usize) -> [f32; 2] {
        let uvw = self.at(self.uvs, face, vertex);
        [uvw.x, uvw.y]
    }

    fn set_tangent(&mut self, space: Option<TangentSpace>, face: usize, vertex: usize) {
        let [x, y, z, handedness] = space.map_or([1.0, 0.0, 0.0, 1.0], |it| it.tangent_encoded());
        let direction = along_surface(Point3::new(x, y, z), self.normal(face, vertex).into());
        self.tangents[self.corners[face][vertex] as usize] = Tangent {
            direction,
            handedness,
        };
    }
}
