//! Statements one by one, and the state that `o`, `g`, `usemtl` and `s` set.

use std::collections::HashMap;

use maxkit_io::{Error, UpAxis, Warning};
use maxkit_mesh::StrandKind;

use super::fault::{Fault, push};
use super::file::{Run, Section, State};
use super::geometry::Geometry;
use super::notices::Notice;
use crate::pool::{PerPool, Pool};
use crate::text::{self, CodePage, LONGEST_NAME, Words, parse_float, quoted};

/// What Blender writes for faces without a material.
pub(crate) const NO_MATERIAL: &str = "(null)";

const MOST_COMMENTS: usize = 200;

pub(super) struct Parser {
    pub(super) geometry: Geometry,
    /// Whether there have been only comments so far.
    pub(super) is_at_top: bool,
    state: State,
    group_has_faces: bool,
    most_names: u64,
    /// Text stays as bytes until all of it is there to tell its encoding.
    objects: Vec<Vec<u8>>,
    comments: Vec<Vec<u8>>,
    groups: Names,
    materials: Names,
    libraries: Names,
}

/// Distinct names, numbered as they first appear.
#[derive(Default)]
struct Names {
    list: Vec<Vec<u8>>,
    numbers: HashMap<Vec<u8>, u32>,
}

impl Names {
    fn number(&mut self, name: &[u8]) -> u32 {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.to_vec(), self.list.len() as u32);
            self.list.push(name.to_vec());
            self.list.len() as u32 - 1
        })
    }
}

impl Parser {
    pub(super) fn new(up: UpAxis, most_names: u64) -> Self {
        Self {
            geometry: Geometry::new(up),
            is_at_top: true,
            state: State::default(),
            group_has_faces: false,
            most_names,
            objects: Vec::new(),
            comments: Vec::new(),
            groups: Names::default(),
            materials: Names::default(),
            libraries: Names::default(),
        }
    }

    pub(super) fn statement(&mut self, text: &[u8]) -> Result<(), Fault> {
        let mut words = Words::new(text);
        let keyword = words.keyword();
        let mut lower_case = [0; 8];
        let lower_case = &mut lower_case[..keyword.len().min(8)];
        lower_case.copy_from_slice(&keyword[..lower_case.len()]);
        lower_case.make_ascii_lowercase();
        self.is_at_top &= matches!(keyword, [] | [b'#', ..]);
        match &*lower_case {
            b"v" => self.geometry.point(Pool::Positions, words)?,
            b"vt" => self.geometry.point(Pool::Uvws, words)?,
            b"vn" => self.geometry.point(Pool::Normals, words)?,
            b"f" | b"fo" => self.start_faces().face(words)?,
            b"l" => self.strand(StrandKind::Path, words)?,
            b"p" => self.strand(StrandKind::Points, words)?,
            b"s" => self.smoothing(words)?,
            b"o" | b"g" | b"usemtl" | b"mtllib" => self.naming(lower_case, words.rest)?,
            b"#mrgb" => self.geometry.notice(Notice::Polypaint),
            [b'#', ..] if self.is_at_top && self.comments.len() < MOST_COMMENTS => {
                let comment = keyword[1..].iter().chain(words.rest).take(LONGEST_NAME);
                self.comments.push(comment.copied().collect());
            }
            [] | [b'#', ..] => {}
            _ => {
                let notice = Notice::of_keyword(keyword).ok_or_else(|| not_a_statement(keyword))?;
                self.geometry.notice(notice);
            }
        }
        Ok(())
    }

    pub(super) fn start_faces(&mut self) -> &mut Geometry {
        if !self.group_has_faces {
            self.end_declarations();
            (self.group_has_faces, self.is_at_top) = (true, false);
        }
        &mut self.geometry
    }

    /// Closes what is open and decodes the names. Returns the warning of a guessed encoding.
    pub(super) fn finish(&mut self, code_page: &mut CodePage) -> Result<Option<Warning>, Error> {
        let last_line = self.geometry.line;
        self.end_run().map_err(|fault| fault.on_line(last_line))?;
        self.end_declarations();
        let lists = [
            &self.objects,
            &self.groups.list,
            &self.materials.list,
            &self.libraries.list,
        ];
        let guess = code_page.learn(lists.into_iter().flatten().map(Vec::as_slice));
        let decode = |list: &Vec<Vec<u8>>| {
            Vec::from_iter(list.iter().map(|name| code_page.decode(name).into_owned()))
        };
        let (file, mut objects) = (&mut self.geometry.file, decode(&self.objects));
        [file.groups, file.materials, file.libraries] = [lists[1], lists[2], lists[3]].map(decode);
        text::drop_comments(&mut objects);
        text::drop_comments(&mut file.groups);
        for (section, name) in file.sections.iter_mut().zip(objects) {
            section.name = name;
        }
        file.comments = decode(&self.comments);
        Ok(guess)
    }

