//! `Array` beside `Vec`, and `MinHeap` beside `BinaryHeap`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hint::black_box;
use std::iter;

use maxkit_containers::{Array, MinHeap, Tab};

use crate::harness::{Measure, Row, Suite, Target, job, job_with_setup, rng};

const LEVEL: Target = Target::AtMost(1.1);

/// Offers the rows of the containers.
pub fn rows(suite: &mut Suite) {
    array_rows(suite);
    plain_data_rows(suite);
    heap_rows(suite, "1,000 u32", || numbers(1_000));
    heap_rows(suite, "100,000 u32", || numbers(100_000));
    heap_rows(suite, "10,000 (u32, u64)", || {
        numbers(10_000)
            .into_iter()
            .map(|rank| rank % 64)
            .zip(0u64..)
            .collect()
    });
    scaling_jobs(suite);
}

/// Adds a row that runs the same code on an `Array` and on a `Vec`, each a fresh copy of `$input`.
macro_rules! beside_vec {
    ($suite:ident, $work:expr, $input:expr, |$list:ident| $body:expr) => {
        $suite.compare(Row::new($work, "Vec").target(LEVEL), |race| {
            let input: Vec<_> = $input;
            race.run(
                job_with_setup(
                    || Array::from(input.clone()),
                    |mut $list| {
                        $body;
                        $list
                    },
                ),
                job_with_setup(
                    || input.clone(),
                    |mut $list| {
                        $body;
                        $list
                    },
                ),
                |ours, peer| ours == peer,
            )
        })
    };
}

fn array_rows(suite: &mut Suite) {
    for (name, count) in [("1,000", 1_000), ("100,000", 100_000)] {
        push_row(
            suite,
            Row::new(format!("push {name} u32, new list"), "Vec").target(LEVEL),
            count,
        );
        beside_vec!(
            suite,
            format!("push {name} u32, list passed in"),
            Vec::new(),
            |list| {
                for value in 0..count as u32 {
                    list.push(value);
                }
            }
        );
    }
    beside_vec!(
        suite,
        "insert 2,000 u32 in the middle",
        Vec::new(),
        |list| for value in 0..2_000u32 {
            list.insert(list.len() / 2, value);
        }
    );
    beside_vec!(
        suite,
        "remove 2,000 u32 from the middle",
        numbers(2_100),
        |list| for _ in 0..2_000 {
            black_box(list.remove(list.len() / 2));
        }
    );
    beside_vec!(suite, "sort 10,000 u32", numbers(10_000), |list| list
        .sort());
    clone_row(suite, "clone 10,000 u32", || numbers(10_000));
    clone_row(suite, "clone 1,000 String", || {
        numbers(1_000).iter().map(u32::to_string).collect()
    });

    push_row(
        suite,
        Row::new("push 100,000 u32", "Vec").measure(Measure::RetainedHeap),
        100_000,
    );
}

fn push_row(suite: &mut Suite, row: Row, count: usize) {
    suite.compare(row, |race| {
        let peer = job(|| {
            let mut vec = Vec::new();
            for value in 0..black_box(count) as u32 {
                vec.push(value);
            }
            vec
        });
        race.run(job(|| pushed(black_box(count))), peer, |ours, peer| {
            ours == peer
        })
    });
}

fn clone_row<T: Clone + PartialEq>(suite: &mut Suite, work: &str, input: fn() -> Vec<T>) {
    suite.compare(Row::new(work, "Vec").target(LEVEL), |race| {
        let (array, vec) = (Array::from(input()), input());
        race.run(
            job(|| black_box(&array).clone()),
            job(|| black_box(&vec).clone()),
            |ours, peer| ours == peer,
        )
    });
}

fn plain_data_rows(suite: &mut Suite) {
    let row = Row::new("find_bits, the last of 4,096 u32", "iter().position");
    suite.compare(row.target(Target::TimesAsFast(4.0)), |race| {
        let tab: Tab<u32> = (0..4_096).collect();
        race.run(
            job(|| black_box(&tab).find_bits(&black_box(4_095))),
            job(|| {
                let needle = black_box(4_095);
                black_box(&tab).iter().position(|&value| value == needle)
            }),
            |ours, peer| ours == peer,
        )
    });
    for (alignment, offset) in [("aligned", 0), ("unaligned", 1)] {
        for (name, count) in [("4,096", 4_096), ("1,000,000", 1_000_000)] {
            let row = Row::new(
                format!("from_bytes, {name} [u32; 3], {alignment}"),
                "copy to a Vec",
            );
            suite.compare(row.target(Target::AtMost(1.2)), |race| {
                let source = Tab::from(numbers(3 * count + 1));
                let bytes = &source.as_bytes()[offset..][..12 * count];
                race.run(
                    job(|| Tab::<[u32; 3]>::from_bytes(black_box(bytes))),
                    job(|| black_box(bytes).to_vec()),
                    |ours, peer| ours.as_ref().is_ok_and(|tab| tab.as_bytes() == peer),
                )
            });
        }
    }
}

fn heap_rows<T: Copy + Ord>(suite: &mut Suite, elements: &str, input: fn() -> Vec<T>) {
    let row = |work| Row::new(format!("MinHeap: {work} {elements}"), "BinaryHeap").target(LEVEL);
    suite.compare(row("push, then pop"), |race| {
        let input = input();
        let ours = job(|| {
            let mut heap = MinHeap::new();
            black_box(&input).iter().for_each(|&value| heap.push(value));
            iter::from_fn(|| heap.pop()).collect::<Vec<_>>()
        });
        let peer = job(|| {
            let mut heap = BinaryHeap::new();
            black_box(&input)
                .iter()
                .for_each(|&value| heap.push(Reverse(value)));
            iter::from_fn(|| Some(heap.pop()?.0)).collect::<Vec<_>>()
        });
        race.run(ours, peer, |ours, peer| ours == peer)
    });
    suite.compare(row("build from"), |race| {
        let input = input();
        race.run(
            job_with_setup(|| input.clone(), MinHeap::from),
            job_with_setup(
                || input.iter().copied().map(Reverse).collect::<Vec<_>>(),
                BinaryHeap::from,
            ),
            |ours, peer| {
                let ascending = peer.clone().into_sorted_vec().into_iter().rev();
                ours.clone().drain_sorted().map(Reverse).eq(ascending)
            },
        )
    });
}

fn scaling_jobs(suite: &mut Suite) {
    suite.scale("push u32", 100_000, |size, gauge| {
        gauge.run(job(|| pushed(size)))
    });
    suite.scale("from_bytes, u32", 1_000_000, |size, gauge| {
        let source = Tab::from(numbers(size));
        gauge.run(job(|| Tab::<u32>::from_bytes(black_box(source.as_bytes()))))
    });
    suite.scale("find_bits, u32", 4_096, |size, gauge| {
        let tab = Tab::filled(size, 1u32);
        gauge.run(job(|| black_box(&tab).find_bits(&0)))
    });
    suite.scale("MinHeap: build from u32", 100_000, |size, gauge| {
        let input = numbers(size);
        gauge.run(job(|| {
            black_box(&input).iter().copied().collect::<MinHeap<_>>()
        }))
    });
}

fn pushed(count: usize) -> Array<u32> {
    let mut array = Array::new();
    for value in 0..count as u32 {
        array.push(value);
    }
    array
}

fn numbers(count: usize) -> Vec<u32> {
    let mut rng = rng();
    iter::repeat_with(|| rng.u32(..)).take(count).collect()
}
