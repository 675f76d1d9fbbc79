use crate::memory::has_room;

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

/// How a limit grows with a file.
#[derive(Clone, Copy)]
struct Growth {
    per_byte: u64,
    most: u64,
    /// About how much memory each of what it counts takes, up to the written file.
    bytes_each: u64,
}

const EXPANDED_BYTES: Growth = Growth {
    per_byte: 8,
    most: 16 << 30,
    bytes_each: 2,
};
const GENERATED_FACES: Growth = Growth {
    per_byte: 4,
    most: 64_000_000,
    bytes_each: 250,
};

impl Limits {
    /// The limits that reading holds a file of this size to.
    ///
    /// A studio's scene needs more than a small file should be able to ask for. So each byte past
    /// 4 MiB adds 8 expanded bytes, up to 16 GiB in all, and 4 generated faces, up to 64,000,000.
    /// A limit grows no further than the system has memory for, and not at all unless it is at
    /// its default.
    #[must_use]
    pub fn for_file(&self, bytes: u64) -> Self {
        let (usual, excess) = (Self::default(), bytes.saturating_sub(4 << 20));
        let grown = |limit: u64, default: u64, growth: Growth| {
            if limit != default {
                return limit;
            }
            let mut more = excess
                .saturating_mul(growth.per_byte)
                .min(growth.most - limit);
            while more > 0 && !has_room((limit + more) * growth.bytes_each) {
                more /= 2;
            }
            limit + more
        };
        Self {
            expanded_bytes: grown(self.expanded_bytes, usual.expanded_bytes, EXPANDED_BYTES),
            generated_faces: grown(self.generated_faces, usual.generated_faces, GENERATED_FACES),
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
