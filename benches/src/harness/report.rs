use std::fmt;

use super::row::{Measure, Row, Target};

/// How many times larger the second run of a scaling job is.
pub(super) const SCALE_FACTOR: usize = 10;
/// The growth that still counts as linear, allowing for noise and for steps in capacity.
const LINEAR_GROWTH: f64 = 12.0;

/// The results of a run, which display as Markdown tables.
#[derive(Debug, Default)]
pub(super) struct Report {
    pub(super) comparisons: Vec<Comparison>,
    pub(super) scalings: Vec<Scaling>,
    /// The labels of the rows whose two sides computed different things.
    pub(super) mismatches: Vec<String>,
}

/// A measured row, in seconds or bytes.
#[derive(Debug)]
pub(super) struct Comparison {
    pub(super) area: &'static str,
    pub(super) row: Row,
    pub(super) ours: f64,
    pub(super) peer: f64,
}

#[derive(Debug)]
pub(super) struct Scaling {
    pub(super) area: &'static str,
    pub(super) work: String,
    pub(super) size: usize,
    pub(super) usual: Cost,
    pub(super) larger: Cost,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cost {
    pub(super) seconds: f64,
    pub(super) peak_bytes: f64,
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (measure, title) in [
            (Measure::Time, "Time, one thread"),
            (Measure::ThreadedTime, "Time, threaded"),
            (Measure::PeakHeap, "Peak heap"),
            (Measure::RetainedHeap, "Retained heap"),
        ] {
            let rows = self
                .comparisons
                .iter()
                .filter(|result| result.row.measure == measure);
            table(
                out,
                title,
                "area | work | peer | ours | theirs | ratio | target | met",
                rows,
            )?;
        }
        let title = format!(
            "At {SCALE_FACTOR} times the size (linear: growth of at most {LINEAR_GROWTH}×)"
        );
        let columns = "area | work | size | time | growth | peak heap | growth | linear";
        table(out, &title, columns, self.scalings.iter())
    }
}

fn table(
    out: &mut fmt::Formatter<'_>,
    title: &str,
    columns: &str,
    rows: impl Iterator<Item = impl fmt::Display>,
) -> fmt::Result {
    for (index, row) in rows.enumerate() {
        if index == 0 {
            let rule = "---|".repeat(columns.split('|').count());
            writeln!(out, "\n### {title}\n\n| {columns} |\n|{rule}")?;
        }
        writeln!(out, "| {row} |")?;
    }
    Ok(())
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            area,
            ref row,
            ours,
            peer,
        } = *self;
        let (amount, noun): (fn(f64) -> String, _) = if row.measure.counts_bytes() {
            (bytes, "bytes")
        } else {
            (time, "time")
        };
        write!(
            out,
            "{area} | {} | {} | {} | {} | ",
            row.work,
            row.peer,
            amount(ours),
            amount(peer)
        )?;
        match row.target {
            Some(Target::TimesAsFast(_)) => write!(out, "{:.2}× as fast", peer / ours)?,
            _ => write!(out, "{:.2}× the {noun}", ours / peer)?,
        }
        match row.target {
            Some(target) => write!(out, " | {target} | {}", verdict(target.is_met(ours, peer))),
            None => write!(out, " | – | –"),
        }
    }
}

impl fmt::Display for Scaling {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            area,
            ref work,
            size,
            usual,
            larger,
        } = *self;
        let time_growth = larger.seconds / usual.seconds;
        // Work that allocates nothing at either size has not grown.
        let heap_growth = larger.peak_bytes.max(1.0) / usual.peak_bytes.max(1.0);
        write!(
            out,
            "{area} | {work} | {size} | {} → {} | {time_growth:.1}× | {} → {} | {heap_growth:.1}× | {}",
            time(usual.seconds),
            time(larger.seconds),
            bytes(usual.peak_bytes),
            bytes(larger.peak_bytes),
            verdict(time_growth.max(heap_growth) <= LINEAR_GROWTH),
        )
    }
}

fn verdict(met: bool) -> &'static str {
    if met { "yes" } else { "**no**" }
}

fn time(seconds: f64) -> String {
    with_unit(seconds * 1e9, ["ns", "µs", "ms", "s"])
}

fn bytes(count: f64) -> String {
    with_unit(count, ["B", "kB", "MB", "GB"])
}

/// Three significant digits, in whichever of `units`, a thousand apart, suits.
fn with_unit(mut value: f64, units: [&str; 4]) -> String {
    let mut unit = 0;
    while value >= 999.5 && unit + 1 < units.len() {
        value /= 1000.0;
        unit += 1;
    }
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$} {}", units[unit])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_shows_its_ratio_in_the_terms_of_its_target() {
        let line = |target| {
            let row = Row::new("work", "peer").target(target);
            Comparison {
                area: "area",
                row,
                ours: 0.5e-3,
                peer: 2e-3,
            }
            .to_string()
        };
        for (target, verdict) in [
            (Target::TimesAsFast(3.0), "4.00× as fast | 3× as fast | yes"),
            (
                Target::TimesAsFast(5.0),
                "4.00× as fast | 5× as fast | **no**",
            ),
            (Target::AtMost(1.1), "0.25× the time | at most 1.1× | yes"),
            (
                Target::AtMost(0.2),
                "0.25× the time | at most 0.2× | **no**",
            ),
        ] {
            assert_eq!(
                line(target),
                format!("area | work | peer | 500 µs | 2.00 ms | {verdict}")
            );
        }
    }
}
