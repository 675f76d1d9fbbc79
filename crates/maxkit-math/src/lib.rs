//! Points, affine transforms and UVW mapping in 3ds Max's conventions.
