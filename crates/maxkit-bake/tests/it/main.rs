//! The tests of maxkit-bake's public API.

mod parts;
