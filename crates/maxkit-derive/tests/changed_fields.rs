//! A file that one version of a class wrote, opened by a version whose field has another type.

use std::collections::BTreeMap;
use std::num::NonZeroU32;

use maxkit_refgraph::*;
use serde::{Deserialize, Serialize};

fn file_of(object: impl Class) -> Vec<u8> {
    let (mut graph, mut file) = (Graph::new(), Vec::new());
    graph.add(object);
    graph.save().to_writer(&mut file).unwrap();
    file
}

fn open<T: Class>(file: &[u8]) -> Result<(T, LoadReport), String> {
    let loaded = Graph::load(file, Registry::new().register::<T>().unwrap());
    let (graph, report) = loaded.map_err(|error| error.to_string())?;
    let object = graph.objects_of::<T>().next().unwrap().1.clone();
    Ok((object, report))
}

macro_rules! class_with {
    ($name:ident, $type:ty) => {
        #[derive(Clone, Default, Class)]
        #[class(id = (9, 1))]
        struct $name {
            #[field(id = 4)]
            amount: $type,
        }
    };
}

macro_rules! reopened {
    ($value:expr, $old:ty => $new:ty) => {{
        class_with!(Old, $old);
        class_with!(New, $new);
        open::<New>(&file_of(Old { amount: $value })).map(|(new, _)| new.amount)
    }};
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(loaded: Result<T, String>) {
    let error = loaded.unwrap_err();
    assert!(
        error.contains(r#"field "amount": it was stored as"#),
        "{error}"
    );
}

#[test]
fn a_number_converts_where_that_is_exact() {
    assert_eq!(reopened!(5, u32 => i32), Ok(5));
    assert_eq!(reopened!(200, u8 => u64), Ok(200));
    assert_eq!(reopened!(-7, i64 => i8), Ok(-7));
    assert_eq!(reopened!(1 << 24, u32 => f32), Ok(16_777_216.0));
    assert_eq!(reopened!(-3.0, f32 => i16), Ok(-3));
    assert_eq!(reopened!(0.1, f32 => f64), Ok(f64::from(0.1_f32)));
    assert_eq!(reopened!(0.5, f64 => f32), Ok(0.5));
    assert_eq!(reopened!(true, bool => i32), Ok(1));
}

#[test]
fn any_other_value_is_refused_by_its_fields_name() {
    assert_refused(reopened!(-1, i32 => u32));
    assert_refused(reopened!(u32::MAX, u32 => i32));
    assert_refused(reopened!(70_000, u32 => u16));
    assert_refused(reopened!((1 << 24) + 1, u32 => f32));
    assert_refused(reopened!(0.1, f64 => f32));
    assert_refused(reopened!(2.5, f32 => u32));
    assert_refused(reopened!(2, u8 => bool));
    assert_refused(reopened!(0, u32 => String));
    assert_refused(reopened!("abc".into(), String => f32));
    assert_refused(reopened!(None, Option<u32> => u32));
    assert_refused(reopened!([1.0, 2.0], [f32; 2] => f64));
    assert_refused(reopened!(vec![1, 2], Vec<u32> => [u32; 3]));
}

#[test]
fn numbers_convert_inside_any_value() {
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    enum Step<T> {
        Rest,
        Turn(Option<Box<Step<T>>>),
        Walk { paces: T, every: NonZeroU32 },
    }
    fn steps<T>(paces: T) -> Vec<Step<T>> {
        let every = NonZeroU32::MAX;
        vec![
            Step::Rest,
            Step::Turn(Some(Box::new(Step::Walk { paces, every }))),
        ]
    }
    assert_eq!(
        reopened!(steps(5), Vec<Step<u32>> => Vec<Step<i32>>),
        Ok(steps(5))
    );
    assert_eq!(reopened!(5, u32 => Option<i32>), Ok(Some(5)));
    assert_eq!(reopened!(Some(5), Option<u32> => f32), Ok(5.0));
    assert_eq!(reopened!([1, 2], [u16; 2] => Vec<i64>), Ok(vec![1, 2]));
    assert_eq!(
        reopened!([("a".into(), 5)].into(), BTreeMap<String, u32> => Vec<(String, i32)>),
        Ok(vec![("a".into(), 5)])
    );
}

#[test]
fn a_program_without_the_class_hands_its_layouts_on() {
    class_with!(Old, u32);
    class_with!(New, i32);
    let (graph, _) = Graph::load(&file_of(Old { amount: 5 })[..], &Registry::new()).unwrap();
    let mut file = Vec::new();
    graph.save().to_writer(&mut file).unwrap();
    assert_eq!(open::<New>(&file).unwrap().0.amount, 5);
}

#[test]
fn an_unknown_choice_gives_the_default_and_a_notice() {
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    enum Finish {
        Matt,
        #[default]
        Satin,
        Gloss,
    }
    #[derive(Clone, Default, Class)]
    #[class(id = (9, 2))]
    struct Later(#[param(id = 0, name = "finish", choices(Matt, Satin, Gloss))] Finish);
    #[derive(Clone, Default, Class)]
    #[class(id = (9, 2))]
    struct Paint(#[param(id = 0, name = "finish", choices(Matt, Satin))] Finish);

    let (paint, report) = open::<Paint>(&file_of(Later(Finish::Gloss))).unwrap();
    assert_eq!(paint.0, Finish::Satin);
    assert_eq!(report.notices[0].object, report.objects[0]);
    assert_eq!(
        report.notices[0].to_string(),
        r#"parameter "finish" of class "Paint" has no choice "gloss" here, so it has its default"#
    );
    let (paint, report) = open::<Paint>(&file_of(Later(Finish::Matt))).unwrap();
    assert_eq!((paint.0, report.notices), (Finish::Matt, vec![]));
}
