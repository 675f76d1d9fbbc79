//! From the text of an OBJ file to its lists. Blocks are scanned, on all cores if that is allowed,
//! and then merged in order.

mod cursor;
mod fault;
mod file;
mod geometry;
mod merge;
mod notices;
mod points;
mod scan;
mod statements;

use std::io::Read;

use maxkit_io::{Error, ErrorKind, ReadContext, Warning};

pub(super) use self::file::{MISSING, ObjFile, Run, State, Strand};
use self::scan::Scan;
pub(super) use self::statements::NO_MATERIAL;
use self::statements::{Parser, not_a_statement};
use crate::parallel::in_order;
use crate::pool::Pool;
use crate::text::{Blocks, CodePage};

pub(super) fn parse(
    source: impl Read,
    code_page: &mut CodePage,
    context: &mut ReadContext<'_>,
) -> Result<ObjFile, Error> {
    let up = context.options().obj_up;
    let mut parser = Parser::new(up, context.limits().objects);
    let scan = |block: Result<_, Error>| Ok(Scan::of(block?, up));
    in_order(
        Blocks::new(source)?,
        scan,
        |scan: Result<_, Error>| match scan {
            Ok(scan) => parser.add(&scan),
            Err(error) if error.kind() == ErrorKind::Invalid => {
                let line = parser.geometry.line + 1;
                Err(Error::new(error.kind(), format!("line {line}: {error}")))
            }
            Err(error) => Err(error),
        },
    )?;
    let guess = parser.finish(code_page)?;
    let (file, notices) = parser.geometry.finish()?;
    if file.pools[Pool::Positions].is_empty() {
        if let Some((line, keyword)) = notices.first_unknown() {
            return Err(not_a_statement(keyword).on_line(line));
        }
        context.warn(Warning::geometry("the file has no vertices"));
    }
    for warning in guess.into_iter().chain(notices.warnings()) {
        context.warn(warning);
    }
    Ok(file)
}
