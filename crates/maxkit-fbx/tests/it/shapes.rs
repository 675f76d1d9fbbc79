//! Comparing where two scenes put their vertices.

use std::collections::BTreeMap;

use maxkit_anim::{Interval, Time};
use maxkit_math::{Box3, Matrix3, Point3};
use maxkit_mesh::Mesh;
use maxkit_scene::{Scene, Unit};

/// One node's mesh in the world, in metres.
pub(crate) struct Shape {
    pub(crate) name: String,
    pub(crate) hidden: bool,
    pub(crate) mesh: Mesh,
    pub(crate) placement: Matrix3,
    /// The vertices that faces use, in order. For a mesh of lines, the ends of its bounds.
    pub(crate) points: Vec<Point3>,
}

/// `animation` is the place of the one that plays.
pub(crate) fn posed(scene: &mut Scene, animation: Option<usize>, time: Time) -> Vec<Shape> {
    let animation = animation.and_then(|place| scene.animations().nth(place));
    scene.play(animation).unwrap();
    scene.set_time(time);
    let metres = scene.unit().map_or(1.0, Unit::metres) as f32;
    let shape = |node| {
        let mesh = scene.rendered_mesh(node).unwrap()?;
        let mut used = mesh.corners().to_vec();
        if used.is_empty() {
            used.extend(mesh.strands().iter().flat_map(|strand| strand.vertices()));
        }
        used.sort_unstable();
        used.dedup();
        let world = scene.object_transform(node).unwrap();
        let place = |&vertex: &u32| mesh.positions()[vertex as usize] * world * metres;
        let mut points = Vec::from_iter(used.iter().map(place));
        points.first()?;
        if mesh.face_count() == 0 {
            let bounds: Box3 = points.iter().collect();
            points = vec![
                bounds.center() - bounds.size() / 2.0,
                bounds.center() + bounds.size() / 2.0,
            ];
        }
        Some(Shape {
            name: scene[node].name.clone(),
            hidden: scene[node].hidden,
            mesh: mesh.clone(),
            placement: world * Matrix3::from_scale(Point3::splat(metres)),
            points,
        })
    };
    let shapes = scene.nodes().filter_map(shape).collect();
    scene.play(None).unwrap();
    scene.set_time(Time::ZERO);
    shapes
}

/// A share of the size of all the shapes, and no less than rounding does so far from the origin.
pub(crate) fn tolerance(shapes: &[Shape], share: f32) -> f32 {
    let bounds: Box3 = shapes.iter().flat_map(|shape| &shape.points).collect();
    bounds.size().length() * share + bounds.center().length() * 1e-5
}

/// The times from the first key to the last, for each animation that a file gets.
pub(crate) fn clips(scene: &Scene) -> Vec<Interval> {
    let loose = scene.key_range(None);
    let named = scene
        .animations()
        .map(|it| scene.key_range(Some(it)).hull(loose));
    named.chain((!loose.is_empty()).then_some(loose)).collect()
}

/// Five frames, from the start of the range to its end.
pub(crate) fn five_frames(scene: &Scene, range: Interval) -> Vec<Time> {
    let rate = scene.frame_rate();
    let [first, last] = [range.start(), range.end()].map(|time| time.frame(rate));
    let frame = |share: f64| Time::from_frame((first + (last - first) * share).round(), rate);
    let shares = [0.0, 0.23, 0.51, 0.78, 1.0].into_iter();
    shares.filter(|_| !range.is_empty()).map(frame).collect()
}

/// For each node of `original` whose shape `copy` lacks, by how many tolerances it misses.
pub(crate) fn differences(original: &[Shape], copy: &[Shape], share: f32) -> BTreeMap<String, f32> {
    let tolerance = tolerance(original, share).max(f32::MIN_POSITIVE);
    let mut unmatched = Vec::from_iter(copy.iter().rev());
    let mut differences = BTreeMap::new();
    for shape in original {
        // A helper that holds an object has its node's name, and more.
        let miss = |other: &Shape| {
            let is_alike = other.name.starts_with(&shape.name)
                && other.mesh.degrees().eq(shape.mesh.degrees());
            if !is_alike || other.points.len() != shape.points.len() {
                return f32::INFINITY;
            }
            let pairs = shape.points.iter().zip(&other.points);
            pairs.fold(0.0, |most: f32, (a, b)| {
                most.max((*a - *b).length() / tolerance)
            })
        };
        match unmatched.iter().rposition(|other| miss(other) <= 1.0) {
            Some(at) => drop(unmatched.remove(at)),
            None => {
                let least = unmatched
                    .iter()
                    .map(|it| miss(it))
                    .fold(f32::INFINITY, f32::min);
                differences.insert(shape.name.clone(), least);
            }
        }
    }
    differences
}

/// At rest and in every animation, on frames and between them.
#[track_caller]
pub(crate) fn assert_same_shapes(original: &mut Scene, copy: &mut Scene) {
    let mut moments = vec![(None, Time::ZERO)];
    for (place, range) in clips(original).into_iter().enumerate() {
        let (start, length) = (range.start().seconds(), range.duration().seconds());
        let time = |step: u8| Time::from_seconds(start + length * f64::from(step) / 22.7);
        moments.extend((0..25).map(|step| (Some(place), time(step))));
    }
    for (animation, time) in moments {
        let (ours, theirs) = (
            posed(original, animation, time),
            posed(copy, animation, time),
        );
        assert_eq!(ours.len(), theirs.len());
        let differences = differences(&ours, &theirs, 1e-3);
        assert!(
            differences.is_empty(),
            "{animation:?} at {time:?}: {differences:?}"
        );
    }
}
