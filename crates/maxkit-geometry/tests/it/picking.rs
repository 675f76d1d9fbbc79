//! Rays and regions, against every triangle in turn.

use maxkit_geometry::picking::{Containment, Frustum, MeshBvh, Ray};
use maxkit_geometry::primitives::{Primitive, Sphere};
use maxkit_math::{Box3, Point3};
use maxkit_mesh::{ChannelId, MaterialId, Mesh, Strand, StrandKind};
use proptest::prelude::*;

use crate::seeded;

fn point(reach: f32) -> impl Strategy<Value = Point3> {
    prop::array::uniform3(-reach..reach).prop_map(Point3::from)
}

/// Loose triangles of all sizes.
fn soup() -> impl Strategy<Value = Vec<[Point3; 3]>> {
    let triangle = (point(8.0), prop::array::uniform3(point(1.0)), 0.1_f32..6.0)
        .prop_map(|(place, corners, size)| corners.map(|corner| place + corner * size));
    prop::collection::vec(triangle, 0..80)
}

fn mesh_of(triangles: &[[Point3; 3]]) -> Mesh {
    let faces = (0..triangles.len() as u32).map(|at| [0, 1, 2].map(|corner| 3 * at + corner));
    Mesh::from_triangles(triangles.concat(), Vec::from_iter(faces)).unwrap()
}

/// Solves `origin + t direction = a + u (b - a) + v (c - a)` by Cramer's rule.
fn brute_distance(ray: &Ray, [a, b, c]: [Point3; 3]) -> Option<f64> {
    let wide = |point: Point3| point.to_array().map(f64::from);
    let from_a = |point: Point3| [0, 1, 2].map(|axis| wide(point)[axis] - wide(a)[axis]);
    let determinant = |[p, q, r]: [[f64; 3]; 3]| -> f64 {
        let term = |(i, j, k): (usize, usize, usize)| p[i] * (q[j] * r[k] - q[k] * r[j]);
        [(0, 1, 2), (1, 2, 0), (2, 0, 1)].map(term).iter().sum()
    };
    let columns = [wide(-ray.direction), from_a(b), from_a(c)];
    let [t, u, v] = [0, 1, 2].map(|column| {
        let mut replaced = columns;
        replaced[column] = from_a(ray.origin);
        determinant(replaced) / determinant(columns)
    });
    let is_in_range = (f64::from(ray.near)..=f64::from(ray.far)).contains(&t);
    (is_in_range && u >= 0.0 && v >= 0.0 && u + v <= 1.0).then_some(t)
}

/// A triangle and a box meet unless one of thirteen axes separates them.
fn brute_meets(bounds: Box3, [a, b, c]: [Point3; 3]) -> bool {
    let (units, edges) = ([Point3::X, Point3::Y, Point3::Z], [b - a, c - b, a - c]);
    let crossed = units
        .iter()
        .flat_map(|unit| edges.map(|edge| unit.cross(edge)));
    let mut axes = crossed.chain(units).chain([edges[0].cross(edges[1])]);
    axes.all(|axis| {
        let radius = axis.abs().dot(bounds.size()) / 2.0;
        let places = [a, b, c].map(|corner| axis.dot(corner - bounds.center()));
        places.iter().any(|&at| at <= radius) && places.iter().any(|&at| at >= -radius)
    })
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_ray_hits_the_nearest_of_all_triangles(
        mut triangles in soup(),
        has_outlier: bool,
        rays in prop::collection::vec((point(12.0), point(8.0), -1.0_f32..0.5, 0.5_f32..3.0), 40),
    ) {
        // It puts all the others into one cell of the first curve.
        triangles.extend(has_outlier.then_some([Point3::splat(1e9); 3]));
        let mut mesh = mesh_of(&triangles);
        mesh.set_channel(ChannelId::TEXTURE, mesh.per_vertex(triangles.concat()).unwrap()).unwrap();
        let bvh = MeshBvh::new(&mesh).unwrap();
        for (origin, target, near, far) in rays {
            let mut ray = Ray::new(origin, target - origin);
            (ray.near, ray.far) = (near, far);
            let all = triangles.iter().zip(0..).filter_map(|(&it, face)| Some((brute_distance(&ray, it)?, face)));
            let (expected, hit) = (all.min_by(|a, b| a.0.total_cmp(&b.0)), bvh.cast(&ray));
            prop_assert_eq!(hit.map(|hit| hit.face), expected.map(|it| it.1));
            if let Some((hit, (distance, face))) = hit.zip(expected) {
                let ([a, b, c], point) = (triangles[face as usize], ray.at(distance as f32));
                prop_assert!(hit.point.abs_diff_eq(point, 1e-4) && ray.at(hit.distance).abs_diff_eq(point, 1e-4));
                prop_assert!(hit.normal.abs_diff_eq((b - a).cross(c - a).normalize(), 1e-3));
                prop_assert!(hit.uv.unwrap().abs_diff_eq([point.x, point.y].into(), 1e-4));
            }
        }
    }

    #[test]
    fn a_region_holds_what_the_separating_axes_say(
        triangles in soup(),
        boxes in prop::collection::vec((point(8.0), point(14.0), 0.05_f32..2.0), 20),
    ) {
        let bvh = MeshBvh::new(&mesh_of(&triangles)).unwrap();
        for (center, reach, scale) in boxes {
            let bounds = Box3::new(center - reach.abs() * scale, center + reach.abs() * scale);
            let (min, max) = (bounds.min, bounds.max);
            let ring = |z| [[min.x, min.y, z], [max.x, min.y, z], [max.x, max.y, z], [min.x, max.y, z]].map(Point3::from);
            for region in [Frustum::from_box(bounds), Frustum::from_corners(ring(min.z), ring(max.z))] {
                let partly = triangles.iter().any(|&triangle| brute_meets(bounds, triangle));
                prop_assert_eq!(bvh.is_in(&region, Containment::Partly), partly);
                let wholly = partly && triangles.concat().iter().all(|&it| bounds.contains(it));
                prop_assert_eq!(bvh.is_in(&region, Containment::Wholly), wholly);
            }
        }
    }
}

