//! OBJ, glTF and .max files to and from maxkit scenes.
