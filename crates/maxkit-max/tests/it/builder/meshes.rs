//! Editable Mesh and both layouts of Editable Poly.

use super::chunks::{Chunk, array, container, floats, ints, leaf};
use super::{FileBuilder, Index, classes};

const DEAD: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Layout {
    Triangles,
    Polygons,
    Max4Polygons,
}

#[derive(Clone, Default)]
pub(crate) struct MeshData {
    /// `None` is a deleted vertex of a polygon mesh.
    pub(crate) vertices: Vec<Option<[f32; 3]>>,
    pub(crate) faces: Vec<Face>,
    pub(crate) channels: Vec<Channel>,
    /// Put after the rest.
    pub(crate) further_chunks: Vec<Chunk>,
}

#[derive(Clone, Default)]
pub(crate) struct Face {
    /// Empty for a deleted face.
    pub(crate) vertices: Vec<i32>,
    pub(crate) smoothing: i32,
    pub(crate) material: u16,
}

#[derive(Clone)]
pub(crate) struct Channel {
    pub(crate) number: i32,
    pub(crate) vertices: Vec<[f32; 3]>,
    pub(crate) faces: Vec<Vec<i32>>,
}

impl FileBuilder {
    pub(crate) fn mesh(&mut self, layout: Layout, mesh: &MeshData) -> Index {
        let (class, [number, vertices, faces], mut chunks) = match layout {
            Layout::Triangles => (
                classes::EDITABLE_MESH,
                [0x0959, 0x2394, 0x2396],
                triangles(mesh),
            ),
            Layout::Polygons => (
                classes::EDITABLE_POLY,
                [0x0124, 0x0128, 0x012B],
                polygons(mesh),
            ),
            Layout::Max4Polygons => (
                classes::EDITABLE_POLY,
                [0x0124, 0x0128, 0x012B],
                max4_polygons(mesh),
            ),
        };
        for channel in &mesh.channels {
            let face_bytes = match layout {
                Layout::Triangles => array(&channel.faces, |face| ints(face)),
                _ => channel
                    .faces
                    .iter()
                    .flat_map(|face| indices(face))
                    .collect(),
            };
            chunks.push(leaf(number, ints(&[channel.number])));
            chunks.push(leaf(
                vertices,
                array(&channel.vertices, |vertex| floats(vertex)),
            ));
            chunks.push(leaf(faces, face_bytes));
        }
        chunks.extend(mesh.further_chunks.iter().cloned());
        self.add(class, &[], vec![container(0x08FE, chunks)])
    }
}

pub(crate) fn indices(face: &[i32]) -> Vec<u8> {
    array(face, |&index| ints(&[index]))
}

/// The third edge of each triangle is hidden.
fn triangles(mesh: &MeshData) -> Vec<Chunk> {
    let faces = array(&mesh.faces, |face| {
        [
            ints(&face.vertices),
            ints(&[face.smoothing, i32::from(face.material) << 16 | 0x43]),
        ]
        .concat()
    });
    vec![
        leaf(
            0x0914,
            array(&mesh.vertices, |vertex| floats(&vertex.unwrap())),
        ),
        leaf(0x0912, faces),
    ]
}

pub(crate) fn polygons(mesh: &MeshData) -> Vec<Chunk> {
    let vertices = array(&mesh.vertices, |vertex| match vertex {
        Some(position) => [ints(&[0]), floats(position)].concat(),
        None => ints(&[DEAD]),
    });
    let faces = array(&mesh.faces, |face| {
        let degree = face.vertices.len();
        let fields = [
            (0x01, degree == 0, ints(&[DEAD])),
            (
                0x08,
                face.material != 0,
                face.material.to_le_bytes().to_vec(),
            ),
            (0x10, face.smoothing != 0, ints(&[face.smoothing])),
            (
                0x20,
                degree > 3,
                (2..degree as i32 - 1)
                    .flat_map(|corner| ints(&[0, corner]))
                    .collect(),
            ),
        ];
        let present = fields.into_iter().filter(|field| field.1);
        let (bits, bytes): (Vec<u16>, Vec<_>) = present.map(|(bit, _, bytes)| (bit, bytes)).unzip();
        [
            indices(&face.vertices),
            bits.iter().sum::<u16>().to_le_bytes().to_vec(),
            bytes.concat(),
        ]
        .concat()
    });
    vec![leaf(0x0100, vertices), leaf(0x011A, faces)]
}

fn max4_polygons(mesh: &MeshData) -> Vec<Chunk> {
    let vertices = array(&mesh.vertices, |vertex| {
        [
            ints(&[if vertex.is_some() { 0 } else { DEAD }]),
            floats(&vertex.unwrap_or([9e9; 3])),
        ]
        .concat()
    });
    let mut chunks = vec![
        leaf(0x0100, vertices),
        leaf(0x0110, ints(&[mesh.faces.len() as i32])),
    ];
    for (number, face) in (0..).zip(&mesh.faces) {
        let flags = if face.vertices.is_empty() { DEAD } else { 0 };
        let mut fields = vec![
            leaf(0x0100, ints(&[flags])),
            leaf(0x0110, indices(&face.vertices)),
        ];
        fields.extend((face.material != 0).then(|| leaf(0x0130, face.material.to_le_bytes())));
        fields.extend((face.smoothing != 0).then(|| leaf(0x0140, ints(&[face.smoothing]))));
        chunks.extend([leaf(0x0114, ints(&[number])), container(0x0118, fields)]);
    }
    chunks
}
