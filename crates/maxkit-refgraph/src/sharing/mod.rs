//! Storage that a graph and its snapshots hold together until one of them needs its own.

mod copy_on_write;
mod pages;

pub(crate) use copy_on_write::CopyOnWrite;
pub(crate) use pages::Pages;
