//! Which faces make an object.

use std::ops::Range;

use crate::layout::Heading;
use crate::parse::{ObjFile, Run, State, Strand};
use crate::pool::{PerPool, Pool};

/// An object that is yet to be given its points.
pub(super) struct ObjectFaces {
    pub(super) name: String,
    pub(super) heading: Heading,
    pub(super) runs: Vec<Run>,
    pub(super) strands: Vec<Strand>,
    /// The points that are its own even if no face uses them.
    pub(super) declared: PerPool<Range<u32>>,
}

impl ObjectFaces {
    /// The state of each run of faces, and then of each strand.
    pub(super) fn states(&self) -> impl Iterator<Item = State> + Clone {
        let of_strands = self.strands.iter().map(|strand| strand.state);
        self.runs.iter().map(|run| run.state).chain(of_strands)
    }

    fn implied(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            heading: Heading::Implied(name.to_owned()),
            runs: Vec::new(),
            strands: Vec::new(),
            declared: PerPool::default(),
        }
    }
}

/// Takes the file's runs of faces and divides them into objects.
pub(super) fn groupings(file: &mut ObjFile, default_name: &str) -> Vec<ObjectFaces> {
    let runs = std::mem::take(&mut file.runs);
    let mut groupings = if file.sections.is_empty() {
        by_group(file, runs, default_name)
    } else {
        by_section(file, runs, default_name)
    };
    if groupings.is_empty() && !file.pools[Pool::Positions].is_empty() {
        groupings.push(ObjectFaces::implied(default_name));
    }
    groupings
}

/// An object for each `o`, and one for any faces before the first.
fn by_section(file: &mut ObjFile, runs: Vec<Run>, default_name: &str) -> Vec<ObjectFaces> {
    let mut groupings = vec![ObjectFaces::implied(default_name)];
    groupings.extend(file.sections.drain(..).map(|section| ObjectFaces {
        name: if section.name.is_empty() {
            default_name.to_owned()
        } else {
            section.name
        },
        heading: Heading::Object,
        runs: Vec::new(),
        strands: Vec::new(),
        declared: section.declared,
    }));
    for run in runs {
        groupings[slot(run.state.section)].runs.push(run);
    }
    for strand in file.strands.drain(..) {
        groupings[slot(strand.state.section)].strands.push(strand);
    }
    if groupings[0].states().next().is_none() {
        groupings.remove(0);
    }
    groupings
}

/// An object for each `g`, which is how 3ds Max and Maya write them. Groups that share a vertex
/// are parts of one surface, and stay one object.
fn by_group(file: &mut ObjFile, runs: Vec<Run>, default_name: &str) -> Vec<ObjectFaces> {
    let mut surfaces = Surfaces::of(file, &runs);
    let mut places = vec![None; file.groups.len() + 1];
    let mut groupings = Vec::new();
    let mut place = |groupings: &mut Vec<ObjectFaces>, state: State| {
        *places[surfaces.find(slot(state.group))].get_or_insert_with(|| {
            groupings.push(ObjectFaces::implied(default_name));
            groupings.len() - 1
        })
    };
    for run in runs {
        let place = place(&mut groupings, run.state);
        groupings[place].runs.push(run);
    }
    for strand in file.strands.drain(..) {
        let place = place(&mut groupings, strand.state);
        groupings[place].strands.push(strand);
    }
    let is_alone = groupings.len() == 1;
    for grouping in &mut groupings {
        let groups = || grouping.states().map(|state| state.group);
        let Some(group) = groups().flatten().next() else {
            continue;
        };
        let name = &file.groups[group as usize];
        if groups().all(|other| other == Some(group)) {
            (grouping.name, grouping.heading) = (name.clone(), Heading::Group);
        } else if !is_alone {
            (grouping.name, grouping.heading) = (name.clone(), Heading::Implied(name.clone()));
        }
    }
    groupings
}

/// An index in which 0 stands for none.
fn slot(number: Option<u32>) -> usize {
    number.map_or(0, |number| number as usize + 1)
}

/// A union-find of the groups that share vertices.
struct Surfaces {
    parents: Vec<usize>,
}

impl Surfaces {
    fn of(file: &ObjFile, runs: &[Run]) -> Self {
        let mut this = Self {
            parents: (0..=file.groups.len()).collect(),
        };
        if runs.is_sorted_by(|a, b| a.state.group == b.state.group) {
            return this;
        }
        const NONE: u32 = u32::MAX;
        let mut last_group = vec![NONE; file.pools[Pool::Positions].len()];
        for run in runs {
            let group = slot(run.state.group);
            for &vertex in &file.corners[Pool::Positions][run.corners.clone()] {
                let other = std::mem::replace(&mut last_group[vertex as usize], group as u32);
                if other != NONE && other as usize != group {
                    let root = this.find(group);
                    this.parents[root] = this.find(other as usize);
                }
            }
        }
        this
    }

    fn find(&mut self, mut group: usize) -> usize {
        while self.parents[group] != group {
            self.parents[group] = self.parents[self.parents[group]];
            group = self.parents[group];
        }
        group
    }
}
