//! The core of the 3ds Max SDK, made anew in Rust: containers, math and the reference graph.
