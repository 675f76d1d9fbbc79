//! Editable Mesh and Editable Poly.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues};

use super::builder::FileBuilder;
use super::builder::chunks::{Chunk, array, container, floats, ints, leaf};
use super::builder::meshes::{Channel, Face, Layout, MeshData, indices};
use super::builder::objects::node;
use super::support::{Loaded, load};

const LAYOUTS: [Layout; 3] = [Layout::Triangles, Layout::Polygons, Layout::Max4Polygons];
const SQUARE: [[f32; 3]; 4] = [
    [0.0, 0.0, 0.0],
    [1.0, 0.0, 0.0],
    [1.0, 1.0, 0.0],
    [0.0, 1.0, 0.0],
];

fn face(vertices: &[i32], smoothing: i32, material: u16) -> Face {
    Face {
        vertices: vertices.to_vec(),
        smoothing,
        material,
    }
}

fn channel(number: i32, faces: &[&[i32]]) -> Channel {
    Channel {
        number,
        vertices: SQUARE.to_vec(),
        faces: faces.iter().map(|face| face.to_vec()).collect(),
    }
}

fn two_triangles() -> MeshData {
    let faces = vec![face(&[0, 1, 2], 5, 0), face(&[2, 3, 0], 0, 300)];
    MeshData {
        vertices: SQUARE.map(Some).to_vec(),
        faces,
        ..MeshData::default()
    }
}

/// The mesh is on node "M", and a box follows it.
fn with_mesh(layout: Layout, data: &MeshData) -> Loaded {
    let mut file = FileBuilder::default();
    let (mesh, cube) = (file.mesh(layout, data), file.cube());
    file.node(node("M", mesh));
    file.node(node("Box", cube));
    load(&file)
}

fn by_corner(values: &CornerValues) -> Vec<[f32; 3]> {
    values
        .indices()
        .iter()
        .map(|&index| values.values()[index as usize].to_array())
        .collect()
}

#[test]
fn every_layout_gives_faces_groups_materials_and_channels() {
    let channels = vec![
        channel(0, &[&[0; 3], &[1; 3]]),
        channel(7, &[&[3, 2, 1], &[1, 0, 3]]),
    ];
    for layout in LAYOUTS {
        let scene = with_mesh(
            layout,
            &MeshData {
                channels: channels.clone(),
                ..two_triangles()
            },
        );
        let mesh = scene.node("M").mesh();
        assert_eq!(mesh.positions(), SQUARE.map(Point3::from));
        assert_eq!(mesh.corners(), [0, 1, 2, 2, 3, 0]);
        let faces = mesh
            .faces()
            .map(|face| (face.smoothing_groups().bits(), face.material_id().0));
        assert_eq!(Vec::from_iter(faces), [(5, 0), (0, 300)]);
        let channels = mesh
            .channels()
            .map(|(id, values)| (id.get(), values.indices().to_vec()));
        assert_eq!(
            Vec::from_iter(channels),
            [(0, vec![0, 0, 0, 1, 1, 1]), (7, vec![3, 2, 1, 1, 0, 3])]
        );
        let hides_diagonal = !mesh.face(0).unwrap().edge_visibility().is_visible(2);
        assert_eq!(hides_diagonal, layout == Layout::Triangles);
        scene.assert_warnings(&[]);
    }
}

#[test]
fn polygons_stay_whole_and_deleted_parts_go() {
    let data = MeshData {
        vertices: [None].into_iter().chain(SQUARE.map(Some)).collect(),
        faces: vec![
            face(&[], 0, 0),
            face(&[1, 2, 3, 4], 1, 2),
            face(&[4, 3, 1], 0, 0),
        ],
        channels: vec![channel(1, &[&[9; 5], &[3, 2, 1, 0], &[0, 1, 2]])],
        ..MeshData::default()
    };
    for layout in [Layout::Polygons, Layout::Max4Polygons] {
        let scene = with_mesh(layout, &data);
        let mesh = scene.node("M").mesh();
        assert_eq!(Vec::from_iter(mesh.degrees()), [4, 3]);
        assert_eq!(mesh.corners(), [0, 1, 2, 3, 3, 2, 0]);
        assert_eq!(
            mesh.channel(ChannelId::TEXTURE).unwrap().indices(),
            [3, 2, 1, 0, 0, 1, 2]
        );
        scene.node("M").assert_bounds([0.0; 3], [1.0, 1.0, 0.0]);
        scene.assert_warnings(&[]);
    }
}

