use std::sync::Arc;

use maxkit_containers::Array;

use crate::array::{check_indices, check_len, share};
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
    /// selection; it is for the modifiers that the mesh is handed to. Soft weights are dropped.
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
        self.soft_selection = None;
        Ok(())
    }

    /// How strongly deformers move each vertex, if the selection fades out.
    #[doc(alias = "getVSelectionWeights")]
    pub fn soft_selection(&self) -> Option<&[f32]> {
        self.soft_selection.as_deref().map(|weights| &weights[..])
    }

    /// Gives each vertex a weight, which deformers use in place of the selection.
    ///
    /// # Errors
    ///
    /// Unless there is one finite weight for each vertex.
    pub fn set_soft_selection(&mut self, weights: impl Into<Array<f32>>) -> Result<(), MeshError> {
        let weights = share(weights);
        check_len("weights", self.vertex_count(), weights.len())?;
        if let Some(index) = weights.iter().position(|weight| !weight.is_finite()) {
            let what = "weight";
            return Err(MeshError::NotFinite { what, index });
        }
        self.soft_selection = Some(weights);
        Ok(())
    }

    /// The [soft weights](Self::soft_selection), or else 1 for each
    /// [selected vertex](Self::selected_vertices) and 0 for the others.
    pub fn selection_weights(&self) -> Vec<f32> {
        match self.soft_selection() {
            Some(weights) => weights.to_vec(),
            None => self
                .selected_vertices()
                .into_iter()
                .map(f32::from)
                .collect(),
        }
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
