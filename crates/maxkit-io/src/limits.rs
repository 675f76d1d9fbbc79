/// How much a file may ask for before it is refused.
///
/// What a file really holds is bounded by its size. These limits bound what a small file can
/// make of itself: by compression, by parameters, by nesting or by instancing.
///
/// ```
/// let mut options = maxkit_io::ReadOptions::default();
/// options.limits.generated_faces *= 10;
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of any one file that is read, in bytes. Default: 16 GiB.
    pub file_bytes: u64,
    /// The bytes that inflating and decoding may add to what a file holds: gzip streams in
    /// `.max`, glTF accessors that have no data or repeat it, and 1 KiB for each glTF JSON object
    /// beyond one in 64 bytes of text. An FBX file may take this beyond eight times its size.
    /// Default: 512 MiB.
    pub expanded_bytes: u64,
    /// The faces that a file's primitives and modifier stacks may generate in all.
    /// Default: 4,000,000.
    pub generated_faces: u64,
    /// The faces of a scene with every instance counted, where each must be visited, as in
    /// writing OBJ. Default: 200,000,000.
    pub placed_faces: u64,
    /// The objects, and the materials, of an OBJ or an FBX file.
    /// A `.mkit` archive may have four graph objects
    /// and sixteen slots for each, which is what a node with a mesh takes. Default: 500,000.
    pub objects: u64,
    /// How deep the chunks of a `.max` file may nest. glTF and FBX nodes may nest 64 times as
    /// deep, as chains of joints do. Default: 256.
    pub nesting_depth: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            file_bytes: 16 << 30,
            expanded_bytes: 512 << 20,
            generated_faces: 4_000_000,
            placed_faces: 200_000_000,
            objects: 500_000,
            nesting_depth: 256,
        }
    }
}
