//! The index list of a primitive.

use std::ops::Range;
use std::rc::Rc;

use maxkit_bake::triangles::SplitVertices;
use maxkit_bake::triangles::Triangles;
use maxkit_io::Error;

use super::attributes::PoolWriter;
use super::pools::Numbering;
use crate::schema::{Component, Shape, Target, Uint};
use crate::write::output::buffer::Elements;
use crate::write::output::{Output, accessor};
use crate::write::source::accessors::copy_label;

/// What one primitive draws.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Drawn {
    /// These of the sorted corners.
    Triangles(Range<usize>),
    /// The mesh's strand of this number.
    Strand(usize),
}

struct Indices {
    drawn: Drawn,
    faces: Rc<Triangles>,
    vertices: Rc<SplitVertices>,
    numbering: Numbering,
}

/// `None` if the file's primitive had no indices and still needs none.
pub(super) fn write(
    writer: PoolWriter<'_>,
    drawn: &Drawn,
    old: Option<Uint>,
    output: &mut Output<'_, '_>,
) -> Result<Option<Uint>, Error> {
    let geometry = writer.geometry;
    let indices = Indices {
        drawn: drawn.clone(),
        faces: geometry.faces.clone(),
        vertices: geometry.vertices.clone(),
        numbering: geometry.pools.numbering(writer.pool),
    };
    let (count, vertex_count) = (indices.count(), writer.pool.count());
    let may_go_without = geometry.pools.is_as_in_file() && old.is_none();
    if may_go_without && count == vertex_count && indices.count_up() {
        return Ok(None);
    }
    // The largest value of an index type is not an index: it restarts a strip.
    let component = if vertex_count <= usize::from(u16::MAX) {
        Component::U16
    } else {
        Component::U32
    };
    let fill = move |first: usize, bytes: &mut [u8]| {
        let numbers = indices.get(first..first + bytes.len() / component.bytes());
        match component {
            Component::U16 => (bytes.as_chunks_mut().0.iter_mut().zip(numbers))
                .for_each(|(bytes, it)| *bytes = (it as u16).to_le_bytes()),
            _ => (bytes.as_chunks_mut().0.iter_mut().zip(numbers))
                .for_each(|(bytes, it)| *bytes = it.to_le_bytes()),
        }
    };
    let elements = Elements {
        count,
        bytes_each: component.bytes(),
        fill: Box::new(fill),
    };
    let view = output.view_of(elements, Target::Indices, geometry.timing())?;
    let index = output.add_accessor(accessor(Some(view), component, Shape::Scalar, count));
    if let Some((place, old)) = geometry.model.place.zip(old) {
        copy_label(place.file.at(old), index, output);
    }
    Ok(Some(index))
}

impl Indices {
    fn count(&self) -> usize {
        match &self.drawn {
            Drawn::Triangles(corners) => corners.len(),
            Drawn::Strand(at) => self.vertices.mesh().strands()[*at].vertices().len(),
        }
    }

    /// Whether they are 0, 1, 2 and so on.
    fn count_up(&self) -> bool {
        const STEP: usize = 1 << 14;
        let count = self.count();
        (0..count).step_by(STEP).all(|first| {
            let numbers = self.get(first..count.min(first + STEP));
            (numbers.into_iter().zip(first..)).all(|(number, place)| number as usize == place)
        })
    }

    fn get(&self, places: Range<usize>) -> Vec<u32> {
        let mut numbers = Vec::with_capacity(places.len());
        match &self.drawn {
            Drawn::Strand(at) => {
                numbers.extend(&self.vertices.mesh().strands()[*at].vertices()[places]);
            }
            Drawn::Triangles(all) => {
                let places = all.start + places.start..all.start + places.end;
                if self.faces.are_as_in_mesh() {
                    self.vertices.append_of_corners(places, &mut numbers);
                } else {
                    numbers.extend(places.map(|at| self.vertices.of_corner(self.faces.corner(at))));
                }
            }
        }
        self.numbering.apply(&mut numbers);
        numbers
    }
}
