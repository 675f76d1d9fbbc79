use std::sync::Arc;

use crate::array::check_indices;
use crate::error::MeshError;
use crate::mesh::Mesh;
use crate::selection::Selection;

/// # Selection
impl Mesh {
    /// What is selected. Lists are in ascending order without repeats, and an edge has its lower
    /// vertex first.
    pub fn selection(&self) -> &Selection {
        static OBJECT: Selection = Selection::Object;
        self.selection.as_deref().unwrap_or(&OBJECT)
    }

    /// Selects elements, given in any order. The mesh's own methods take no notice of the
    /// selection; it is for the modifiers that the mesh is handed to.
    ///
    /// # Errors
    ///
    /// If a vertex or a face does not exist.
    pub fn set_selection(&mut self, mut selection: Selection) -> Result<(), MeshError> {
        match &mut selection {
            Selection::Object => {}
            Selection::Vertices(vertices) => {
                check_indices("the selection", "vertex", vertices, self.vertex_count())?;
                sort_unique(vertices);
            }
            Selection::Edges(edges) => {
                let ends = edges.as_flattened();
                check_indices("the selection", "vertex", ends, self.vertex_count())?;
                for ends in &mut *edges {
                    let [a, b] = *ends;
                    *ends = [a.min(b), a.max(b)];
                }
                sort_unique(edges);
            }
            Selection::Faces(faces) => {
                check_indices("the selection", "face", faces, self.face_count())?;
                sort_unique(faces);
            }
        }
        self.selection = (selection != Selection::Object).then(|| Arc::new(selection));
        Ok(())
    }

    /// For each vertex, whether it is selected or belongs to a selected edge or face. At the
    /// object level all are.
    pub fn selected_vertices(&self) -> Vec<bool> {
        let mut is_selected = vec![self.selection.is_none(); self.vertex_count()];
        let mut select = |vertices: &[u32]| {
            for &vertex in vertices {
                is_selected[vertex as usize] = true;
            }
        };
        match self.selection() {
            Selection::Object => {}
            Selection::Vertices(vertices) => select(vertices),
            Selection::Edges(edges) => select(edges.as_flattened()),
            Selection::Faces(faces) => {
                for &face in faces {
                    select(&self.corners()[self.topology.corner_range(face as usize)]);
                }
            }
        }
        is_selected
    }
}

fn sort_unique<T: Ord>(items: &mut Vec<T>) {
    items.sort_unstable();
    items.dedup();
}
