//! Algorithms that make and change meshes. They know no scene and no graph.
