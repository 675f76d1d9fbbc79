use maxkit_geometry::edit::Element;

/// The kind of element that an object or a modifier selects, or `None` for the whole object.
#[derive(Clone, Copy, Default)]
pub(crate) struct SelectionLevel(pub(crate) Option<Element>);

impl SelectionLevel {
    /// From the numbers of a class that edits triangles: vertex, edge, face, polygon, element.
    pub(crate) fn of_triangles(code: i32) -> Self {
        Self::of_polygons(if code == 3 { 4 } else { code })
    }

    /// From the numbers of a class that edits polygons: vertex, edge, border, polygon, element.
    pub(crate) fn of_polygons(code: i32) -> Self {
        Self(match code {
            1 => Some(Element::Vertex),
            2 | 3 => Some(Element::Edge),
            4 | 5 => Some(Element::Face),
            _ => None,
        })
    }
}
