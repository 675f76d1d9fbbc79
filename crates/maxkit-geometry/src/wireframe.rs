//! Struts along the edges of a mesh and balls at its vertices: 3ds Max's Lattice modifier.
//!
//! # Example: make a cage of a box
//!
//! ```
//! use maxkit_geometry::primitives::{Cuboid, Primitive};
//! use maxkit_geometry::wireframe::{Struts, wireframe};
//!
//! let cage = wireframe(&Cuboid::new(9.0, 9.0, 9.0).mesh()?, Some(&Struts::new(0.5)), None)?;
//! assert_eq!(cage.face_count(), 12 * 4);
//! # Ok::<(), maxkit_geometry::GeometryError>(())
//! ```

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, MaterialId, Mesh};

use crate::error::GeometryError;
use crate::faces::{Sides, vertex_normals};
use crate::surface::{Builder, Corner, MeshOptions, Split, Surface, around, fraction, turn};

/// The tubes of a [`wireframe`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Struts {
    /// The distance from the edge to the tube's corners.
    pub radius: f32,
    /// The number of faces along a tube.
    pub segments: u32,
    /// The number of faces around. At least 3 are used.
    pub sides: u32,
    /// Whether hidden edges get tubes too.
    pub on_hidden_edges: bool,
    /// Whether the ends are closed.
    pub capped: bool,
    /// Whether they are shaded smoothly.
    pub smooth: bool,
    /// The material id of their faces.
    pub material: MaterialId,
}

impl Struts {
    /// Open tubes of four flat sides.
    pub const fn new(radius: f32) -> Self {
        Self {
            radius,
            segments: 1,
            sides: 4,
            on_hidden_edges: false,
            capped: false,
            smooth: false,
            material: MaterialId(0),
        }
    }

    /// About how many faces each tube has.
    pub fn face_count(&self) -> u64 {
        u64::from(self.sides.max(3)) * u64::from(self.segments.max(1)) + 2
    }

    /// The first corner of each ring points to `up`.
    fn add(&self, builder: &mut Builder, [from, to]: [Point3; 2], up: Point3) {
        let (sides, segments) = (self.sides.max(3), self.segments.max(1));
        let along = (to - from).try_normalize().unwrap_or(Point3::Z);
        let across = |up: Point3| along.cross(up).try_normalize();
        let y = [up, Point3::Z, Point3::X].into_iter().find_map(across);
        let y = y.unwrap_or(Point3::Y);
        let (x, first) = (y.cross(along), builder.next_vertex());
        for ring in 0..=segments {
            let center = from.lerp(to, fraction(ring, segments));
            for side in 0..sides {
                let place = around(self.radius.abs(), turn(side, sides), 0.0);
                builder.vertex(center + x * place.x + y * place.y);
            }
        }
        let uv = builder.uv_grid([sides, segments], builder.map_size(1.0, 1.0));
        let at = |ring, side| Corner::new(first + ring * sides + side % sides, uv(side, ring));
        let surface = Surface::new(1, self.material.0);
        for ring in 0..segments {
            for side in 0..sides {
                let quad = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(k, j)| at(ring + k, side + j));
                builder.quad(surface.smooth_if(self.smooth), quad, Split::ABC_CDA);
            }
        }
        if self.capped {
            let start = Vec::from_iter((0..sides).rev().map(|side| at(0, side)));
            let end = Vec::from_iter((0..sides).map(|side| at(segments, side)));
            builder.polygon(surface.smooth_if(false), &start);
            builder.polygon(surface.smooth_if(false), &end);
        }
    }
}

/// A tube along each edge of `mesh`, and a copy of `joint` about each vertex that a face uses. The
/// joints keep their material ids, their smoothing and map channel 1.
///
/// # Errors
///
/// If there would be more than [`MAX_FACES`](crate::MAX_FACES), or a number is not finite.
#[doc(alias = "Lattice")]
pub fn wireframe(
    mesh: &Mesh,
    struts: Option<&Struts>,
    joint: Option<&Mesh>,
) -> Result<Mesh, GeometryError> {
    let mut is_visible = Vec::with_capacity(mesh.corners().len());
    for face in mesh.faces() {
        let edges = face.edge_visibility();
        is_visible.extend((0..face.vertices().len()).map(|edge| edges.is_visible(edge)));
    }
    let (mut edges, mut is_used) = (Vec::new(), vec![false; mesh.vertex_count()]);
    for (ends, mut sides) in Sides::of(mesh)?.edges() {
        let ends = ends.map(|end| end as usize);
        ends.iter().for_each(|&end| is_used[end] = true);
        if struts.is_some_and(|it| it.on_hidden_edges || sides.any(|side| is_visible[side])) {
            edges.push(ends);
        }
    }
    let of_struts = struts.map_or(0, Struts::face_count);
    let of_joints = joint.map_or(0, Mesh::face_count) as u64 * mesh.vertex_count() as u64;
    let faces = of_struts.saturating_mul(edges.len() as u64);
    let mut builder = Builder::new(faces.saturating_add(of_joints), MeshOptions::default())?;
    if let Some(struts) = struts {
        let normals = vertex_normals(mesh)?;
        for ends @ [a, b] in edges {
            let up = normals[a] + normals[b];
            struts.add(&mut builder, ends.map(|end| mesh.positions()[end]), up);
        }
    }
    if let Some(joint) = joint {
        let centers = mesh.positions().iter().zip(is_used);
        add_joints(
            &mut builder,
            joint,
            centers.filter(|it| it.1).map(|it| *it.0),
        );
    }
    builder.finish()
}

fn add_joints(builder: &mut Builder, joint: &Mesh, centers: impl Iterator<Item = Point3>) {
    let (channel, first_uv) = (joint.channel(ChannelId::TEXTURE), builder.next_uv());
    for uv in channel.map_or(&[Point3::ZERO][..], |channel| channel.values()) {
        builder.uv(uv.x, uv.y);
    }
    let mut corners = Vec::new();
    for center in centers {
        let first = builder.next_vertex();
        (builder.positions).extend(joint.positions().iter().map(|&point| center + point));
        for face in joint.faces() {
            corners.clear();
            corners.extend(face.corner_range().map(|corner| {
                let uv = channel.map_or(0, |channel| channel.indices()[corner]);
                Corner::new(first + joint.corners()[corner], first_uv + uv)
            }));
            let surface = Surface::new(face.smoothing_groups().bits(), face.material_id().0);
            builder.face(surface, &corners, face.edge_visibility());
        }
    }
}
