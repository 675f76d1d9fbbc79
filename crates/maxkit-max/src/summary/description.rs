use super::property_set::{PropertySet, padded_string};
use super::release::Release;
use crate::storage::{Budget, Container, Damage};

const STREAM: &str = "\u{5}DocumentSummaryInformation";
const HEADINGS: u32 = 12;
const LINES: u32 = 13;

// Headings are localised, so groups and lines are known by their place.
const GENERAL_GROUP: usize = 0;
const TOTALS_GROUP: usize = 1;
const DEPENDENCY_GROUP: usize = 3;
const PROGRAM_LINE: usize = 0;
const SAVED_AS_LINE: usize = 3;
const VERTEX_LINE: usize = 0;

/// The memory that a listed file takes beside its name.
const DEPENDENCY_BYTES: usize = 256;

/// The text that 3ds Max shows under File Properties.
#[derive(Default)]
pub(crate) struct Description {
    pub(crate) release: Option<Release>,
    /// The vertices of all nodes, as 3ds Max counted them.
    pub(crate) vertex_total: Option<u64>,
    /// The names of external files, mostly without their folders.
    pub(crate) dependencies: Vec<String>,
}

impl Description {
    /// The description only repeats what the scene says, so damage to it costs nothing.
    pub(crate) fn of(container: &mut Container<'_>, budget: &Budget) -> Self {
        let stream = container.stream(STREAM, budget).ok().flatten();
        let description = stream.and_then(|stream| Self::read(&stream, budget).ok());
        description.unwrap_or_default()
    }

    fn read(stream: &[u8], budget: &Budget) -> Result<Self, Damage> {
        let set = PropertySet::new(stream)?;
        let mut description = Self::default();
        let (Some(mut headings), Some(mut lines)) = (set.value(HEADINGS)?, set.value(LINES)?)
        else {
            return Ok(description);
        };
        let encoding = set.encoding()?;
        let decode = |bytes| {
            let (text, _) = encoding.decode_without_bom_handling(bytes);
            text.trim_end_matches('\0').to_owned()
        };
        let group_count = headings.u32()? as usize / 2;
        lines.u32()?;
        for group in 0..group_count.min(DEPENDENCY_GROUP + 1) {
            let _heading_type = headings.u32()?;
            padded_string(&mut headings)?;
            let _count_type = headings.u32()?;
            for line in 0..headings.u32()? as usize {
                let bytes = padded_string(&mut lines)?;
                match (group, line) {
                    (GENERAL_GROUP, PROGRAM_LINE | SAVED_AS_LINE) => {
                        description.release =
                            Release::named_in(&decode(bytes)).or(description.release);
                    }
                    (TOTALS_GROUP, VERTEX_LINE) => {
                        description.vertex_total = last_number(&decode(bytes));
                    }
                    (DEPENDENCY_GROUP, _) if budget.remaining() > 0 => {
                        budget.owe(DEPENDENCY_BYTES);
                        description.dependencies.push(decode(bytes));
                    }
                    _ => {}
                }
            }
        }
        Ok(description)
    }
}

/// The number that ends a line such as "Vertices: 530", in any language.
fn last_number(line: &str) -> Option<u64> {
    let (_, number) = line.rsplit_once([':', '\u{FF1A}'])?;
    number.trim().parse().ok()
}
