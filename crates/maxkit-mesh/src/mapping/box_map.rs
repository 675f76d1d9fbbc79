//! Box mapping. Every corner counts as changed, so the numbering is known beforehand: the last
//! corner at a vertex has its map vertex, and the others follow in order.

use maxkit_math::{MainAxis, Point3, UvwMapper};

use super::projection::facing;
use crate::array::{Shared, share};
use crate::buffer::{filled, zeroed};
use crate::corner_values::CornerValues;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::point_buffer::PointBuffer;
use crate::vector::area_vector;

/// The corners that are gathered for one batch call, so that they stay in the first-level cache.
/// A multiple of three and of the mapper's block, so that no corner takes its scalar path.
const BATCH: usize = 288;
const UNUSED: u32 = u32::MAX;

/// Fresh memory is half the cost, so the arrays of `spare` are taken if they fit. Nothing fails
/// after that.
pub(super) fn project(
    mesh: &Mesh,
    mapper: &UvwMapper,
    spare: Option<&mut CornerValues>,
) -> Result<(PointBuffer, Shared<u32>), MeshError> {
    let positions = mesh.positions();
    let mut channel = Channel::new(mesh, mapper, spare)?;
    let (mut points, mut normals) = ([Point3::ZERO; BATCH], [Point3::ZERO; BATCH]);
    match mesh.as_triangles() {
        Some(triangles) => {
            for batch in triangles.chunks(BATCH / 3) {
                let slots = points
                    .as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(normals.as_chunks_mut().0);
                for (vertices, (points, normals)) in batch.iter().zip(slots) {
                    let at = |corner: usize| positions[vertices[corner] as usize];
                    *points = [at(0), at(1), at(2)];
                    *normals = [facing(area_vector(positions, vertices)); 3];
                }
                channel.extend(&points[..3 * batch.len()], &normals);
            }
        }
        None => {
            let mut count = 0;
            for face in mesh.faces() {
                let normal = facing(face.area_vector());
                for &vertex in face.vertices() {
                    (points[count], normals[count]) = (positions[vertex as usize], normal);
                    count = (count + 1) % BATCH;
                    if count == 0 {
                        channel.extend(&points, &normals);
                    }
                }
            }
            channel.extend(&points[..count], &normals);
        }
    }
    Ok((channel.values, share(channel.indices)))
}

/// A channel that is filled corner by corner.
struct Channel<'a> {
    corners: &'a [u32],
    mapper: &'a UvwMapper,
    /// The last corner at each vertex.
    last_corners: Vec<u32>,
    values: PointBuffer,
    indices: Vec<u32>,
    corners_done: usize,
    /// The next map vertex to add.
    next: u32,
}

impl<'a> Channel<'a> {
    fn new(
        mesh: &'a Mesh,
        mapper: &'a UvwMapper,
        spare: Option<&mut CornerValues>,
    ) -> Result<Self, MeshError> {
        let corners = mesh.corners();
        let mut last_corners = filled(UNUSED, mesh.vertex_count())?;
        for (corner, &vertex) in corners.iter().enumerate() {
            last_corners[vertex as usize] = corner as u32;
        }
        let unused = || (0..mesh.vertex_count()).filter(|&vertex| last_corners[vertex] == UNUSED);
        let lengths = [corners.len() + unused().count(), corners.len()];
        let (mut values, indices) = match spare.and_then(|spare| spare.take_arrays(lengths)) {
            Some(arrays) => arrays,
            None => (PointBuffer::zeroed(lengths[0])?, zeroed(lengths[1])?),
        };
        for vertex in unused() {
            values[vertex] = mapper.map_point_on_side(mesh.positions()[vertex], MainAxis::PosZ);
        }
        Ok(Self {
            corners,
            mapper,
            last_corners,
            values,
            indices,
            corners_done: 0,
            next: mesh.vertex_count() as u32,
        })
    }

    /// Maps the next `points.len()` corners.
    fn extend(&mut self, points: &[Point3], normals: &[Point3; BATCH]) {
        let mut uvws = [Point3::ZERO; BATCH];
        let uvws = &mut uvws[..points.len()];
        self.mapper
            .map_points(points, Some(&normals[..points.len()]), uvws)
            .expect("a box mapper takes slices of one length");
        let range = self.corners_done..self.corners_done + points.len();
        self.corners_done = range.end;
        let corners = self.corners[range.clone()].iter().zip(range.start as u32..);
        let (values, last_corners) = (&mut self.values[..], &self.last_corners[..]);
        let mut next = self.next;
        for (((&vertex, corner), index), uvw) in corners.zip(&mut self.indices[range]).zip(uvws) {
            let is_last = last_corners[vertex as usize] == corner;
            *index = std::hint::select_unpredictable(is_last, vertex, next);
            next = next.wrapping_add(u32::from(!is_last));
            values[*index as usize] = *uvw;
        }
        self.next = next;
    }
}
