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
    /// Default: 512 MiB, and [more for a large file](Self::for_file).
    pub expanded_bytes: u64,
    /// The faces that a file's primitives and modifier stacks may generate in all.
    /// Default: 4,000,000, and [more for a large file](Self::for_file).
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

impl Limits {
    /// The limits that reading holds a file of this size to.
    ///
    /// A studio's scene needs more than a small file should be able to ask for. So each byte past
    /// 4 MiB adds 8 expanded bytes, up to 16 GiB in all, and 4 generated faces, up to 64,000,000.
    /// A limit that is not at its default stays as it is.
    #[must_use]
    pub fn for_file(&self, bytes: u64) -> Self {
        let (usual, excess) = (Self::default(), bytes.saturating_sub(4 << 20));
        let grown = |limit: u64, default: u64, per_byte: u64, most: u64| match limit == default {
            true => (limit.saturating_add(excess.saturating_mul(per_byte))).min(most),
            false => limit,
        };
        Self {
            expanded_bytes: grown(self.expanded_bytes, usual.expanded_bytes, 8, 16 << 30),
            generated_faces: grown(self.generated_faces, usual.generated_faces, 4, 64_000_000),
            ..self.clone()
        }
    }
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
