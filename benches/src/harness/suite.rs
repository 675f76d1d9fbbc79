use std::fmt;

use criterion::Criterion;

use super::job::Job;
use super::options::Filter;
use super::report::{Comparison, Cost, Report, SCALE_FACTOR, Scaling};
use super::row::{Measure, Row};
use super::timing::{Timer, interleave};

/// A function that offers rows to a suite.
pub type Rows = fn(&mut Suite);

/// Takes rows, and runs those that this run has selected.
#[derive(Debug)]
pub struct Suite {
    pass: Pass,
    filter: Filter,
    area: &'static str,
    pub(super) report: Report,
    /// Selected rows that this pass ran.
    pub(super) ran: usize,
    /// Selected rows that need the counting allocator, which this pass lacks.
    pub(super) deferred: usize,
}

/// What one process does with the rows.
pub(super) enum Pass {
    Check,
    Time,
    Heap,
    Scale,
    Criterion(Box<Criterion>),
}

impl fmt::Debug for Pass {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("Pass")
            .field(&std::mem::discriminant(self))
            .finish()
    }
}

impl Suite {
    pub(super) fn new(pass: Pass, filter: Filter) -> Self {
        Self {
            pass,
            filter,
            area: "",
            report: Report::default(),
            ran: 0,
            deferred: 0,
        }
    }

    /// Takes `rows` under the name `area`.
    pub fn area(&mut self, area: &'static str, rows: Rows) {
        self.area = area;
        rows(self);
    }

    /// Adds a comparison. `prepare` makes the input and ends with [`Race::run`].
    pub fn compare(&mut self, row: Row, prepare: impl FnOnce(Race<'_>) -> Done) {
        let label = format!("{}: {} beside {}", self.area, row.work, row.peer);
        if !self.filter.selects(&label) {
            return;
        }
        match (&self.pass, row.measure.counts_bytes()) {
            (Pass::Check, _) | (Pass::Time | Pass::Criterion(_), false) | (Pass::Heap, true) => {
                self.ran += 1;
                prepare(Race {
                    suite: self,
                    row,
                    label,
                });
            }
            (Pass::Time, true) => self.deferred += 1,
            _ => {}
        }
    }

    /// Adds a job for `--scale`. `prepare` is called with `size` and then with ten times that; it
    /// makes an input of the size given and ends with [`Gauge::run`].
    pub fn scale(
        &mut self,
        work: impl Into<String>,
        size: usize,
        mut prepare: impl FnMut(usize, Gauge<'_>) -> Done,
    ) {
        let (area, work) = (self.area, work.into());
        if matches!(self.pass, Pass::Scale) && self.filter.selects(&format!("{area}: {work}")) {
            let [usual, larger] = [size, size * SCALE_FACTOR].map(|size| {
                let mut cost = Cost::default();
                prepare(size, Gauge { cost: &mut cost });
                cost
            });
            self.ran += 1;
            self.report.scalings.push(Scaling {
                area,
                work,
                size,
                usual,
                larger,
            });
        }
    }
}

/// Proof that a row's closure ran its jobs.
#[derive(Debug)]
pub struct Done(());

/// Runs the two sides of a comparison.
#[derive(Debug)]
pub struct Race<'a> {
    suite: &'a mut Suite,
    row: Row,
    label: String,
}

impl Race<'_> {
    /// Measures both sides, if `same` holds for their first outputs. If not, the run fails.
    pub fn run<A: Job, B: Job>(
        self,
        mut ours: A,
        mut peer: B,
        same: impl FnOnce(&A::Output, &B::Output) -> bool,
    ) -> Done {
        if !same(&ours.output(), &peer.output()) {
            self.suite.report.mismatches.push(self.label);
            return Done(());
        }
        match (&self.suite.pass, self.row.measure) {
            (Pass::Check, _) => {}
            (_, Measure::PeakHeap) => {
                self.record([ours.heap().peak as f64, peer.heap().peak as f64])
            }
            (_, Measure::RetainedHeap) => {
                self.record([ours.heap().retained as f64, peer.heap().retained as f64])
            }
            _ => self.time([&mut |count| ours.time(count), &mut |count| peer.time(count)]),
        }
        Done(())
    }

    fn time(self, timers: [Timer<'_>; 2]) {
        let Pass::Criterion(criterion) = &mut self.suite.pass else {
            return self.record(interleave(timers));
        };
        let mut group = criterion.benchmark_group(self.label);
        for (side, timer) in ["maxkit", "peer"].into_iter().zip(timers) {
            group.bench_function(side, |bencher| bencher.iter_custom(&mut *timer));
        }
    }

    fn record(self, [ours, peer]: [f64; 2]) {
        let area = self.suite.area;
        self.suite.report.comparisons.push(Comparison {
            area,
            row: self.row,
            ours,
            peer,
        });
    }
}

/// Runs a scaling job at one size.
#[derive(Debug)]
pub struct Gauge<'a> {
    cost: &'a mut Cost,
}

impl Gauge<'_> {
    /// Measures the time and the peak heap of `job`.
    pub fn run(self, mut job: impl Job) -> Done {
        let peak_bytes = job.heap().peak as f64;
        let [seconds] = interleave([&mut |count| job.time(count)]);
        *self.cost = Cost {
            seconds,
            peak_bytes,
        };
        Done(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::job::job;
    use super::*;

    #[test]
    fn sides_that_disagree_are_reported_and_not_measured() {
        let mut suite = Suite::new(Pass::Time, Filter::default());
        suite.area("sums", |suite| {
            suite.compare(Row::new("add", "abacus"), |race| {
                race.run(job(|| 4), job(|| 5), |a, b| a == b)
            });
        });
        assert_eq!(suite.report.mismatches, ["sums: add beside abacus"]);
        assert!(suite.report.comparisons.is_empty());
    }
}
