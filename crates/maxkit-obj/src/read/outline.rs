//! Which faces make an object.

use std::ops::Range;

use crate::layout::Heading;
use crate::parse::{ObjFile, Run, State, Strand};
use crate::pool::{PerPool, Pool};

/// An object that is yet to be given its points.
pub(super) struct Outline {
    pub(super) name: String,
    pub(super) heading: Heading,
    pub(super) runs: Vec<Run>,
    pub(super) strands: Vec<Strand>,
    /// The points that are its own even if no face uses them.
    pub(super) declared: PerPool<Range<u32>>,
}

impl Outline {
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
pub(super) fn outlines(file: &mut ObjFile, default_name: &str) -> Vec<Outline> {
    let runs = std::mem::take(&mut file.runs);
    let mut outlines = if file.sections.is_empty() {
        by_group(file, runs, default_name)
    } else {
        by_section(file, runs, default_name)
    };
    if outlines.is_empty() && !file.pools[Pool::Positions].is_empty() {
        outlines.push(Outline::implied(default_name));
    }
    outlines
}

/// An object for each `o`, and one for any faces before the first.
fn by_section(file: &mut ObjFile, runs: Vec<Run>, default_name: &str) -> Vec<Outline> {
    let mut outlines = vec![Outline::implied(default_name)];
    outlines.extend(file.sections.drain(..).map(|section| Outline {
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
        outlines[slot(run.state.section)].runs.push(run);
    }
    for strand in file.strands.drain(..) {
        outlines[slot(strand.state.section)].strands.push(strand);
    }
    if outlines[0].states().next().is_none() {
        outlines.remove(0);
    }
    outlines
}

/// An object for each `g`, which is how 3ds Max and Maya write them. Groups that share a vertex
/// are parts of one surface, and stay one object.
fn by_group(file: &mut ObjFile, runs: Vec<Run>, default_name: &str) -> Vec<Outline> {
    let mut surfaces = Surfaces::of(file, &runs);
    let mut places = vec![None; file.groups.len() + 1];
    let mut outlines = Vec::new();
    let mut place = |outlines: &mut Vec<Outline>, state: State| {
        *places[surfaces.find(slot(state.group))].get_or_insert_with(|| {
            outlines.push(Outline::implied(default_name));
            outlines.len() - 1
        })
    };
    for run in runs {
        let place = place(&mut outlines, run.state);
        outlines[place].runs.push(run);
    }
    for strand in file.strands.drain(..) {
        let place = place(&mut outlines, strand.state);
        outlines[place].strands.push(strand);
    }
    let is_alone = outlines.len() == 1;
    for outline in &mut outlines {
        let groups = || outline.states().map(|state| state.group);
        let Some(group) = groups().flatten().next() else {
            continue;
        };
        let name = &file.groups[group as usize];
        if groups().all(|other| other == Some(group)) {
            (outline.name, outline.heading) = (name.clone(), Heading::Group);
        } else if !is_alone {
            (outline.name, outline.heading) = (name.clone(), Heading::Implied(name.clone()));
        }
    }
    outlines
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
