use std::collections::BTreeMap;

use maxkit_geometry::GeometryError;
use maxkit_geometry::edit::to_triangles;
use maxkit_geometry::subdivide::{Subdivision, catmull_clark};
use maxkit_math::{Point3, UvwMapper};
use maxkit_mesh::{
    ChannelId, CornerValues, Crease, MaterialId, Mesh, MeshKind, Numbering, Selection,
};
use proptest::prelude::*;

use crate::cages::{assert_near, corners, cube, grid, polygons, with_positions_as_uvws};
use crate::seeded;

fn steps(mesh: &Mesh, iterations: u32) -> Mesh {
    catmull_clark(mesh, &Subdivision::new(iterations)).unwrap()
}

/// One step by the textbook, as the four positions of each quad.
fn model(mesh: &Mesh) -> Vec<Point3> {
    let at = |vertex: u32| mesh.positions()[vertex as usize];
    let mean = |points: &[Point3]| points.iter().copied().sum::<Point3>() / points.len() as f32;
    let key = |a: u32, b: u32| (a.min(b), a.max(b));
    let middle = |face: &[u32]| mean(&face.iter().map(|&v| at(v)).collect::<Vec<_>>());
    let faces: Vec<&[u32]> = mesh.faces().map(|face| face.vertices()).collect();
    let mut edges: BTreeMap<_, Vec<Point3>> = BTreeMap::new();
    for face in &faces {
        for (i, &a) in face.iter().enumerate() {
            edges
                .entry(key(a, face[(i + 1) % face.len()]))
                .or_default()
                .push(middle(face));
        }
    }
    let edge_point = |a, b| match edges[&key(a, b)][..] {
        [left, right] => mean(&[at(a), at(b), left, right]),
        _ => mean(&[at(a), at(b)]),
    };
    let vertex_point = |v: u32| {
        let around: Vec<_> = faces
            .iter()
            .filter(|face| face.contains(&v))
            .map(|face| middle(face))
            .collect();
        let spokes = edges.iter().filter(|((a, b), _)| *a == v || *b == v);
        let halfway = |((a, b), _): (&(u32, u32), _)| mean(&[at(*a), at(*b)]);
        let borders: Vec<_> = spokes
            .clone()
            .filter(|(_, faces)| faces.len() == 1)
            .map(halfway)
            .collect();
        let n = around.len() as f32;
        match borders.len() {
            0 => {
                (mean(&around)
                    + mean(&spokes.map(halfway).collect::<Vec<_>>()) * 2.0
                    + at(v) * (n - 3.0))
                    / n
            }
            2 if n > 1.0 => mean(&[at(v), mean(&borders)]),
            _ => at(v),
        }
    };
    let mut quads = Vec::new();
    for face in &faces {
        for (i, &v) in face.iter().enumerate() {
            let (next, before) = (
                face[(i + 1) % face.len()],
                face[(i + face.len() - 1) % face.len()],
            );
            quads.extend([
                vertex_point(v),
                edge_point(v, next),
                middle(face),
                edge_point(before, v),
            ]);
        }
    }
    quads
}

