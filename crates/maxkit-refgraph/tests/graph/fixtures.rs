use std::fmt::Debug;

use maxkit_refgraph::{AnyHandle, Class, ClassId, Graph, GraphError, Handle, HandleVisitor, Link};

pub(super) type Outcome = Result<(), GraphError>;

/// An object that is only a name.
#[derive(Clone, Debug)]
pub(super) struct Part(pub(super) &'static str);

impl Class for Part {
    const ID: ClassId = ClassId(1, 1);
    const NAME: &str = "Part";

    fn label(&self) -> Option<String> {
        Some(self.0.to_owned())
    }

    fn same_data(&self, other: &Self) -> Option<bool> {
        Some(self.0 == other.0)
    }
}

/// An object that knows others only by handles in its data.
#[derive(Clone, Debug)]
pub(super) struct Roster(pub(super) Vec<AnyHandle>);

impl Class for Roster {
    const ID: ClassId = ClassId(1, 20);
    const NAME: &str = "Roster";

    fn visit_handles(&mut self, visitor: &mut HandleVisitor) {
        self.0.iter_mut().for_each(|handle| visitor.visit(handle));
    }
}

/// A new graph of unlinked parts.
pub(super) fn parts<const N: usize>(names: [&'static str; N]) -> (Graph, [Handle<Part>; N]) {
    let mut graph = Graph::new();
    let handles = names.map(|name| graph.add(Part(name)));
    (graph, handles)
}

/// A graph in which `top` owns `left` and `right`, which both own `bottom`.
pub(super) fn diamond() -> (Graph, [Handle<Part>; 4]) {
    let (mut graph, [top, left, right, bottom]) = parts(["top", "left", "right", "bottom"]);
    own(
        &mut graph,
        [(top, left), (top, right), (left, bottom), (right, bottom)],
    );
    (graph, [top, left, right, bottom])
}

/// Adds a strong link for each (maker, target).
pub(super) fn own<H: Into<AnyHandle>>(graph: &mut Graph, links: impl IntoIterator<Item = (H, H)>) {
    for (maker, target) in links {
        graph.push_slot(maker, Link::strong(target)).unwrap();
    }
}

/// The targets of the object's direct slots, then of its indirect ones. None may be null.
pub(super) fn targets(graph: &Graph, maker: impl Into<AnyHandle>) -> Vec<AnyHandle> {
    graph
        .links(maker)
        .unwrap()
        .map(|(_, link)| link.target.unwrap())
        .collect()
}

/// The dump of a graph that must be valid.
pub(super) fn checked(graph: &Graph) -> String {
    graph.validate().unwrap();
    graph.dump()
}

/// The error of an edit that must fail, and change neither the graph nor its history.
pub(super) fn refused<T: Debug>(
    graph: &mut Graph,
    edit: impl FnOnce(&mut Graph) -> Result<T, GraphError>,
) -> GraphError {
    let state = |graph: &Graph| (checked(graph), graph.objects(), graph.undo_names().len());
    let before = state(graph);
    let error = edit(graph).unwrap_err();
    assert_eq!(state(graph), before);
    error
}
