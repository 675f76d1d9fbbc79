//! Growable arrays with a plain-data fast path, and a min-heap.
//!
//! - [`Array`] has the abilities of the 3ds Max SDK's `Array` and of FCollada's `fm::vector`.
//! - [`Tab`] is an array of plain data, which can be viewed, cast, read and written as bytes.
//! - [`MinHeap`] is a priority queue that gives its least element first.
//!
//! # Why not a `Vec`?
//!
//! An `Array` is a `Vec` inside: it derefs to a slice and converts both ways without copying.
//! It adds:
//!
//! - a `try_` twin of each growing operation, so that a count from a damaged file is an
//!   [`Error`] and not the end of the process;
//! - control over spare capacity: growth by half, a grow length, and a [`Growth`] policy that
//!   bounds the slack;
//! - bulk inserts, and search, removal and replacement by value;
//! - construction from bytes at any alignment, casts, and a vectorised search.
//!
//! # Examples
//!
//! ## Edit a list of names
//!
//! ```
//! use maxkit_containers::Array;
//!
//! let mut names = Array::new();
//! names.push(String::from("Box01"));
//! let index = names.push(String::from("Teapot01"));
//!
//! assert_eq!(names.find("Teapot01"), Some(index));
//! assert!(names.remove_value("Box01"));
//! assert_eq!(names, ["Teapot01"]);
//! ```
//!
//! ## Load vertices from the middle of a file
//!
//! ```
//! use maxkit_containers::{Tab, array};
//!
//! let mut file = vec![b'V'];
//! file.extend(array![0.0f32, 1.0, 2.0, 3.0, 4.0, 5.0].as_bytes());
//!
//! let vertices = Tab::<[f32; 3]>::from_bytes(&file[1..])?;
//! assert_eq!(vertices[1], [3.0, 4.0, 5.0]);
//!
//! let error = Tab::<[f32; 3]>::from_bytes(&file).unwrap_err();
//! assert_eq!(error.to_string(), "25 bytes are not a whole number of 12-byte elements");
//! # Ok::<(), maxkit_containers::Error>(())
//! ```
//!
//! ## Survive an impossible count
//!
//! ```
//! use maxkit_containers::array;
//!
//! let mut weights = array![1.0f64, 0.5];
//! assert!(weights.try_resize(usize::MAX / 2, 0.0).is_err());
//! assert_eq!(weights, [1.0, 0.5]);
//! ```
//!
//! # Conventions
//!
//! - An operation has Rust's name where Rust has one, and otherwise the SDK's in snake case.
//!   Search these docs for an SDK name, such as `insertAt`, to find its counterpart.
//! - A method that returns an error leaves the elements and the capacity as they were. A value
//!   that was passed in is dropped; call [`Array::try_reserve`] first to keep it.
//! - A method with a `try_` twin panics where the twin returns an error. `Clone`, `From` and
//!   `FromIterator` treat a failed allocation as `Vec` does.
//! - If a `Clone`, `Drop` or comparison panics, the container stays usable and nothing is dropped
//!   twice.
//! - Bytes are in the machine's own byte order.
//!
//! # Costs
//!
//! For *n* elements, of which *k* are added or removed at index *i*:
//!
//! | operation | time |
//! |---|---|
//! | index, `pop`, `swap_remove`, byte views, slice casts, to and from `Vec` | O(1) |
//! | `push` | O(1) amortised; O(*n*) amortised under [`Growth::Capped`] |
//! | `extend`, `append`, `resize` | O(*k*), amortised likewise |
//! | inserts, `remove`, `drain` | O(*n* − *i* + *k*); the tail moves once |
//! | `push_front`, `pop_front`, `find`, `find_bits`, `replace`, `clone` | O(*n*) |
//! | `sort`, `sort_by` | O(*n* log *n*) on any input |
//! | [`MinHeap::peek`] | O(1) |
//! | [`MinHeap::push`], [`MinHeap::pop`] | O(log *n*) |
//! | building a [`MinHeap`] | O(*n*) |
//!
//! Either container takes five machine words, and one allocation of `capacity × size_of::<T>()`
//! bytes. An empty one allocates nothing.
//!
//! # Features
//!
//! | feature | default | adds |
//! |---|---|---|
//! | `std` | yes | reading and writing `std::io` streams; without it the crate needs only `alloc` |
//! | `serde` | no | `Serialize` and `Deserialize` for [`Array`], as a sequence |

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod array;
mod bounds;
mod error;
mod growth;
mod heap;
mod pod;

pub use array::Array;
pub use error::Error;
pub use growth::Growth;
pub use heap::{DrainSorted, MinHeap};
pub use pod::{CastError, Tab};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
