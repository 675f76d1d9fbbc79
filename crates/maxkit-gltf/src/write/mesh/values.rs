//! The value of an attribute at each of glTF's vertices.

use std::rc::Rc;

use maxkit_bake::triangles::SplitVertices;
use maxkit_math::Point3;
use maxkit_mesh::CornerValues;

pub(super) struct Reader {
    vertices: Rc<SplitVertices>,
    source: Source,
    filler: Point3,
}

enum Source {
    Positions,
    PerVertex(CornerValues),
    PerCorner(CornerValues),
    Nothing,
}

impl Reader {
    /// Reads an attribute that was split by, and gives `filler` for a vertex without a value.
    pub(super) fn new(
        vertices: &Rc<SplitVertices>,
        attribute: Option<&CornerValues>,
        filler: Point3,
    ) -> Self {
        let source = match attribute.cloned() {
            Some(it) if vertices.is_per_vertex(&it) => Source::PerVertex(it),
            Some(it) => Source::PerCorner(it),
            None => Source::Nothing,
        };
        Self {
            vertices: vertices.clone(),
            source,
            filler,
        }
    }

    pub(super) fn positions(vertices: &Rc<SplitVertices>) -> Self {
        Self {
            vertices: vertices.clone(),
            source: Source::Positions,
            filler: Point3::ZERO,
        }
    }

    #[inline(always)]
    pub(super) fn at(&self, vertex: u32) -> Point3 {
        let value = match &self.source {
            Source::PerCorner(values) => self.vertices.corner(vertex).and_then(|it| values.get(it)),
            _ => self.in_a_row().get(self.vertices.source(vertex)).copied(),
        };
        value.unwrap_or(self.filler)
    }

    /// The values of the mesh's own vertices, as far as they lie in that order.
    #[inline(always)]
    pub(super) fn in_a_row(&self) -> &[Point3] {
        match &self.source {
            Source::Positions => self.vertices.mesh().positions(),
            Source::PerVertex(values) => values.values(),
            Source::PerCorner(_) | Source::Nothing => &[],
        }
    }
}
