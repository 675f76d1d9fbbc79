//! Random access to the elements of an accessor.

use maxkit_io::Error;

use super::budget::Budget;
use super::buffers::Buffers;
use crate::error::invalid;
use crate::numbers::{Encoding, unsigned};
use crate::schema::{self, Component, Shape, Uint};

/// An accessor whose every element is known to be within its data.
#[derive(Clone, Copy)]
pub(super) struct Accessor<'a> {
    pub(super) source: &'a schema::Accessor,
    dense: Strided<'a>,
    sparse: Option<Sparse<'a>>,
}

#[derive(Clone, Copy)]
struct Strided<'a> {
    data: &'a [u8],
    stride: usize,
}

#[derive(Clone, Copy)]
struct Sparse<'a> {
    count: usize,
    index_type: Component,
    indices: Strided<'a>,
    values: Strided<'a>,
}

impl<'a> Accessor<'a> {
    pub(super) fn new(
        source: &'a schema::Accessor,
        buffers: &'a Buffers<'a>,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let size = source.element_bytes();
        let dense = match source.buffer_view {
            Some(view) => Strided::new(buffers, view, source.byte_offset, source.count, size)?,
            None => Strided {
                data: &[0; 64],
                stride: 0,
            },
        };
        let mut accessor = Self {
            source,
            dense,
            sparse: None,
        };
        if let Some(schema::Sparse {
            count,
            indices,
            values,
            ..
        }) = source.sparse.as_deref()
        {
            let index_type = indices.component_type;
            check_index_type(index_type)?;
            let packed = |view, offset, size| Strided::new(buffers, view, offset, *count, size);
            let sparse = Sparse {
                count: count.0,
                index_type,
                indices: packed(indices.buffer_view, indices.byte_offset, index_type.bytes())?,
                values: packed(values.buffer_view, values.byte_offset, size)?,
            };
            // Checking takes time, and many accessors may share one long list.
            budget.spend(sparse.count, size_of::<u32>())?;
            sparse.check(source.count.0)?;
            accessor.sparse = Some(sparse);
        }
        Ok(accessor)
    }

    pub(super) fn count(&self) -> usize {
        self.source.count.0
    }

    pub(super) fn shape(&self) -> Shape {
        self.source.shape
    }

    /// An element of an accessor whose type passed [`check_index_type`].
    #[inline]
    pub(super) fn index(&self, at: usize) -> u32 {
        unsigned(self.element(at), self.source.component_type)
    }

    /// The bytes of all elements, if they lie in a row.
    pub(super) fn packed(&self) -> Option<&'a [u8]> {
        let is_packed = self.sparse.is_none() && self.dense.stride == self.source.element_bytes();
        is_packed.then_some(self.dense.data)
    }

    /// An element's bytes.
    pub(super) fn bytes(&self, at: usize) -> &'a [u8] {
        &self.element(at)[..self.source.element_bytes()]
    }

    /// An element's numbers.
    pub(super) fn numbers(&self, at: usize) -> impl Iterator<Item = f32> + use<'a> {
        let encoding = Encoding::of(self.source);
        let numbers = self.bytes(at).chunks_exact(encoding.component.bytes());
        numbers.map(move |bytes| encoding.read(bytes))
    }

    /// An element's first four numbers, with 1 for those that it lacks.
    pub(super) fn floats(&self, at: usize) -> [f32; 4] {
        let mut floats = [1.0; 4];
        floats
            .iter_mut()
            .zip(self.numbers(at))
            .for_each(|(place, number)| *place = number);
        floats
    }

    /// Appends what `convert` makes of each element's [`floats`](Self::floats).
    pub(super) fn append_all<T>(&self, out: &mut Vec<T>, convert: impl Fn([f32; 4]) -> T) {
        fn plain<const N: usize>(bytes: &[u8]) -> [f32; 4] {
            let words = bytes[..4 * N].as_chunks().0;
            std::array::from_fn(|at| {
                if at < N {
                    f32::from_le_bytes(words[at])
                } else {
                    1.0
                }
            })
        }
        let (all, dense) = (0..self.count(), self.dense);
        let is_plain = self.sparse.is_none() && self.source.component_type == Component::F32;
        let packed = self.packed().filter(|_| is_plain);
        match (self.shape(), packed) {
            (Shape::Vec2, Some(bytes)) => {
                out.extend((bytes.as_chunks::<8>().0.iter()).map(|it| convert(plain::<2>(it))))
            }
            (Shape::Vec3, Some(bytes)) => {
                out.extend((bytes.as_chunks::<12>().0.iter()).map(|it| convert(plain::<3>(it))))
            }
            (Shape::Vec2, _) if is_plain => {
                out.extend(all.map(|at| convert(plain::<2>(dense.element(at)))))
            }
            (Shape::Vec3, _) if is_plain => {
                out.extend(all.map(|at| convert(plain::<3>(dense.element(at)))))
            }
            _ => out.extend(all.map(|at| convert(self.floats(at)))),
        }
    }

    #[inline]
    fn element(&self, at: usize) -> &'a [u8] {
        let replaced = self
            .sparse
            .as_ref()
            .and_then(|sparse| sparse.replacement(at));
        replaced.unwrap_or_else(|| self.dense.element(at))
    }
}

pub(super) fn check_index_type(component: Component) -> Result<(), Error> {
    match component {
        Component::U8 | Component::U16 | Component::U32 => Ok(()),
        _ => Err(invalid("its indices are not unsigned integers")),
    }
}

impl<'a> Strided<'a> {
    fn new(
        buffers: &'a Buffers<'a>,
        index: Uint,
        offset: Uint,
        count: Uint,
        size: usize,
    ) -> Result<Self, Error> {
        let (view, data) = buffers.view(index)?;
        // Old exporters write 0 for packed data.
        let stride = view
            .byte_stride
            .map(|stride| stride.0)
            .filter(|&stride| stride > 0);
        let stride = stride.unwrap_or(size);
        if stride < size {
            let cause = format!("its elements of {size} bytes overlap at a stride of {stride}");
            return Err(invalid(cause));
        }
        let end_of = |last: usize| last.saturating_mul(stride).saturating_add(size);
        let length = count.0.checked_sub(1).map_or(0, end_of);
        let data = data
            .get(offset.0..)
            .and_then(|rest| rest.get(..length))
            .ok_or_else(|| {
                invalid(format_args!(
                    "its {count} elements run past the end of buffer view {index}"
                ))
            })?;
        Ok(Self { data, stride })
    }

    /// The data from an element onward.
    fn element(&self, at: usize) -> &'a [u8] {
        &self.data[at * self.stride..]
    }
}

impl<'a> Sparse<'a> {
    fn index(&self, at: usize) -> usize {
        unsigned(self.indices.element(at), self.index_type) as usize
    }

    fn check(&self, elements: usize) -> Result<(), Error> {
        let indices = (0..self.count).map(|at| self.index(at));
        if indices.chain([elements]).is_sorted_by(|a, b| a < b) {
            return Ok(());
        }
        Err(invalid(format_args!(
            "its sparse indices must rise and stay below {elements}"
        )))
    }

    fn replacement(&self, element: usize) -> Option<&'a [u8]> {
        let (mut low, mut high) = (0, self.count);
        while low < high {
            let middle = low.midpoint(high);
            match self.index(middle).cmp(&element) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(self.values.element(middle)),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }
}
