//! A derived class knows when an edit changed nothing, and never says so wrongly.

use maxkit_refgraph::*;

#[derive(Clone, Copy, Default)]
enum Mode {
    #[default]
    Flat,
    Round,
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 20))]
struct Known {
    #[param(id = 0)]
    offset: f32,
    #[param(id = 1, choices(Flat, Round))]
    mode: Mode,
    #[field(id = 2)]
    names: Vec<String>,
    #[field(skip)]
    is_selected: bool,
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 21))]
struct Opaque(#[field(skip)] Mode);

fn is_a_step<T: Class + Default>(change: fn(&mut T)) -> bool {
    let mut graph = Graph::new();
    let object = graph.add(T::default());
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.edit(object, change).unwrap();
    graph.undo_names().len() == 1
}

#[test]
fn only_a_real_change_is_a_step() {
    assert!(!is_a_step::<Known>(|it| *it = Known::default()));
    assert!(is_a_step::<Known>(|it| it.offset = -0.0));
    assert!(is_a_step::<Known>(|it| it.mode = Mode::Round));
    assert!(is_a_step::<Known>(|it| it.names.push(String::new())));
    assert!(is_a_step::<Known>(|it| it.is_selected = true));
    assert!(is_a_step::<Opaque>(|it| it.0 = Mode::Round));
}
