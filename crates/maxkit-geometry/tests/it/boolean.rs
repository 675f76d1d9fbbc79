//! Booleans, against volumes that are worked out in another way.

use maxkit_geometry::boolean::{Operation, combine};
use maxkit_geometry::primitives::{Cuboid, Primitive};
use maxkit_math::{Matrix3, Point3};
use maxkit_mesh::Mesh;

fn block(least: [f32; 3], size: [f32; 3]) -> Mesh {
    let mut mesh = Cuboid::new(size[1], size[0], size[2]).mesh().unwrap();
    let shift = Point3::from(least) - mesh.bounds().min;
    mesh.transform(Matrix3::from_translation(shift)).unwrap();
    mesh
}

#[test]
fn attaching_needs_no_engine() {
    let (a, b) = (block([0.0; 3], [2.0; 3]), block([1.0; 3], [2.0; 3]));
    let both = combine(&a, &[(Operation::Attach, &b)]).unwrap().mesh;
    assert_eq!((both.vertex_count(), both.face_count()), (16, 24));
    let cut = combine(&a, &[(Operation::Union, &b)]).map_err(|error| error.to_string());
    assert_eq!(cut.is_ok(), cfg!(feature = "booleans"));
    assert!(cut.err().is_none_or(|error| error.contains("`booleans`")));
}

#[cfg(feature = "booleans")]
mod cutting {
    use Operation::{Intersection, Subtraction, Union};
    use maxkit_geometry::GeometryError;
    use maxkit_geometry::primitives::{Cylinder, Sphere};
    use maxkit_mesh::{ChannelId, MaterialId};
    use proptest::prelude::*;

    use super::*;
    use crate::solid::{area, assert_solid, volume};

    fn cut(first: &Mesh, operation: Operation, second: &Mesh) -> Mesh {
        combine(first, &[(operation, second)]).unwrap().mesh
    }

    proptest! {
        #![proptest_config(crate::seeded(24))]

        /// On a grid, faces coincide and solids touch at edges all the time.
        #[test]
        fn blocks_on_a_grid_fill_the_cells_that_logic_says(
            blocks in prop::collection::vec(([0..3_u8, 0..3, 0..3], [1..4_u8, 1..4, 1..4], 0..3_usize), 2..6),
        ) {
            let operations = [Union, Subtraction, Intersection];
            let is_filled = |cell: &[u8; 3]| {
                let steps = blocks.iter().enumerate();
                steps.fold(false, |so_far, (index, (least, size, operation))| {
                    let inside = (0..3).all(|at| (least[at]..least[at] + size[at]).contains(&cell[at]));
                    let results = [so_far || inside, so_far && !inside, so_far && inside];
                    if index == 0 { inside } else { results[*operation] }
                })
            };
            let cells = (0..125).map(|cell| [cell % 5, cell / 5 % 5, cell / 25]);
            let expected = cells.filter(is_filled).count() as f32;

            let meshes = blocks.iter().map(|(least, size, _)| block(least.map(f32::from), size.map(f32::from)));
            let meshes = Vec::from_iter(meshes);
            let others = blocks.iter().zip(&meshes).map(|(it, mesh)| (operations[it.2], mesh));
            let result = combine(&meshes[0], &Vec::from_iter(others.skip(1))).unwrap();
            prop_assert!((volume(&result.mesh) - expected).abs() < 1e-3);
            prop_assert!(!result.crosses_hole);
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(200))]

