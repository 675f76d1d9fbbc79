//! Random chains of edits, judged on the mesh that comes out.

use maxkit_geometry::edit::*;
use maxkit_geometry::primitives::{Cuboid, Cylinder, GeoSphere, Primitive, Torus};
use maxkit_geometry::reshape::{Shell, SliceKind, shell, slice};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{Mesh, MeshKind};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::solid::{area, is_manifold, is_watertight, volume};

/// `MAXKIT_CHAINS` sets the number of cases, for a longer search.
fn config() -> ProptestConfig {
    let cases = std::env::var("MAXKIT_CHAINS").map_or(100, |it| it.parse().unwrap());
    crate::seeded(cases)
}

fn solid(which: usize) -> Mesh {
    let (mut cylinder, mut ball, mut torus) = (
        Cylinder::new(1.0, 2.0),
        GeoSphere::new(1.0),
        Torus::new(1.0, 0.4),
    );
    (cylinder.sides, cylinder.height_segments, ball.segments) = (5, 1, 1);
    (torus.segments, torus.sides) = (4, 3);
    let all: [&dyn Primitive; 4] = [&Cuboid::new(2.0, 2.0, 2.0), &cylinder, &ball, &torus];
    all[which].mesh().unwrap()
}

/// Edits that leave a solid closed.
fn closing_edits() -> Vec<Edit> {
    let chamfer = |kind, segments| {
        let mut how = Chamfer::new(0.05);
        (how.kind, how.segments) = (kind, segments);
        Edit::ChamferEdges(how)
    };
    vec![
        Edit::Extrude(Extrusion::Group, 0.5),
        Edit::Extrude(Extrusion::LocalNormal, 0.5),
        Edit::Inset(Extrusion::ByPolygon, 0.1),
        Edit::ConnectEdges(Connection::new(1)),
        Edit::ConnectEdges(Connection::new(2)),
        Edit::ConnectVertices,
        Edit::InsertVertices(Vec::new()),
        Edit::Collapse(Element::Vertex),
        Edit::Collapse(Element::Edge),
        Edit::Collapse(Element::Face),
        Edit::Weld(1.5),
        Edit::TargetWeld(Vec::new()),
        Edit::RemoveEdges,
        Edit::RemoveEdgesCleanly,
        Edit::RemoveVertices,
        chamfer(ChamferKind::Standard, 1),
        chamfer(ChamferKind::Standard, 3),
        chamfer(ChamferKind::Quad, 1),
        chamfer(ChamferKind::QuadAlongEdges, 2),
        Edit::ChamferVertices {
            amount: 0.1,
            is_open: false,
        },
        Edit::ExtrudeVertices {
            height: 0.3,
            width: 0.1,
        },
        Edit::ExtrudeEdges {
            height: 0.3,
            width: 0.05,
        },
        Edit::BridgeFaces(1),
        Edit::BridgeFaces(2),
        Edit::Cut(Vec::new()),
        Edit::CreateEdges(Vec::new()),
        Edit::Slice {
            frame: Matrix3::from_yaw_pitch_roll(0.0, 1.0, 0.0),
            opens: false,
            cuts_all: false,
        },
        Edit::Tessellate,
    ]
}

fn opening_edits() -> Vec<Edit> {
    let delete = Edit::Delete(Element::Face, LooseVertices::Delete);
    let mut edits = closing_edits();
    edits.extend([
        delete.clone(),
        delete,
        Edit::Detach,
        Edit::Duplicate,
        Edit::Flip,
    ]);
    edits.extend([Edit::SplitAlong, Edit::PullOutEdges, Edit::Cap, Edit::Cap]);
    edits.extend([
        Edit::BridgeEdges(1),
        Edit::BridgeEdges(2),
        Edit::WeldEdges(1.0),
    ]);
    edits
}

type Step = (Edit, Vec<u32>);

