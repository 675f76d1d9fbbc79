//! Polygon meshes with map channels, normals, triangulation and UVW mapping.
