//! From the text of an OBJ file to its lists.

mod fault;
mod file;
mod geometry;
mod omissions;

use std::io::Read;

use maxkit_io::{Error, ReadContext, Warning};

use self::fault::{Fault, push};
pub(super) use self::file::{MISSING, ObjFile, Run};
use self::file::{Section, State};
use self::geometry::Geometry;
use self::omissions::Omission;
use super::pool::{PerPool, Pool};
use super::text::{Lines, Words, decode_name, quoted};

/// What Blender writes for faces without a material.
pub(super) const NO_MATERIAL: &str = "(null)";

/// A name is repeated for each run of faces that has it, so its length multiplies the work.
const LONGEST_NAME: usize = 4096;

pub(super) fn parse(source: impl Read, context: &mut ReadContext<'_>) -> Result<ObjFile, Error> {
    let mut parser = Parser {
        geometry: Geometry::new(context.options().obj_up),
        state: State::default(),
        group_has_faces: false,
        most_names: context.limits().objects,
    };
    let mut lines = Lines::new(source)?;
    while let Some((line, text)) = lines.next()? {
        parser.geometry.line = line;
        parser
            .statement(text)
            .map_err(|fault| fault.on_line(line))?;
    }
    let last_line = parser.geometry.line;
    parser.end_run().map_err(|fault| fault.on_line(last_line))?;
    parser.end_declarations();

    let (file, omissions) = parser.geometry.finish()?;
    if file.pools[Pool::Positions].is_empty() {
        if let Some((line, keyword)) = omissions.first_unknown() {
            return Err(not_a_statement(keyword).on_line(line));
        }
        context.warn(Warning::geometry("the file has no vertices"));
    }
    omissions
        .warnings()
        .for_each(|warning| context.warn(warning));
    Ok(file)
}

struct Parser {
    geometry: Geometry,
    state: State,
    group_has_faces: bool,
    most_names: u64,
}

impl Parser {
    #[inline]
    fn statement(&mut self, text: &[u8]) -> Result<(), Fault> {
        match text {
            [b'v', b' ', rest @ ..] => self.geometry.point(Pool::Positions, Words::new(rest)),
            [b'v', b't', b' ', rest @ ..] => self.geometry.point(Pool::Uvws, Words::new(rest)),
            [b'v', b'n', b' ', rest @ ..] => self.geometry.point(Pool::Normals, Words::new(rest)),
            [b'f', b' ', rest @ ..] => self.face(Words::new(rest)),
            _ => self.other_statement(Words::new(text)),
        }
    }

    #[inline]
    fn face(&mut self, words: Words<'_>) -> Result<(), Fault> {
        if !self.group_has_faces {
            self.end_declarations();
            self.group_has_faces = true;
        }
        self.geometry.face(words)
    }

    #[inline(never)]
    fn other_statement(&mut self, mut words: Words<'_>) -> Result<(), Fault> {
        let keyword = words.keyword();
        let mut lower_case = [0; 8];
        let lower_case = &mut lower_case[..keyword.len().min(8)];
        lower_case.copy_from_slice(&keyword[..lower_case.len()]);
        lower_case.make_ascii_lowercase();
        let omission = match &*lower_case {
            b"v" => return self.geometry.point(Pool::Positions, words),
            b"vt" => return self.geometry.point(Pool::Uvws, words),
            b"vn" => return self.geometry.point(Pool::Normals, words),
            b"f" | b"fo" => return self.face(words),
            b"s" => return self.smoothing(words),
            b"o" | b"g" | b"usemtl" | b"mtllib" => {
                return self.naming(lower_case, &decode_name(words.rest));
            }
            b"#mrgb" => Omission::Polypaint,
            [] | [b'#', ..] => return Ok(()),
            _ => Omission::of_keyword(keyword).ok_or_else(|| not_a_statement(keyword))?,
        };
        self.geometry.omissions.add(omission, self.geometry.line);
        Ok(())
    }

    fn smoothing(&mut self, mut words: Words<'_>) -> Result<(), Fault> {
        let is_given = words.has_value();
        let word = { words }.word();
        let number = match words.integer().filter(|_| words.is_between_values()) {
            Some(number) => number,
            None if word.eq_ignore_ascii_case(b"on") => 1,
            None if !is_given || word.eq_ignore_ascii_case(b"off") => 0,
            None => return Err(format!("`s` takes a number or `off`, not {}", quoted(word)).into()),
        };
        self.end_run()?;
        self.state.smoothing = number;
        Ok(())
    }

    fn naming(&mut self, keyword: &[u8], name: &str) -> Result<(), Fault> {
        if name.len() > LONGEST_NAME {
            return Err(format!("the name is longer than {LONGEST_NAME} bytes").into());
        }
        self.end_run()?;
        let file = &mut self.geometry.file;
        let given = Some(name).filter(|name| !name.is_empty());
        match keyword {
            b"o" => self.start_section(name)?,
            b"g" => {
                self.state.group = given.map(|name| file.groups.number(name));
                self.group_has_faces = false;
            }
            b"usemtl" => {
                let given = given.filter(|&name| name != NO_MATERIAL);
                self.state.material = given.map(|name| file.materials.number(name));
            }
            _ => drop(given.map(|name| file.libraries.number(name))),
        }
        self.check_name_count()
    }

    fn start_section(&mut self, name: &str) -> Result<(), Fault> {
        self.end_declarations();
        // A group ends with its object, but some programs write the `g` just before the `o`.
        if std::mem::take(&mut self.group_has_faces) {
            self.state.group = None;
        }
        let file = &mut self.geometry.file;
        self.state.section = Some(file.sections.len() as u32);
        let declared = PerPool::from_fn(|pool| file.pools[pool].len() as u32..u32::MAX);
        let name = name.to_owned();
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
        let lists = [&file.groups, &file.materials, &file.libraries].map(|names| names.list.len());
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

fn not_a_statement(keyword: &[u8]) -> Fault {
    format!("{} is not an OBJ statement", quoted(keyword)).into()
}
