//! Giving a corner its own map vertex, numbered as 3ds Max numbers it.

use maxkit_math::{Point3, UvwMapper};

use crate::array::{Shared, share};
use crate::mesh::Mesh;

/// One map vertex for each vertex, from a mapper that needs neither normals nor faces.
pub(super) fn map_vertices(mesh: &Mesh, mapper: &UvwMapper) -> Vec<Point3> {
    let mut values = bytemuck::zeroed_vec(mesh.vertex_count());
    mapper
        .map_points(mesh.positions(), None, &mut values)
        .expect("the lengths agree, and the caller's mapper reads positions alone");
    values
}

/// A channel that starts with the mesh's own indices.
pub(super) struct Splitter<'a> {
    mesh: &'a Mesh,
    pub(super) values: Vec<Point3>,
    /// Empty until a corner changes, as is `users`.
    indices: Vec<u32>,
    /// How many corners still use each vertex's first map vertex.
    users: Vec<u32>,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(mesh: &'a Mesh, values: Vec<Point3>) -> Self {
        Self {
            mesh,
            values,
            indices: Vec::new(),
            users: Vec::new(),
        }
    }

    /// Gives a corner another value. Corners must come in order, each once at most.
    #[inline]
    pub(super) fn change(&mut self, corner: usize, value: Point3) {
        if self.indices.is_empty() {
            self.start();
        }
        let index = &mut self.indices[corner];
        let vertex = *index as usize;
        self.users[vertex] -= 1;
        if self.users[vertex] == 0 {
            self.values[vertex] = value;
        } else {
            *index = self.values.len() as u32;
            self.values.push(value);
        }
    }

    #[cold]
    fn start(&mut self) {
        self.indices = self.mesh.corners().to_vec();
        self.users = vec![0; self.mesh.vertex_count()];
        for &vertex in &self.indices {
            self.users[vertex as usize] += 1;
        }
    }

    pub(super) fn finish(mut self) -> (Vec<Point3>, Shared<u32>) {
        self.values.shrink_to_fit();
        if self.indices.is_empty() {
            (self.values, self.mesh.topology.corners.clone())
        } else {
            (self.values, share(self.indices))
        }
    }
}
