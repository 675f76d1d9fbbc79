use maxkit_geometry::edit::{
    Chamfer, ChamferKind, Connection, Cut, CutStart, Edit, Element, Extrusion, LooseVertices,
    Operation, PolyMesh,
};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{EdgeVisibility, Mesh};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{counts, cube, open_edges};

/// Edits that keep a ball a ball.
fn closed_edits() -> Vec<Edit> {
    vec![
        Edit::Extrude(Extrusion::Group, 1.0),
        Edit::Extrude(Extrusion::LocalNormal, 1.0),
        Edit::Bevel {
            how: Extrusion::ByPolygon,
            height: 1.0,
            outline: -0.1,
        },
        Edit::Inset(Extrusion::Group, 0.1),
        Edit::ConnectEdges(Connection::new(1)),
        Edit::ConnectEdges(Connection::new(2)),
        Edit::ConnectVertices,
        Edit::InsertVertices(vec![(3, 0.5), (12, 0.25)]),
    ]
}

fn all_edits() -> Vec<Edit> {
    let kinds = [Element::Vertex, Element::Edge, Element::Face];
    let (mut edits, mut quad) = (closed_edits(), Chamfer::new(0.1));
    quad.kind = ChamferKind::Quad;
    edits.extend(kinds.map(|element| Edit::Delete(element, LooseVertices::Delete)));
    edits.extend(kinds.map(Edit::Collapse));
    edits.extend([
        Edit::Detach,
        Edit::Duplicate,
        Edit::PullOutEdges,
        Edit::Cap,
        Edit::Flip,
    ]);
    edits.extend([
        Edit::RemoveEdges,
        Edit::RemoveEdgesCleanly,
        Edit::SplitAlong,
        Edit::RemoveVertices,
        Edit::Weld(1.0),
        Edit::AutoSmooth(0.5),
    ]);
    edits.extend([
        Edit::ChamferEdges(Chamfer::new(0.1)),
        Edit::ChamferEdges(quad),
        Edit::ChamferVertices {
            amount: 0.1,
            is_open: true,
        },
        Edit::ExtrudeVertices {
            height: 1.0,
            width: 0.1,
        },
        Edit::Cut(vec![Cut::new(
            CutStart::Edge(2, Point3::X),
            Point3::ONE,
            Point3::Z,
        )]),
        Edit::Slice {
            frame: Matrix3::from_translation(Point3::Z / 2.0),
            opens: true,
            cuts_all: true,
        },
        Edit::WeldEdges(2.0),
        Edit::ExtrudeEdges {
            height: 0.3,
            width: 0.05,
        },
        Edit::Tessellate,
        Edit::TargetWeld(vec![[0, 3], [1, 2]]),
        Edit::Create(vec![Point3::X], vec![vec![0, 2, 5]]),
    ]);
    edits
}

fn operations(edits: Vec<Edit>) -> impl Strategy<Value = Vec<Operation>> {
    vec(
        (select(edits), vec(0..20_u32, 0..8))
            .prop_map(|(edit, chosen)| Operation::new(edit, chosen)),
        1..8,
    )
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn a_solid_stays_closed_and_obeys_euler(operations in operations(closed_edits())) {
        let mut mesh = cube();
        mesh.replay(&operations).unwrap();
        let [vertices, edges, faces] = counts(&mesh);
        prop_assert_eq!((vertices + faces, open_edges(&mesh)), (edges + 2, vec![]));
    }

    #[test]
    fn any_edits_of_any_triangles_leave_every_side_on_its_edge(
        faces in vec(([0..7_u32, 0..7, 0..7], 0..8_u8), 1..14),
        operations in operations(all_edits()),
    ) {
        let positions = Vec::from_iter((0..7).map(|n| Point3::new((n % 3) as f32, (n / 3) as f32, (n % 2) as f32)));
        let mut soup = Mesh::from_triangles(positions, Vec::from_iter(faces.iter().map(|it| it.0))).unwrap();
        soup.set_edge_visibility(Vec::from_iter(faces.iter().map(|it| EdgeVisibility::from_bits(it.1)))).unwrap();
        for mut mesh in [cube(), PolyMesh::from_mesh(&soup)] {
            mesh.replay(&operations).unwrap();
            for face in 0..mesh.count(Element::Face) as u32 {
                let vertices = super::face(&mesh, face);
                for (at, edge) in mesh.face_edges(face).enumerate() {
                    let (from, to) = (vertices[at], vertices[(at + 1) % vertices.len()]);
                    prop_assert!([Some([from, to]), Some([to, from])].contains(&mesh.edge(edge)));
                    prop_assert!(mesh.position(from).is_some() && mesh.edge_faces(edge).any(|it| it == face));
                }
            }
            prop_assert_eq!(counts(&PolyMesh::from_mesh(&mesh.to_mesh().unwrap())), counts(&mesh));
        }
    }
}
