//! The maxkit command: map, convert, inspect and preview 3D models.