    fn strand(&mut self, kind: StrandKind, words: Words<'_>) -> Result<(), Fault> {
        let state = self.state;
        self.start_faces().strand(kind, state, words)
    }

    fn smoothing(&mut self, mut words: Words<'_>) -> Result<(), Fault> {
        let is_given = words.has_value();
        let word = { words }.word();
        let whole = || parse_float(word).filter(|number| number.fract() == 0.0);
        let number = words.integer().filter(|_| words.is_between_values());
        let number = match number.or_else(|| whole().map(|number| number as i64)) {
            Some(number) => number,
            None if word.eq_ignore_ascii_case(b"on") => 1,
            None if !is_given || word.eq_ignore_ascii_case(b"off") => 0,
            None => {
                self.geometry.notice(Notice::Smoothing);
                0
            }
        };
        self.end_run()?;
        self.state.smoothing = number;
        Ok(())
    }

    fn naming(&mut self, keyword: &[u8], rest: &[u8]) -> Result<(), Fault> {
        let name = match keyword {
            b"usemtl" => rest.trim_ascii(),
            b"mtllib" => text::file_name(rest),
            _ => text::name(rest),
        };
        if name.len() > LONGEST_NAME {
            return Err(format!("the name is longer than {LONGEST_NAME} bytes").into());
        }
        self.end_run()?;
        let given = Some(name).filter(|name| !name.is_empty());
        match keyword {
            b"o" => self.start_section(name)?,
            b"g" => {
                self.state.group = given.map(|name| self.groups.number(name));
                self.group_has_faces = false;
            }
            b"usemtl" => {
                let is_material = text::name(name) != NO_MATERIAL.as_bytes();
                self.state.material = is_material.then(|| self.materials.number(name));
            }
            _ => drop(given.map(|name| self.libraries.number(name))),
        }
        self.check_name_count()
    }

    fn start_section(&mut self, name: &[u8]) -> Result<(), Fault> {
        self.end_declarations();
        // A group ends with its object, but some programs write the `g` just before the `o`.
        if std::mem::take(&mut self.group_has_faces) {
            self.state.group = None;
        }
        let file = &mut self.geometry.file;
        self.state.section = Some(file.sections.len() as u32);
        let declared = PerPool::from_fn(|pool| file.pools[pool].len() as u32..u32::MAX);
        self.objects.push(name.to_vec());
        let name = String::new();
        push(&mut file.sections, Section { name, declared })
    }

    /// Closes the last section's own points, if they are still open.
    fn end_declarations(&mut self) {
        let file = &mut self.geometry.file;
        if let Some(section) = file.sections.last_mut() {
            for pool in Pool::ALL {
                let end = &mut section.declared[pool].end;
                *end = (*end).min(file.pools[pool].len() as u32);
            }
        }
    }

    /// Records the state of the faces since the last call.
    fn end_run(&mut self) -> Result<(), Fault> {
        let file = &mut self.geometry.file;
        let (faces, corners) = file
            .runs
            .last()
            .map_or((0, 0), |run| (run.faces.end, run.corners.end));
        let run = Run {
            state: self.state,
            faces: faces..file.degrees.len(),
            corners: corners..file.corners[Pool::Positions].len(),
        };
        match file.runs.last_mut() {
            _ if run.faces.is_empty() => {}
            Some(last) if last.state == run.state => {
                (last.faces.end, last.corners.end) = (run.faces.end, run.corners.end);
            }
            _ => push(&mut file.runs, run)?,
        }
        Ok(())
    }

    fn check_name_count(&self) -> Result<(), Fault> {
        let (file, limit) = (&self.geometry.file, self.most_names);
        let lists = [&self.groups, &self.materials, &self.libraries].map(|names| names.list.len());
        if lists
            .into_iter()
            .chain([file.sections.len()])
            .any(|count| count as u64 > limit)
        {
            let cause = format!("the objects, groups or materials are past the limit of {limit}");
            return Err(Fault::limit(cause));
        }
        Ok(())
    }
}

pub(super) fn not_a_statement(keyword: &[u8]) -> Fault {
    format!("{} is not an OBJ statement", quoted(keyword)).into()
}
