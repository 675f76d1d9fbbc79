//! Building a mesh's hierarchy, and casting rays at it. parry3d needs the feature `parry`.

use maxkit_geometry::picking::{MeshBvh, Ray};
use maxkit_math::Point3;
use maxkit_mesh::Mesh;

use crate::mesh::bumpy_sphere;
use crate::{Suite, job, rng};

/// An unoptimised build only checks, and takes a small mesh.
const TRIANGLES: usize = if cfg!(debug_assertions) {
    2_000
} else {
    1_000_000
};

/// Offers the rows of this area.
pub fn rows(suite: &mut Suite) {
    #[cfg(feature = "parry")]
    beside_parry(suite);
    suite.scale(
        "build for picking and cast rays",
        TRIANGLES,
        |size, gauge| {
            let (mesh, rays) = (bumpy_sphere(size), rays(size / 10));
            gauge.run(job(|| distances(&mesh, &rays)))
        },
    );
}

/// From all sides towards the globe, which most of them hit.
fn rays(count: usize) -> Vec<Ray> {
    let mut rng = rng();
    let mut point = || Point3::new(rng.f32(), rng.f32(), rng.f32()) * 2.0 - Point3::ONE;
    let ray = |_| {
        let origin = point().normalize() * 3.0;
        Ray::new(origin, (point() - origin).normalize())
    };
    (0..count).map(ray).collect()
}

fn distances(mesh: &Mesh, rays: &[Ray]) -> Vec<Option<f32>> {
    let bvh = MeshBvh::new(mesh).unwrap();
    Vec::from_iter(rays.iter().map(|ray| Some(bvh.cast(ray)?.distance)))
}

#[cfg(feature = "parry")]
fn beside_parry(suite: &mut Suite) {
    use parry3d::query::RayCast;
    use parry3d::shape::TriMesh;

    use crate::{Row, Target, job_with_setup};

    let work = "build for picking and cast 100,000 rays, at 1,000,000 triangles";
    let row = Row::new(work, "parry3d's TriMesh").target(Target::AtMost(1.0));
    suite.compare(row, |race| {
        let (mesh, rays) = (bumpy_sphere(TRIANGLES), rays(TRIANGLES / 10));
        let vector = |point: Point3| point.to_array().into();
        let arrays = || {
            let points = Vec::from_iter(mesh.positions().iter().copied().map(vector));
            (points, mesh.as_triangles().unwrap().to_vec())
        };
        let cast = |(points, triangles)| {
            let shape = TriMesh::new(points, triangles).unwrap();
            let distance = |ray: &Ray| {
                let ray = parry3d::query::Ray::new(vector(ray.origin), vector(ray.direction));
                let hit = shape.cast_local_ray_and_get_normal(&ray, f32::MAX, false)?;
                Some(hit.time_of_impact)
            };
            Vec::from_iter(rays.iter().map(distance))
        };
        race.run(
            job(|| distances(&mesh, &rays)),
            job_with_setup(arrays, cast),
            |ours, peer| {
                let differs = |(a, b): &(&Option<f32>, &Option<f32>)| {
                    (a.unwrap_or(-1.0) - b.unwrap_or(-1.0)).abs() > 1e-3
                };
                // parry3d's test is not watertight, so a rare ray slips between two faces there.
                ours.iter().zip(peer).filter(differs).count() <= ours.len() / 1_000
            },
        )
    });
}