proptest! {
    #![proptest_config(seeded(30))]

    /// A bumpy grid in which each cell is a hole, a quad or two triangles.
    #[test]
    fn two_steps_agree_with_the_textbook(cells in prop::collection::vec(0..5, 9), bumps in prop::collection::vec(-1.0..1.0_f32, 16)) {
        let flat = grid(3);
        let positions: Vec<_> = flat.positions().iter().zip(bumps).map(|(p, z)| [p.x, p.y, z]).collect();
        let faces: Vec<Vec<u32>> = flat.faces().zip(cells).flat_map(|(face, cell)| match (cell, face.vertices()) {
            (0, _) => vec![],
            (1, &[a, b, c, d]) => vec![vec![a, b, c], vec![c, d, a]],
            (_, quad) => vec![quad.to_vec()],
        }).collect();
        let cage = polygons(&positions, &faces.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let (once, twice) = (steps(&cage, 1), steps(&cage, 2));
        for (result, expected) in [(&once, model(&cage)), (&twice, model(&once))] {
            prop_assert_eq!(result.corners().len(), expected.len());
            for (&vertex, expected) in result.corners().iter().zip(expected) {
                prop_assert!(result.positions()[vertex as usize].abs_diff_eq(expected, 1e-5));
            }
        }
    }

    #[test]
    fn tangled_faces_give_a_valid_mesh(faces in prop::collection::vec(prop::collection::vec(0..5_u32, 3..6), 1..8), triangles: bool) {
        let cage = polygons(&[[0.0, 1.0, 2.0]; 5], &faces.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let mut settings = Subdivision::new(2);
        settings.output = if triangles { MeshKind::Triangles } else { MeshKind::Polygons };
        let result = catmull_clark(&with_positions_as_uvws(cage.clone()), &settings).unwrap();
        prop_assert_eq!(result.face_count() as u64, settings.face_count(cage.corners().len() as u64));
        for (position, uvw) in corners(&result) {
            assert_near(position, [0.0, 1.0, 2.0]);
            assert_near(uvw, [0.0, 1.0, 2.0]);
        }
    }
}

#[test]
fn points_come_in_the_order_of_vertices_faces_and_stored_edges() {
    let mut cage = cube();
    let mut numbering = Numbering::default();
    numbering.edges = vec![[6, 7]];
    cage.set_numbering(numbering).unwrap();
    let result = steps(&cage, 1);
    assert_near(result.positions()[7], [5.0 / 9.0; 3]);
    assert_near(result.positions()[8], [1.0, 0.0, 0.0]);
    assert_near(result.positions()[14], [0.0, 0.75, 0.75]);
    assert_near(result.positions()[15], [0.75, 0.0, -0.75]);
}

#[test]
fn hidden_edges_are_dissolved_and_triangles_are_staggered() {
    let mut settings = Subdivision::new(2);
    settings.output = MeshKind::Triangles;
    let result = catmull_clark(&to_triangles(&grid(1)).unwrap(), &settings).unwrap();
    assert_eq!((result.vertex_count(), result.face_count()), (25, 32));
    let slope = |&[a, _, c]: &[u32; 3]| {
        let diagonal = result.positions()[c as usize] - result.positions()[a as usize];
        diagonal.x * diagonal.y
    };
    let triangles = result.as_triangles().unwrap();
    assert!(
        triangles
            .iter()
            .all(|triangle| slope(triangle) == slope(&triangles[0]))
    );
    assert!(
        result
            .faces()
            .all(|face| face.edge_visibility().bits() == 0b011)
    );
}

#[test]
fn a_channel_is_smoothed_inside_and_stays_straight_at_borders_and_seams() {
    let closed = steps(&with_positions_as_uvws(cube()), 2);
    corners(&closed).for_each(|(position, uvw)| assert_near(uvw, position.into()));

    let mut sides = cube();
    sides
        .apply_uvw_map(&UvwMapper::default(), ChannelId::TEXTURE)
        .unwrap();
    let is_on_lattice = |t: f32| (t * 4.0).fract() == 0.0;
    assert!(
        corners(&steps(&sides, 2)).all(|(_, uvw)| is_on_lattice(uvw.x) && is_on_lattice(uvw.y))
    );

    let mut sheet = grid(2);
    let mut positions = sheet.positions().to_vec();
    positions[1].z = 8.0;
    sheet.set_positions(positions).unwrap();
    let sheet = steps(&with_positions_as_uvws(sheet), 1);
    let (position, uvw) = corners(&sheet).nth(4).unwrap();
    assert_eq!((position.z, uvw.z), (6.0, 8.0));
}

#[test]
fn where_a_seam_ends_a_neighbour_counts_with_its_mean() {
    // The first cell has its own value at vertex 1, so the edge from there to the centre is a seam.
    let mut sheet = grid(2);
    let values = [sheet.positions(), &[Point3::new(1.0, 0.0, 128.0)]].concat();
    let mut indices = sheet.corners().to_vec();
    indices[1] = 9;
    sheet
        .set_channel(
            ChannelId::TEXTURE,
            CornerValues::new(values, indices).unwrap(),
        )
        .unwrap();
    // A sixteenth of the neighbour's 64 and of the face point's 32.
    assert_near(
        corners(&steps(&sheet, 1)).nth(8).unwrap().1,
        [1.0, 1.0, 6.0],
    );
}

#[test]
fn creases_and_material_borders_stay_sharp() {
    let creased = |sharpness| {
        let mut cage = cube();
        let ring = [[4, 5], [5, 7], [7, 6], [6, 4]].map(|ends| Crease { ends, sharpness });
        cage.set_creases(ring).unwrap();
        cage
    };
    assert_near(steps(&creased(1.0), 1).positions()[7], [0.75, 0.75, 1.0]);
    assert_near(
        steps(&creased(0.5), 1).positions()[7],
        [47.0 / 72.0, 47.0 / 72.0, 7.0 / 9.0],
    );
    assert_eq!(steps(&steps(&creased(2.5), 1), 2), steps(&creased(2.5), 3));

    let mut lidded = cube();
    lidded
        .set_material_ids([0, 0, 1, 0, 0, 0].map(MaterialId))
        .unwrap();
    let mut settings = Subdivision::new(3);
    settings.separates_materials = true;
    let result = catmull_clark(&lidded, &settings).unwrap();
    assert_eq!(result.positions(), steps(&creased(3.0), 3).positions());
    let lid = result
        .faces()
        .filter(|face| face.material_id() == MaterialId(1));
    assert_eq!(
        lid.map(|face| face.normal()).collect::<Vec<_>>(),
        [Point3::Z; 64]
    );
}

#[test]
fn a_selection_covers_the_same_part() {
    let mut cage = cube();
    cage.set_selection(Selection::Faces(vec![1])).unwrap();
    assert_eq!(
        steps(&cage, 1).selection(),
        &Selection::Faces(vec![4, 5, 6, 7])
    );
    cage.set_selection(Selection::Vertices(vec![4, 5, 6, 7]))
        .unwrap();
    let selected = steps(&cage, 2).selected_vertices();
    assert_eq!(
        selected.iter().filter(|&&is_selected| is_selected).count(),
        25
    );
}

#[test]
fn too_many_iterations_are_refused() {
    for iterations in [13, 40, u32::MAX] {
        let result = catmull_clark(&cube(), &Subdivision::new(iterations));
        assert!(matches!(result, Err(GeometryError::TooLarge { .. })));
    }
}
