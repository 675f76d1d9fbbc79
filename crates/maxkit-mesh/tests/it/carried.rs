//! Points, lines, tangents and named data.

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{
    ChannelId, MaterialId, Mesh, NumberType, Strand, StrandKind, Tangent, VertexData, VertexLayout,
};

fn laden() -> Mesh {
    let positions = vec![Point3::ZERO, Point3::X, Point3::Y];
    let mut mesh = Mesh::from_triangles(positions.clone(), vec![[0, 1, 2]]).unwrap();
    mesh.set_channel(ChannelId::TEXTURE, mesh.per_vertex(positions).unwrap())
        .unwrap();
    let tangent = Tangent {
        direction: Point3::X,
        handedness: 1.0,
    };
    mesh.set_tangents(ChannelId::TEXTURE, vec![tangent; 3])
        .unwrap();
    mesh.set_strands(vec![Strand::new(
        StrandKind::Path,
        vec![2, 0],
        MaterialId(4),
    )])
    .unwrap();
    let ids = VertexData::new(
        VertexLayout::new(NumberType::U16, 1),
        vec![1, 0, 2, 0, 3, 0],
    );
    mesh.set_vertex_data("_ID", ids).unwrap();
    mesh
}

#[test]
fn tangents_go_when_what_they_were_made_from_changes() {
    let has_tangents_after = |edit: fn(&mut Mesh)| {
        let mut mesh = laden();
        edit(&mut mesh);
        assert!(mesh.vertex_data("_ID").is_some() && mesh.strands().len() == 1);
        mesh.tangents().is_some()
    };
    fn ones(mesh: &Mesh) -> maxkit_mesh::CornerValues {
        mesh.per_vertex(vec![Point3::ONE; 3]).unwrap()
    }
    assert!(has_tangents_after(|mesh| mesh
        .set_channel(ChannelId::MAX, ones(mesh))
        .unwrap()));
    assert!(!has_tangents_after(|mesh| mesh
        .set_channel(ChannelId::TEXTURE, ones(mesh))
        .unwrap()));
    assert!(!has_tangents_after(|mesh| mesh
        .set_explicit_normals(ones(mesh))
        .unwrap()));
    assert!(!has_tangents_after(|mesh| mesh
        .set_positions(vec![Point3::Z; 3])
        .unwrap()));
}

#[test]
fn a_mirror_turns_tangents_and_their_handedness() {
    let mut mesh = laden();
    mesh.transform(Matrix3::from_scale(Point3::new(-2.0, 1.0, 1.0)))
        .unwrap();
    let mirrored = Tangent {
        direction: -Point3::X,
        handedness: -1.0,
    };
    assert_eq!(mesh.tangents().unwrap().1, [mirrored; 3]);
}

#[test]
fn what_does_not_fit_the_vertices_is_refused() {
    let mut mesh = laden();
    let stray = Strand::new(StrandKind::Points, vec![3], MaterialId(0));
    assert!(mesh.set_strands(vec![stray]).is_err());
    let short = VertexData::new(VertexLayout::new(NumberType::F32, 1), vec![0; 8]);
    assert!(mesh.set_vertex_data("_ID", short).is_err());
    let wild = Tangent {
        direction: Point3::X,
        handedness: f32::NAN,
    };
    assert!(
        mesh.set_tangents(ChannelId::TEXTURE, vec![wild; 3])
            .is_err()
    );
    assert_eq!(mesh, laden());
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_it_all() {
    let bytes = postcard::to_stdvec(&laden()).unwrap();
    assert_eq!(postcard::from_bytes::<Mesh>(&bytes).unwrap(), laden());
}
