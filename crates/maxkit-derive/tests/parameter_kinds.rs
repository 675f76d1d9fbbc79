//! Points of two numbers, times, options and lists as parameters.

use maxkit_anim::Time;
use maxkit_math::{Point2, Point3};
use maxkit_refgraph::*;

#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (8, 1))]
struct Emitter {
    #[param(id = 0)]
    tiling: Point2,
    #[param(id = 1, range = 0.0..)]
    start: Time,
    #[param(id = 2, length, range = 0.0..=10.0)]
    reach: Option<f32>,
    #[param(id = 3, range = 1..=9)]
    bursts: Vec<u8>,
    #[param(id = 4, color)]
    palette: Option<Vec<Point3>>,
}

#[test]
fn each_is_set_read_saved_and_undone() {
    let mut graph = Graph::new();
    let emitter = graph.add(Emitter::default());
    graph.set_undo_limit(UndoLimit::Unlimited);
    let expected = Emitter {
        tiling: Point2::new(2.0, 3.0),
        start: Time::from_ticks(2400),
        reach: Some(4.0),
        bursts: vec![1, 9],
        palette: Some(vec![Point3::X]),
    };
    let values: [(_, ParameterValue, _); 5] = [
        (
            "tiling",
            expected.tiling.into(),
            "point2 of point2 = [2.0, 3.0]",
        ),
        ("start", expected.start.into(), "time of time = 0.5"),
        ("reach", 4.into(), "optional of length = 4"),
        ("bursts", vec![1, 9].into(), "list of integer = [1, 9]"),
        (
            "palette",
            vec![Point3::X].into(),
            "optional of color = [[1.0, 0.0, 0.0]]",
        ),
    ];
    for (name, value, shown) in values {
        graph.set_parameter(emitter, name, value).unwrap();
        let info = graph
            .parameters(emitter)
            .unwrap()
            .find(|info| info.name() == name)
            .unwrap();
        let value = graph.parameter(emitter, name).unwrap();
        assert_eq!(
            format!("{} of {} = {value}", info.kind(), info.item_kind()),
            shown
        );
    }
    let mut file = Vec::new();
    graph.save().to_writer(&mut file).unwrap();
    let (loaded, _) =
        Graph::load(&file[..], Registry::new().register::<Emitter>().unwrap()).unwrap();
    assert_eq!(loaded.objects_of::<Emitter>().next().unwrap().1, &expected);

    graph.set_parameter(emitter, "reach", None::<f32>).unwrap();
    assert_eq!(graph.parameter(emitter, "reach"), Ok(ParameterValue::None));
    while graph.undo().unwrap().is_some() {}
    assert_eq!(graph[emitter], Emitter::default());
}

#[test]
fn each_item_is_checked() {
    let mut graph = Graph::new();
    let emitter = graph.add(Emitter::default());
    let cases: [(_, ParameterValue, _); 8] = [
        ("tiling", Point3::X.into(), "a point of two numbers"),
        (
            "start",
            Time::from_seconds(-1.0).into(),
            "a time in seconds of at least 0, not -1",
        ),
        ("start", ParameterValue::None, "not none"),
        ("reach", 11.into(), "none or a length from 0 to 10, not 11"),
        ("reach", vec![1].into(), "none or a finite number"),
        (
            "bursts",
            vec![1, 10].into(),
            "a list, each item a whole number from 1 to 9, not [1, 10]",
        ),
        ("bursts", 1.into(), "a list"),
        (
            "palette",
            vec![Point3::X * f32::NAN].into(),
            "finite numbers",
        ),
    ];
    for (name, value, expected) in cases {
        let error = graph
            .set_parameter(emitter, name, value)
            .unwrap_err()
            .to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert_eq!(graph[emitter], Emitter::default());
}
