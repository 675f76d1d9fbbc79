use std::fmt;

use maxkit_math::{Box3, Point2, Point3};
use maxkit_mesh::buffer::with_capacity;
use maxkit_mesh::{ChannelId, CornerValues, Mesh, StrandKind, Triangle};

use super::box_tree::BoxTree;
use super::frustum::{Containment, Frustum};
use super::ray::{Crossing, PreparedRay, Ray, widen};
use crate::error::GeometryError;

/// A mesh with a bounding volume hierarchy, which spares a ray all but a few of its triangles.
///
/// It shares the mesh's arrays, and does not follow later changes to the mesh. The
/// [module's page](super) has an example.
#[derive(Clone)]
pub struct MeshBvh {
    mesh: Mesh,
    /// `None` if the faces are triangles themselves.
    triangles: Option<Vec<Triangle>>,
    tree: BoxTree,
}

/// Where a [`Ray`] hits a mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RayHit {
    /// How far along the ray it is.
    pub distance: f32,
    /// The point on the face.
    pub point: Point3,
    /// The triangle's unit normal. It points to the face's front, whichever side was hit.
    pub normal: Point3,
    /// The index of the face.
    pub face: u32,
    /// The corners of the face's triangle that was hit. They index [`Mesh::corners`].
    pub corners: [u32; 3],
    /// The share of each of those corners in the point. They add up to 1.
    pub weights: [f32; 3],
    /// The point's coordinates in [`ChannelId::TEXTURE`], if the mesh has that channel.
    pub uv: Option<Point2>,
}

impl MeshBvh {
    /// Builds the hierarchy, in a time that grows little faster than the number of triangles.
    ///
    /// # Errors
    /// If memory runs out.
    pub fn new(mesh: &Mesh) -> Result<Self, GeometryError> {
        let triangles = match mesh.as_triangles() {
            Some(_) => None,
            None => Some(mesh.try_triangulate()?),
        };
        let count = triangles.as_ref().map_or(mesh.face_count(), Vec::len);
        let mut boxes = with_capacity(count)?;
        boxes.extend((0..count as u32).map(|index| {
            let [a, b, c] = points(mesh, triangle(triangles.as_deref(), index));
            Box3::new(a.min(b).min(c), a.max(b).max(c))
        }));
        Ok(Self {
            mesh: mesh.clone(),
            triangles,
            tree: BoxTree::new(&boxes)?,
        })
    }

    /// The nearest point at which the ray hits a face, from the front or from behind. No ray slips
    /// between faces that share an edge. Of faces at the same distance, the first is hit.
    #[doc(alias = "IntersectRay")]
    pub fn cast(&self, ray: &Ray) -> Option<RayHit> {
        let prepared = PreparedRay::new(ray)?;
        let mut nearest: Option<(u32, Crossing)> = None;
        let mut far = f64::from(ray.far);
        self.tree.along(&prepared, far, |index| {
            if let Some(crossing) = prepared.cross(points(&self.mesh, self.triangle(index)))
                && (crossing.distance, index) < (far, nearest.map_or(u32::MAX, |it| it.0))
            {
                (nearest, far) = (Some((index, crossing)), crossing.distance);
            }
            far
        });
        nearest.map(|(index, crossing)| self.hit(self.triangle(index), crossing))
    }

    /// Whether the mesh's faces, lines and points are in a region. A mesh that has none is in no
    /// region, and neither is one that only surrounds the region.
    #[doc(alias = "HitTest")]
    pub fn is_in(&self, region: &Frustum, containment: Containment) -> bool {
        let position = |&vertex: &u32| self.mesh.positions()[vertex as usize];
        let strands = self.mesh.strands();
        if containment == Containment::Wholly {
            let of_strands = strands.iter().flat_map(|strand| strand.vertices());
            let mut used = self.mesh.corners().iter().chain(of_strands).peekable();
            return used.peek().is_some() && used.all(|vertex| region.contains(position(vertex)));
        }
        let touches = |part: &[u32]| region.touches(&Vec::from_iter(part.iter().map(position)));
        let has_face = self.tree.any(&|bounds| region.may_touch(bounds), &|index| {
            region.touches(&points(&self.mesh, self.triangle(index)))
        });
        has_face
            || strands
                .iter()
                .any(|strand| match (strand.kind(), strand.vertices()) {
                    (StrandKind::Segments, all) => all.chunks(2).any(touches),
                    (StrandKind::Loop, &[first, .., last]) if touches(&[last, first]) => true,
                    (StrandKind::Loop | StrandKind::Path, all) => all.windows(2).any(touches),
                    (_, all) => all.chunks(1).any(touches),
                })
    }

    #[inline]
    fn triangle(&self, index: u32) -> Triangle {
        triangle(self.triangles.as_deref(), index)
    }

    fn hit(&self, triangle: Triangle, crossing: Crossing) -> RayHit {
        let corners = points(&self.mesh, triangle);
        let ([a, b, c], [u, v, w]) = (corners.map(widen), crossing.weights);
        let point = [0, 1, 2].map(|axis| (a[axis] * u + b[axis] * v + c[axis] * w) as f32);
        let edge = |to: Point3| (to - corners[0]).try_normalize().unwrap_or_default();
        let normal = edge(corners[1]).cross(edge(corners[2])).try_normalize();
        let mut hit = RayHit {
            distance: crossing.distance as f32,
            point: point.into(),
            normal: normal.unwrap_or_default(),
            face: triangle.face,
            corners: triangle.corners,
            weights: crossing.weights.map(|weight| weight as f32),
            uv: None,
        };
        let uvw = (self.mesh.channel(ChannelId::TEXTURE)).and_then(|it| hit.interpolate(it));
        hit.uv = uvw.map(|uvw| Point2::new(uvw.x, uvw.y));
        hit
    }
}

impl RayHit {
    /// The value that a map channel or the corner normals of the mesh have at the point. It is
    /// `None` if they are of another mesh, and lack one of the corners.
    pub fn interpolate(&self, values: &CornerValues) -> Option<Point3> {
        let share = |at: usize| Some(values.get(self.corners[at] as usize)? * self.weights[at]);
        Some(share(0)? + share(1)? + share(2)?)
    }
}

impl fmt::Debug for MeshBvh {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MeshBvh")
            .field("faces", &self.mesh.face_count())
            .finish_non_exhaustive()
    }
}

#[inline]
fn triangle(cut: Option<&[Triangle]>, index: u32) -> Triangle {
    match cut {
        Some(triangles) => triangles[index as usize],
        None => Triangle {
            corners: [3 * index, 3 * index + 1, 3 * index + 2],
            face: index,
        },
    }
}

#[inline]
fn points(mesh: &Mesh, triangle: Triangle) -> [Point3; 3] {
    let (positions, vertices) = (mesh.positions(), mesh.corners());
    (triangle.corners).map(|corner| positions[vertices[corner as usize] as usize])
}