fn steps(edits: Vec<Edit>) -> impl Strategy<Value = Vec<Step>> {
    let picks = prop_oneof![vec(0..1000_u32, 1..5), vec(0..1000_u32, 1..24)];
    vec((select(edits), picks), 1..9)
}

/// Makes the edit on elements that the mesh has, and gives the result.
fn apply(mesh: &mut PolyMesh, (edit, picks): &Step) -> Mesh {
    let count = mesh.count(edit.element()).max(1) as u32;
    let chosen = Vec::from_iter(picks.iter().map(|pick| pick % count));
    let pairs = chosen.as_chunks().0.to_vec();
    let edit = match edit {
        Edit::InsertVertices(_) => {
            Edit::InsertVertices(chosen.iter().map(|&it| (it, 0.4)).collect())
        }
        Edit::TargetWeld(_) => Edit::TargetWeld(pairs),
        Edit::CreateEdges(_) => Edit::CreateEdges(pairs),
        Edit::Cut(_) => {
            let at = |vertex| mesh.position(vertex).unwrap_or_default();
            let stroke = |&[from, to]: &[u32; 2]| {
                Cut::new(
                    CutStart::Vertex(from),
                    at(to).lerp(at(0), 0.25),
                    at(from) + at(to),
                )
            };
            Edit::Cut(pairs.iter().map(stroke).collect())
        }
        other => other.clone(),
    };
    let may_be_refused = matches!(edit, Edit::BridgeEdges(_) | Edit::BridgeFaces(_));
    assert!(mesh.replay(&[Operation::new(edit, chosen)]).is_ok() || may_be_refused);
    mesh.to_mesh().unwrap()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_solid_stays_a_solid(which in 0..4_usize, steps in steps(closing_edits())) {
        let mut mesh = PolyMesh::from_mesh(&solid(which));
        for step in &steps {
            let result = apply(&mut mesh, step);
            prop_assert!(is_watertight(&result) && is_manifold(&result), "{:?}", result.faces().map(|it| it.vertices()).collect::<Vec<_>>());
            prop_assert!(result.face_count() > 2 && result.bounds().size().length() < 100.0);
        }
    }

    #[test]
    fn an_open_surface_stays_manifold(which in 0..4_usize, steps in steps(opening_edits())) {
        let mut mesh = PolyMesh::from_mesh(&solid(which));
        for step in &steps {
            let result = apply(&mut mesh, step);
            prop_assert!(is_manifold(&result), "{:?}", result.faces().map(|it| it.vertices()).collect::<Vec<_>>());
        }
    }

    #[test]
    fn the_shell_of_a_sliced_solid_is_a_solid(
        which in 0..4_usize,
        is_polygons: bool,
        cuts in vec((prop::array::uniform3(0..16), -4..5, 0..4_usize), 1..4),
        segments in 1..3_u32,
    ) {
        use SliceKind::{Refine, RemoveBottom, RemoveTop, Split};
        let mut mesh = solid(which);
        mesh.set_kind(if is_polygons { MeshKind::Polygons } else { MeshKind::Triangles });
        for (angles, lift, kind) in cuts {
            let [a, b, c] = angles.map(|step| step as f32 * std::f32::consts::FRAC_PI_8);
            let frame = Matrix3::from_yaw_pitch_roll(a, b, c).translate(Point3::Z * lift as f32 / 2.0);
            mesh = slice(&mesh, frame, [Refine, Split, RemoveTop, RemoveBottom][kind]).unwrap();
            prop_assert!(is_manifold(&mesh));
        }
        let mut settings = Shell::new(0.001, 0.001);
        settings.segments = segments;
        let walls = shell(&mesh, &settings).unwrap();
        if mesh.face_count() > 0 {
            prop_assert!(is_watertight(&walls) && is_manifold(&walls));
            let thickness = volume(&walls) / area(&mesh) / 0.002;
            prop_assert!((0.4..1.05).contains(&thickness), "{thickness}");
        }
    }
}
