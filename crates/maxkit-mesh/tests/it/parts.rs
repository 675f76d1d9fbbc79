//! What a mesh hands up a modifier stack, and its serde form.

use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::{Crease, Mesh, Numbering, Selection};

use crate::shapes::{cube, cylinder};

fn cuts(mesh: &Mesh, face: u32) -> Vec<[u32; 3]> {
    let sorted = |corners: [u32; 3]| {
        let mut vertices = corners.map(|corner| mesh.corners()[corner as usize]);
        vertices.sort_unstable();
        vertices
    };
    let triangles = mesh.triangulate().into_iter().filter(|t| t.face == face);
    let mut triangles: Vec<_> = triangles.map(|t| sorted(t.corners)).collect();
    triangles.sort_unstable();
    triangles
}

#[test]
fn a_selection_is_sorted_and_reaches_its_vertices() {
    let mut mesh = cube();
    assert_eq!(mesh.selected_vertices(), [true; 8]);
    let edges = vec![[3, 1], [0, 1], [1, 3]];
    mesh.set_selection(Selection::Edges(edges)).unwrap();
    assert_eq!(mesh.selection(), &Selection::Edges(vec![[0, 1], [1, 3]]));
    assert_eq!(mesh.selected_vertices()[..4], [true, true, false, true]);
    mesh.set_selection(Selection::Faces(vec![])).unwrap();
    assert_eq!(mesh.selected_vertices(), [false; 8]);
    mesh.set_selection(Selection::Object).unwrap();
    assert_eq!(mesh, cube());
}

#[test]
fn parts_that_do_not_fit_are_refused() {
    let mut mesh = cube();
    let gaps = |gaps: &[u32]| {
        let mut numbering = Numbering::default();
        numbering.face_gaps = gaps.to_vec();
        numbering
    };
    let crease = |ends, sharpness| [Crease { ends, sharpness }];
    let errors = [
        mesh.set_selection(Selection::Faces(vec![6])),
        mesh.set_numbering(gaps(&[2, 2])),
        mesh.set_numbering(gaps(&[7])),
        mesh.set_creases(crease([0, 8], 1.0)),
        mesh.set_creases(crease([0, 1], f32::NAN)),
        mesh.set_diagonals([[0, 2]]),
    ];
    let expected = [
        "the selection names face 6, but there are only 6",
        "the gaps among the face numbers do not ascend",
        "a gap names face 7, but there are only 7",
        "a crease names vertex 8, but there are only 8",
        "the sharpness of crease 0 is not finite",
        "expected 6 diagonals, found 1",
    ];
    assert_eq!(errors.map(|error| error.unwrap_err().to_string()), expected);
    assert_eq!(mesh, cube());
}

#[test]
fn given_diagonals_decide_the_triangles_also_in_a_mirror() {
    // Six sides, the top with vertices 6 to 11, and the bottom, whose diagonals cross.
    let mut mesh = cylinder(6);
    let top = [[1, 3], [5, 3], [1, 5]];
    let bottom = [[0, 3], [1, 4], [0, 2]];
    mesh.set_diagonals([&[[0, 0]; 6][..], &top, &bottom].concat())
        .unwrap();
    let expected = [[6, 7, 11], [7, 8, 9], [7, 9, 11], [9, 10, 11]];
    assert_eq!(cuts(&mesh, 6), expected);
    for face in [0, 7] {
        assert_eq!(cuts(&mesh, face), cuts(&cylinder(6), face));
    }
    mesh.transform(Matrix3::from_scale(Point3::new(-1.0, 1.0, 1.0)))
        .unwrap();
    assert_eq!(cuts(&mesh, 6), expected);
}

#[cfg(feature = "serde")]
mod serde {
    use maxkit_mesh::{
        ChannelId, EdgeVisibility, FaceGroups, MaterialId, MeshKind, SmoothingGroups,
    };

    use super::*;

    #[test]
    fn every_part_comes_back() -> Result<(), Box<dyn std::error::Error>> {
        let mut mesh = cube();
        mesh.set_smoothing_groups([SmoothingGroups::from_bits(5); 6])?;
        mesh.set_material_ids([MaterialId(3); 6])?;
        mesh.set_edge_visibility([EdgeVisibility::from_bits(3); 6])?;
        mesh.set_face_groups(FaceGroups::new(["lid".to_owned()], [0; 6])?)?;
        mesh.set_explicit_normals(mesh.corner_normals())?;
        let colors = mesh.per_vertex(mesh.positions())?.with_filler_count(2);
        mesh.set_channel(ChannelId::ALPHA, colors)?;
        mesh.set_kind(MeshKind::Polygons);
        mesh.set_selection(Selection::Vertices(vec![2, 7]))?;
        mesh.set_diagonals([[1, 3]; 6])?;
        let (ends, sharpness) = ([0, 1], 1.5);
        mesh.set_creases([Crease { ends, sharpness }])?;
        let mut numbering = Numbering::default();
        (numbering.edges, numbering.edge_gaps) = (vec![[1, 0]], vec![0]);
        (numbering.vertex_gaps, numbering.face_gaps) = (vec![8], vec![1, 2]);
        mesh.set_numbering(numbering)?;

        let bytes = postcard::to_stdvec(&mesh)?;
        assert_eq!(postcard::from_bytes::<Mesh>(&bytes)?, mesh);
        let text = serde_json::to_string(&mesh)?;
        assert_eq!(serde_json::from_str::<Mesh>(&text)?, mesh);
        Ok(())
    }

    #[test]
    fn the_stored_form_is_stable_and_validated() {
        let mut mesh = Mesh::from_triangles([Point3::ZERO; 3], [[0, 1, 2]]).unwrap();
        mesh.set_selection(Selection::Faces(vec![0])).unwrap();
        // Three positions; no degrees; three corners; one part, a selection of one face.
        let bytes = [&[3][..], &[0; 36], &[0], &[3, 0, 1, 2], &[1, 7, 3, 1, 0]].concat();
        assert_eq!(postcard::to_stdvec(&mesh).unwrap(), bytes);

        let text = serde_json::to_string(&mesh).unwrap();
        let error = serde_json::from_str::<Mesh>(&text.replace("[0,1,2]", "[0,1,3]"));
        let error = error.unwrap_err().to_string();
        assert!(error.starts_with("face 0 uses vertex 3"), "{error}");
    }
}
