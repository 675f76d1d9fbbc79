//! A whole file as meshes and materials.

use std::io::Read;
use std::mem;
use std::path::Path;

use maxkit_io::{Error, ErrorKind, ReadContext};
use maxkit_math::Point3;
use maxkit_mesh::buffer;

use super::grouping::groupings;
use super::materials;
use super::object::{Object, Place, build};
use super::origins::{check_detail, recentre};
use super::subset::divide;
use crate::colors::{Scale, are_bytes};
use crate::mtl::{Definition, Libraries};
use crate::parse::{MISSING, ObjFile, parse};
use crate::pool::{PerPool, Pool};
use crate::precision::Extent;
use crate::text::CodePage;

pub(crate) struct Model {
    /// Each with the place of its origin.
    pub(crate) objects: Vec<(Object, Point3)>,
    /// Those that faces use.
    pub(crate) materials: Vec<Definition>,
    pub(crate) libraries: Libraries,
}

pub(crate) fn read_model(source: impl Read, context: &mut ReadContext<'_>) -> Result<Model, Error> {
    let mut code_page = CodePage::default();
    let mut file = parse(source, &mut code_page, context)?;
    check_memory(&file)?;
    let (libraries, materials) = materials::resolve(&mut file, &mut code_page, context)?;
    let stem = context.name().and_then(Path::file_stem);
    let mut groupings = groupings(
        &mut file,
        &stem.map_or("Object".into(), |stem| stem.to_string_lossy()),
    );
    let positions = &file.pools[Pool::Positions];
    let size = [positions.len() as u64, file.degrees.len() as u64];
    let file_origin = Extent::of(positions, file.rests.iter().copied()).origin_of_file();
    let colors = file.colors.iter().flatten();
    let scale = Scale {
        space: context.options().obj_colors,
        is_bytes: are_bytes(colors.flat_map(|color| color.to_array())),
    };

    // Only a lone mesh with one point for each vertex can go without a list.
    for pool in Pool::ALL {
        if groupings.len() > 1 || file.pools[pool].len() != file.pools[Pool::Positions].len() {
            file.separate_indices(pool)?;
        }
    }
    let (mut subsets, mut unused) = (PerPool::<Vec<_>>::default(), PerPool::default());
    for pool in Pool::ALL {
        (subsets[pool], unused[pool]) = divide(&mut file, pool, &mut groupings)?;
    }
    let mut objects = buffer::with_capacity(groupings.len())?;
    for (index, grouping) in groupings.into_iter().enumerate() {
        let mut own = PerPool::from_fn(|pool| mem::take(&mut subsets[pool][index]));
        let (origin, extent) = recentre(&mut own[Pool::Positions], &file, file_origin);
        let place = Place {
            file: size,
            object: index as u64,
        };
        let object = build(&file, grouping, own, place, scale);
        let object = object.map_err(|cause| Error::new(ErrorKind::Invalid, cause))?;
        let numbers = object.layout.numbers[Pool::Positions].iter();
        let rests = || numbers.map(|number| file.rest(number)).collect();
        if let Some(warning) = check_detail(&object.name, &object.mesh, extent, rests) {
            context.warn(warning);
        }
        objects.push((object, origin));
    }
    if let Some((first, _)) = objects.first_mut() {
        first.layout.unused = unused;
        first.details.comments = file.comments;
    }
    Ok(Model {
        objects,
        materials,
        libraries,
    })
}

/// Asks for about the memory that the file's objects will take in a scene, and gives it back. They
/// are many small allocations, of which a failed one would abort.
fn check_memory(file: &ObjFile) -> Result<(), Error> {
    let objects = if file.sections.is_empty() {
        file.groups.len()
    } else {
        file.sections.len()
    };
    let smoothed = if file.runs.len() > 32 || file.corners[Pool::Normals].contains(&MISSING) {
        file.corners[Pool::Positions].len()
    } else {
        0
    };
    let counts_and_bytes = [
        (objects, 3_000),
        (file.materials.len(), 1_000),
        (file.runs.len() + file.strands.len(), 150),
        (file.degrees.len(), 12),
        (file.colors.len(), 12),
        (smoothed, 24),
    ];
    let add = |sum: usize, (count, bytes): (usize, usize)| {
        sum.saturating_add(count.saturating_mul(bytes))
    };
    let mut probe = Vec::<u8>::new();
    probe.try_reserve_exact(counts_and_bytes.into_iter().fold(0, add))?;
    // Otherwise the optimiser removes the allocation.
    std::hint::black_box(probe);
    Ok(())
}
