//! `map_points` and `transform_points`.

use std::hint::black_box;

use glam::Vec3;
use maxkit_math::{MapType, Point3, UvwMapper};

use super::{
    glam_loops,
    input::{self, Cloud},
};
use crate::harness::{Job, Measure, Row, Suite, Target, job_in_place, rng};

const IN_CACHE: usize = 8_192;
const IN_MEMORY: usize = 4_000_000;

#[derive(Clone, Copy)]
enum Work {
    Map(UvwMapper),
    Transform(maxkit_math::Matrix3),
}

pub(super) fn rows(suite: &mut Suite) {
    let matrix = input::matrix(&mut rng());
    let mapper = |map_type| UvwMapper::new(map_type, matrix).with_tile(Point3::new(2.0, 1.5, 1.0));
    let works = [
        (
            "spherical map_points",
            Work::Map(mapper(MapType::Spherical)),
            15.0,
        ),
        (
            "cylindrical map_points",
            Work::Map(mapper(MapType::Cylindrical)),
            15.0,
        ),
        (
            "capped cylindrical map_points",
            Work::Map(mapper(MapType::Cylindrical).with_cap(true)),
            20.0,
        ),
        ("ball map_points", Work::Map(mapper(MapType::Ball)), 20.0),
        ("planar map_points", Work::Map(mapper(MapType::Planar)), 1.3),
        ("box map_points", Work::Map(mapper(MapType::Box)), 1.3),
        ("transform_points", Work::Transform(matrix), 1.3),
    ];
    for (name, work, times) in works {
        beside_glam(suite, name, work, Target::TimesAsFast(times));
    }
    for (name, work, _) in works {
        beside_copy(suite, name, work);
        on_threads(suite, name, work);
        suite.scale(name, IN_MEMORY, |size, gauge| {
            gauge.run(work.job(&Cloud::new(size)))
        });
    }
}

fn beside_glam(suite: &mut Suite, name: &str, work: Work, target: Target) {
    suite.compare(
        Row::new(format!("{name}, 8,192 points"), "glam loop").target(target),
        |race| {
            let cloud = Cloud::new(IN_CACHE);
            let [points, normals] = [&cloud.points, &cloud.normals]
                .map(|list| Vec::from_iter(list.iter().map(|&p| Vec3::from(p))));
            let peer = job_in_place(vec![Vec3::ZERO; IN_CACHE], |out| match black_box(&work) {
                Work::Map(mapper) => glam_loops::map(mapper, &points, &normals, out),
                Work::Transform(matrix) => glam_loops::transform((*matrix).into(), &points, out),
            });
            race.run(work.job(&cloud), peer, |ours, peer| {
                ours.iter()
                    .zip(peer)
                    .all(|(ours, &peer)| ours.abs_diff_eq(peer.into(), 1e-5))
            })
        },
    );
}

/// Where we read normals too, the peer copies half as much again, to move as many bytes.
fn beside_copy(suite: &mut Suite, name: &str, work: Work) {
    let row = Row::new(format!("{name}, 4,000,000 points"), "copying as many bytes");
    suite.compare(row.target(Target::AtMost(1.5)), |race| {
        let cloud = Cloud::new(IN_MEMORY);
        let reads_normals = matches!(work, Work::Map(mapper) if mapper.normal_matters());
        let extra = if reads_normals { IN_MEMORY / 2 } else { 0 };
        let source = [&cloud.points, &cloud.normals[..extra]].concat();
        let copy = job_in_place(vec![Point3::ONE; source.len()], |out| {
            out.copy_from_slice(&source)
        });
        race.run(work.job(&cloud), copy, |ours, copied| {
            (0..IN_MEMORY)
                .step_by(7)
                .all(|i| ours[i] == work.one(copied[i], cloud.normals[i]))
        })
    });
}

fn on_threads(suite: &mut Suite, name: &str, work: Work) {
    let row = Row::new(format!("{name} with rayon, 4,000,000 points"), "one thread");
    suite.compare(row.measure(Measure::ThreadedTime), |race| {
        let cloud = Cloud::new(IN_MEMORY);
        let threaded = job_in_place(cloud.normals.clone(), |out| match work {
            Work::Map(mapper) => mapper
                .par_map_points(&cloud.points, Some(&cloud.normals), out)
                .expect("lengths agree"),
            Work::Transform(matrix) => matrix.par_transform_points(&cloud.points, out),
        });
        race.run(threaded, work.job(&cloud), |threaded, single| {
            threaded == single
        })
    });
}

impl Work {
    fn job(self, cloud: &Cloud) -> impl Job<Output = Vec<Point3>> {
        job_in_place(cloud.normals.clone(), move |out| match black_box(&self) {
            Self::Map(mapper) => mapper
                .map_points(&cloud.points, Some(&cloud.normals), out)
                .expect("lengths agree"),
            Self::Transform(matrix) => matrix.transform_points(&cloud.points, out),
        })
    }

    fn one(&self, point: Point3, normal: Point3) -> Point3 {
        match self {
            Self::Map(mapper) => mapper.map_point(point, normal).uvw,
            Self::Transform(matrix) => point * *matrix,
        }
    }
}