        /// These are open, cross themselves, repeat faces and have faces without area.
        #[test]
        fn any_triangles_give_a_result_or_an_error(
            points in prop::collection::vec([-2..3_i8, -2..3, -2..3], 12),
            soups in prop::collection::vec(prop::collection::vec([0..12_u32, 0..12, 0..12], 0..14), 3),
            scale in prop::sample::select(vec![1e-30, 0.3, 1.0, 1e30]),
        ) {
            let points = Vec::from_iter(points.iter().map(|it| Point3::from(it.map(f32::from)) * scale));
            let meshes = soups.into_iter().map(|faces| Mesh::from_triangles(points.clone(), faces));
            let meshes = Vec::from_iter(meshes.map(Result::unwrap));
            if let Ok(result) = combine(&meshes[0], &[(Union, &meshes[1]), (Subtraction, &meshes[2])]) {
                let is_near = |it: &Point3| it.to_array().iter().all(|it| it.abs() <= 2.001 * scale);
                prop_assert!(result.mesh.positions().iter().all(is_near));
            }
        }
    }

    #[test]
    fn a_notch_has_no_vertex_where_a_diagonal_was_cut() {
        let cutter = block([2.5, 1.0, 3.0], [4.0; 3]);
        let notched = cut(&block([0.0; 3], [4.0; 3]), Subtraction, &cutter);
        assert_solid(&notched, 64.0 - 1.5 * 3.0, 1e-6);
        assert_eq!(notched.vertex_count(), 14);
        let edges = notched.edge_visibility().unwrap().iter();
        assert_eq!(edges.map(|it| it.bits().count_ones()).sum::<u32>(), 2 * 21);
    }

    #[test]
    fn faces_keep_their_maps_materials_and_normals_and_the_rim_is_sharp() {
        let mut meshes =
            [Sphere::new(2.0).mesh(), Cylinder::new(1.0, 5.0).mesh()].map(Result::unwrap);
        for (id, mesh) in (0..).zip(&mut meshes) {
            mesh.set_material_ids(vec![MaterialId(id); mesh.face_count()])
                .unwrap();
            let places = mesh.per_vertex(mesh.positions().to_vec()).unwrap();
            mesh.set_channel(ChannelId::new(2).unwrap(), places)
                .unwrap();
        }
        let normals = meshes[0].corner_normals();
        meshes[0].set_explicit_normals(normals).unwrap();
        let bead = cut(&meshes[0], Subtraction, &meshes[1]);
        let (places, normals) = (
            bead.channel(ChannelId::new(2).unwrap()).unwrap(),
            bead.corner_normals(),
        );
        let mut groups = [0; 2];
        for face in bead.faces() {
            groups[face.material_id().0 as usize] |= face.smoothing_groups().bits();
            for (corner, &vertex) in face.corner_range().zip(face.vertices()) {
                let position = bead.positions()[vertex as usize];
                assert!(places.get(corner).unwrap().abs_diff_eq(position, 1e-4));
                assert!(normals.get(corner).unwrap().dot(face.normal()) > 0.9);
            }
        }
        assert!(groups[0] != 0 && groups[1] != 0 && groups[0] & groups[1] == 0);
    }

    #[test]
    fn a_cutter_that_is_flush_but_for_rounding_leaves_no_film() {
        let (wall, window) = (
            block([0.0; 3], [9.0, 1.0, 9.0]),
            block([3.0, 2e-6, 3.0], [3.0, 0.999_996, 3.0]),
        );
        assert!((area(&cut(&wall, Subtraction, &window)) - (144.0 + 36.0 + 12.0)).abs() < 1e-3);
    }

    #[test]
    fn a_hole_matters_only_where_the_cut_passes_through_it() {
        let whole = block([0.0; 3], [4.0; 3]);
        let walls = whole.faces().filter(|face| face.normal().z < 0.5);
        let corners = Vec::from_iter(walls.flat_map(|face| face.vertices().to_vec()));
        // Each face has its own vertices, as in a mesh that was made for drawing.
        let positions = Vec::from_iter(corners.iter().map(|&at| whole.positions()[at as usize]));
        let cup = Mesh::from_polygons(positions, &[4; 5], Vec::from_iter(0..20)).unwrap();
        for (height, crosses_hole, expected) in [(-1.0, false, 80.0), (3.0, true, 81.0)] {
            let cutter = block([-1.0, -1.0, height], [2.0; 3]);
            let result = combine(&cup, &[(Subtraction, &cutter)]).unwrap();
            assert_eq!(
                (result.crosses_hole, area(&result.mesh)),
                (crosses_hole, expected)
            );
        }
    }

    #[test]
    fn combs_that_cross_too_often_are_refused() {
        let comb = |size: [f32; 3], step: Point3| {
            let teeth = (0..300).map(|tooth| block((step * tooth as f32).to_array(), size));
            let teeth = Vec::from_iter(teeth);
            let others = Vec::from_iter(teeth[1..].iter().map(|it| (Operation::Attach, it)));
            combine(&teeth[0], &others).unwrap().mesh
        };
        let (a, b) = (
            comb([300.0, 0.5, 1.0], Point3::Y),
            comb([0.5, 300.0, 1.0], Point3::X),
        );
        let refusal = combine(&a, &[(Union, &b)]).map(drop);
        assert!(
            matches!(refusal, Err(GeometryError::TooLarge { .. })),
            "{refusal:?}"
        );
    }
}
