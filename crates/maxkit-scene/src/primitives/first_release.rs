/// Lets a class read and write the one chunk that it had in the first release: its serde form.
/// That release makes the same mesh as long as the listed settings have their defaults.
macro_rules! first_release {
    ($class:ty: $($later:ident),+) => {
        const _: () = {
            use maxkit_refgraph::{ChunkReader, ChunkWriter, PayloadError, Tag};

            impl $class {
                fn save_first_form(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
                    out.value(Tag(0), self)
                }

                fn load_first_form(&mut self, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
                    *self = input.value(Tag(0))?;
                    Ok(())
                }
            }

            impl crate::traits::FirstRelease for $class {
                fn is_understood(&self) -> bool {
                    let plain = Self::default();
                    $(self.$later == plain.$later)&&+
                }
            }
        };
    };
}
pub(super) use first_release;