#[test]
fn no_ray_slips_through_a_vertex_or_an_edge_of_a_ball() {
    let mesh = Sphere::new(3.0).mesh().unwrap();
    let (bvh, points) = (MeshBvh::new(&mesh).unwrap(), mesh.positions());
    for face in mesh.faces() {
        let [a, b] = [0, 1].map(|corner| points[face.vertices()[corner] as usize]);
        for (target, origin) in [(a, Point3::ZERO), (a.lerp(b, 0.5), Point3::splat(0.3))] {
            let hit = bvh.cast(&Ray::new(origin, target - origin)).unwrap();
            assert!(hit.point.abs_diff_eq(target, 1e-5));
        }
    }
}

#[test]
fn the_notch_of_a_concave_face_is_missed_and_its_border_is_hit() {
    let outline = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]];
    let points = outline.map(|[x, y]| Point3::new(x as f32, y as f32, 0.0));
    let mesh = Mesh::from_polygons(points, &[6], [0, 1, 2, 3, 4, 5]).unwrap();
    let bvh = MeshBvh::new(&mesh).unwrap();
    let face_below = |x, y| {
        Some(
            bvh.cast(&Ray::new(Point3::new(x, y, 1.0), -Point3::Z))?
                .face,
        )
    };
    assert_eq!(face_below(1.25, 1.25), None);
    assert_eq!([face_below(0.0, 0.5), face_below(2.0, 1.0)], [Some(0); 2]);
}

#[test]
fn of_faces_in_one_place_the_first_is_hit_and_a_broken_ray_hits_none() {
    let bvh = MeshBvh::new(&mesh_of(&[[Point3::X, Point3::Y, Point3::Z]; 100])).unwrap();
    let face = |origin, direction| Some(bvh.cast(&Ray::new(origin, direction))?.face);
    assert_eq!(face(Point3::ZERO, Point3::ONE), Some(0));
    assert_eq!(face(Point3::X, Point3::ZERO), None);
    assert_eq!(face(Point3::splat(f32::NAN), Point3::ONE), None);
    assert_eq!(face(Point3::ZERO, Point3::splat(f32::INFINITY)), None);
}

#[test]
fn only_a_loop_has_a_line_back_to_its_start() {
    let middle = Point3::new(0.5, 0.0, 0.5);
    let region = Frustum::from_box(Box3::new(
        middle - Point3::splat(0.1),
        middle + Point3::splat(0.1),
    ));
    for (kind, is_in) in [(StrandKind::Loop, true), (StrandKind::Path, false)] {
        let mut wire = Mesh::from_triangles(vec![Point3::X, Point3::Y, Point3::Z], vec![]).unwrap();
        (wire.set_strands(vec![Strand::new(kind, vec![0, 1, 2], MaterialId(0))])).unwrap();
        let bvh = MeshBvh::new(&wire).unwrap();
        assert_eq!(bvh.is_in(&region, Containment::Partly), is_in);
    }
}

#[test]
fn rays_that_enclose_no_space_give_an_empty_region() {
    let region = Frustum::from_rays([Ray::new(Point3::ZERO, Point3::Z); 4]);
    assert!(!region.contains(Point3::X) && !region.touches(&[Point3::Z, Point3::ONE]));
}
