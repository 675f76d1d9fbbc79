//! From OBJ's smoothing numbers, of which there may be any amount, to a mesh's 32 groups.

use std::collections::HashMap;

use maxkit_mesh::{CornerValues, Mesh, MeshError, SmoothingGroups};

use crate::parse::Run;

pub(super) struct Smoothing<'a> {
    runs: &'a [Run],
    /// The place of each number but 0 among the object's numbers.
    places: HashMap<i64, usize>,
}

impl<'a> Smoothing<'a> {
    pub(super) fn of(runs: &'a [Run]) -> Self {
        let numbers = runs
            .iter()
            .map(|run| run.state.smoothing)
            .filter(|&number| number != 0);
        let are_groups = numbers.clone().all(|number| (1..=32).contains(&number));
        let mut places = HashMap::new();
        for number in numbers {
            let place = if are_groups {
                number as usize - 1
            } else {
                places.len()
            };
            places.entry(number).or_insert(place);
        }
        Self { runs, places }
    }

    pub(super) fn is_used(&self) -> bool {
        !self.places.is_empty()
    }

    /// Whether some numbers had to share a group, so that only explicit normals keep them apart.
    pub(super) fn overflows(&self) -> bool {
        self.places.len() > 32
    }

    pub(super) fn groups(&self, run: &Run) -> SmoothingGroups {
        let place = self.places.get(&run.state.smoothing);
        SmoothingGroups::from_bits(place.map_or(0, |place| 1 << (place % 32)))
    }

    /// The normals that the numbers call for. The mesh has its groups and no explicit normals.
    pub(super) fn normals(&self, mesh: &Mesh) -> Result<CornerValues, MeshError> {
        if !self.overflows() {
            return mesh.try_corner_normals();
        }
        // Tear the mesh apart between numbers.
        let mut positions = Vec::new();
        let mut copies = HashMap::new();
        let numbers = self
            .runs
            .iter()
            .flat_map(|run| run.corners.clone().map(|_| run.state.smoothing));
        let copy = |(&vertex, number): (&u32, i64)| {
            *copies.entry((vertex, number)).or_insert_with(|| {
                positions.push(mesh.positions()[vertex as usize]);
                positions.len() as u32 - 1
            })
        };
        let corners: Vec<u32> = mesh.corners().iter().zip(numbers).map(copy).collect();
        let mut torn = Mesh::from_polygons(positions, &Vec::from_iter(mesh.degrees()), corners)?;
        torn.set_smoothing_groups(mesh.smoothing_groups().unwrap_or_default())?;
        torn.try_corner_normals()
    }
}
