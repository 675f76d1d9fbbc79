//! Sweeps, lofts, wireframes and the prisms, against the volumes of school geometry.

use std::f32::consts::PI;

use maxkit_geometry::MeshOptions;
use maxkit_geometry::deform::{Space, deform};
use maxkit_geometry::primitives::{Cuboid, Gengon, GeoSphere, Primitive, Prism, Tank};
use maxkit_geometry::shapes::{Loft, LoftScale, PathDeform, PathSweep, Shape, Spline, Sweep};
use maxkit_geometry::wireframe::{Struts, wireframe};
use maxkit_math::{Point2, Point3};
use maxkit_mesh::Mesh;

use crate::solid::assert_solid;

fn square(size: f32) -> Spline {
    Spline::rectangle(size, size, 0.0)
}

fn lofted(loft: &Loft, path: &Spline, sections: &[(f32, Shape)]) -> Mesh {
    loft.mesh(path, sections, MeshOptions::default()).unwrap()
}

#[test]
fn a_sweep_holds_its_section_times_its_length() {
    let pipe = PathSweep::new(Shape::new(vec![square(2.0), square(1.0)]));
    let bend = [
        Point3::ZERO,
        Point3::X * 9.0,
        Point3::new(9.0, 0.0, 7.0),
        Point3::new(9.0, 5.0, 7.0),
    ];
    assert_solid(
        &pipe.mesh(&Spline::polyline(bend).into()).unwrap(),
        3.0 * 21.0,
        1e-5,
    );
    assert_solid(&pipe.mesh(&square(10.0).into()).unwrap(), 3.0 * 40.0, 1e-5);
}

#[test]
fn the_x_of_a_section_points_right_in_a_sweep_and_left_in_a_loft() {
    let section = Shape::from(Spline::polygon([Point3::ZERO, Point3::X, Point3::Y * 2.0]));
    let path = Spline::polyline([Point3::ZERO, Point3::Y * 5.0]);
    let swept = PathSweep::new(section.clone()).mesh(&path.clone().into());
    assert_eq!(swept.unwrap().bounds().max.to_array(), [1.0, 5.0, 2.0]);
    let loft = lofted(&Loft::default(), &path, &[(0.0, section)]);
    assert_eq!((loft.bounds().min.x, loft.bounds().max.z), (-1.0, 2.0));
    assert_eq!(loft.vertex_count(), 3 * 6 * 7);
    assert_solid(&loft, 5.0, 1e-5);
}

#[test]
fn a_loft_blends_and_scales_its_sections() {
    let (path, mut loft) = (
        Spline::polyline([Point3::ZERO, Point3::Z * 9.0]),
        Loft::default(),
    );
    let frustum = 9.0 / 3.0 * (16.0 + 8.0 + 4.0);
    let clockwise = [
        [1.0, 1.0],
        [1.0, -1.0],
        [-1.0, -1.0],
        [-1.0, 0.0],
        [-1.0, 1.0],
    ];
    let top = Spline::polygon(clockwise.map(|[x, y]| Point3::new(x, y, 0.0)));
    assert_solid(
        &lofted(
            &loft,
            &path,
            &[(1.0, top.into()), (0.0, square(4.0).into())],
        ),
        frustum,
        1e-4,
    );

    let scale = |(place, factor)| LoftScale {
        place,
        factors: Point2::splat(factor),
    };
    loft.scales = [(0.0, 1.0), (0.4, 0.5), (1.0, 1.0)].map(scale).to_vec();
    assert_solid(
        &lofted(&loft, &path, &[(0.0, square(4.0).into())]),
        frustum,
        1e-4,
    );

    let unlike = [(0.0, square(1.0).into()), (1.0, path.clone().into())];
    assert!(loft.mesh(&path, &unlike, MeshOptions::default()).is_err());
}

#[test]
fn a_loft_round_a_circle_is_a_torus() {
    let mut loft = Loft::default();
    (loft.shape_steps, loft.path_steps) = (15, 15);
    let torus = lofted(
        &loft,
        &Spline::circle(5.0),
        &[(0.0, Spline::circle(1.0).into())],
    );
    assert_solid(&torus, 2.0 * PI * PI * 5.0, 5e-3);
}

#[test]
fn a_wireframe_has_a_strut_for_each_edge_and_a_joint_for_each_vertex() {
    let (cube, mut struts) = (Cuboid::new(3.0, 3.0, 3.0).mesh().unwrap(), Struts::new(0.5));
    struts.capped = true;
    let mut joint = GeoSphere::new(1.0);
    (joint.base, joint.segments) = (maxkit_geometry::primitives::Polyhedron::Octahedron, 1);
    let cage = wireframe(&cube, Some(&struts), Some(&joint.mesh().unwrap())).unwrap();
    assert_solid(&cage, 12.0 * 3.0 * 0.5 + 8.0 * 4.0 / 3.0, 1e-5);
}

#[test]
fn tanks_and_prisms_have_their_volumes() {
    let mut tank = Tank::new(2.0, -10.0, 1.0);
    (tank.sides, tank.cap_segments) = (200, 40);
    assert_solid(&tank.mesh().unwrap(), PI * 4.0 * (8.0 + 2.0 / 3.0), 1e-3);
    (tank.is_domed, tank.between_centers) = (true, true);
    assert_solid(&tank.mesh().unwrap(), PI * (40.0 + 13.0 / 3.0), 1e-3);
    tank.blend = 0.01;
    assert_solid(&tank.mesh().unwrap(), PI * (40.0 + 13.0 / 3.0), 1e-3);

    let mut gengon = Gengon::new(4, 2.0 * 2_f32.sqrt(), 3.0);
    assert_solid(&gengon.mesh().unwrap(), 48.0, 1e-5);
    (gengon.fillet, gengon.fillet_segments, gengon.side_segments) = (1.0, 50, 2);
    assert_solid(&gengon.mesh().unwrap(), 3.0 * (12.0 + PI), 1e-3);

    let prism = Prism::new([3.0, 5.0, 4.0], 2.0).mesh().unwrap();
    assert_solid(&prism, 12.0, 1e-5);
    assert_eq!(prism.bounds().max.to_array(), [3.0, 4.0, 2.0]);
}

#[test]
fn a_bar_keeps_its_volume_along_a_path_and_beyond_its_ends() {
    let corner = Spline::polyline([Point3::ZERO, Point3::X * 4.0, Point3::new(4.0, 4.0, 0.0)]);
    let mut along = PathDeform::new(&Shape::from(corner).polylines().unwrap()[0]);
    along.stretch = 2.0;
    for (flip, place) in [(false, -0.25), (true, 1.25)] {
        let mut bar = Cuboid::new(1.0, 2.0, 6.0);
        bar.height_segments = 6;
        let mut mesh = bar.mesh().unwrap();
        (along.flip, along.place) = (flip, place);
        let space = Space::around(&mesh);
        deform(&mut mesh, &along, &space).unwrap();
        assert_solid(&mesh, 24.0, 1e-5);
        assert!(
            mesh.bounds()
                .min
                .abs_diff_eq(Point3::new(-2.0, -1.0, -0.5), 1e-5)
        );
        assert!(
            mesh.bounds()
                .max
                .abs_diff_eq(Point3::new(5.0, 6.0, 0.5), 1e-5)
        );
    }
}