#[test]
fn a_map_index_out_of_range_costs_only_its_corner() {
    for layout in LAYOUTS {
        let channels = vec![channel(1, &[&[1, 2, 1286], &[2, 3, 1]])];
        let scene = with_mesh(
            layout,
            &MeshData {
                channels,
                ..two_triangles()
            },
        );
        let uvs = by_corner(scene.node("M").mesh().channel(ChannelId::TEXTURE).unwrap());
        assert_eq!(
            uvs,
            [
                SQUARE[1], SQUARE[2], [0.0; 3], SQUARE[2], SQUARE[3], SQUARE[1]
            ]
        );
        scene.assert_warnings(&["has 1 corners whose index in map channel 1 is out of range"]);
    }
}

#[test]
fn a_damaged_channel_costs_only_itself() {
    let channels = vec![
        channel(1, &[&[0, 1, 2]]),
        channel(2, &[&[0, 1, 2], &[0, 1, 2]]),
    ];
    let scene = with_mesh(
        Layout::Triangles,
        &MeshData {
            channels,
            ..two_triangles()
        },
    );
    assert_eq!(
        Vec::from_iter(scene.node("M").mesh().channels().map(|(id, _)| id.get())),
        [2]
    );
    scene.assert_warnings(&["damaged map channel 1 (it has 1 faces, not 2)"]);
}

#[test]
fn a_damaged_mesh_costs_only_itself() {
    let mut bad_index = two_triangles();
    bad_index.faces[1].vertices[0] = 4;
    let bad_chunk = MeshData {
        further_chunks: vec![Chunk::RawContainer(1, vec![0xFF; 9])],
        ..two_triangles()
    };
    for layout in LAYOUTS {
        for (data, cause) in [(&bad_index, "vertex 4"), (&bad_chunk, "does not fit")] {
            let scene = with_mesh(layout, data);
            assert_eq!(scene.node("M").bounds, None);
            assert_eq!(scene.node("Box").mesh().face_count(), 6);
            scene.assert_warnings(&[cause]);
            scene.assert_warnings(&["node \"M\" has a damaged Editable"]);
        }
    }
}

#[test]
fn a_vertex_that_is_not_finite_joins_a_neighbour() {
    let mut data = two_triangles();
    data.vertices[0] = Some([f32::INFINITY, 0.0, f32::NAN]);
    for layout in LAYOUTS {
        let scene = with_mesh(layout, &data);
        let mesh = scene.node("M").mesh();
        assert_eq!((mesh.vertex_count(), mesh.face_count()), (4, 2));
        assert_eq!(mesh.positions()[0], mesh.positions()[1]);
        scene.assert_warnings(&["1 vertices that are not finite"]);
    }
}

#[test]
fn explicit_normals_are_kept_and_cached_ones_are_not() {
    for (layout, id) in [(Layout::Triangles, 0x23A0), (Layout::Polygons, 0x0300)] {
        let stored = |face: &[i32]| {
            if layout == Layout::Triangles {
                ints(face)
            } else {
                indices(face)
            }
        };
        let normals = container(
            id,
            vec![
                leaf(
                    0x0110,
                    array(&[[1.0, 0.0, 0.0], [f32::NAN; 3]], |normal| floats(normal)),
                ),
                container(0x0114, vec![leaf(0x2700, [2, 0, 0, 0, 0b01])]),
                leaf(0x0124, ints(&[1])),
                container(0x0128, vec![leaf(0x0200, stored(&[0, 1, 0]))]),
            ],
        );
        let scene = with_mesh(
            layout,
            &MeshData {
                further_chunks: vec![normals],
                ..two_triangles()
            },
        );
        let [x, z] = [Point3::X, Point3::Z].map(Point3::to_array);
        assert_eq!(
            by_corner(scene.node("M").mesh().explicit_normals().unwrap()),
            [z, z, z, x, z, x]
        );
        scene.assert_warnings(&[]);
    }
}
