//! A whole file as meshes and materials.

use std::collections::HashMap;
use std::io::Read;
use std::mem;

use maxkit_io::{Error, ErrorKind, ReadContext, Warning};

use super::object::{Object, Place, build};
use super::outline::outlines;
use super::share::divide;
use crate::mtl::{Definition, Libraries, read_libraries};
use crate::parse::{MISSING, ObjFile, parse};
use crate::pool::{PerPool, Pool};

/// So many undefined materials are named in a warning.
const MOST_NAMED: usize = 5;

pub(crate) struct Model {
    pub(crate) objects: Vec<Object>,
    /// By their numbers in the file; `None` for one that no face uses.
    pub(crate) materials: Vec<Option<Definition>>,
    pub(crate) libraries: Libraries,
}

pub(crate) fn read_model(source: impl Read, context: &mut ReadContext<'_>) -> Result<Model, Error> {
    let mut file = parse(source, context)?;
    check_memory(&file)?;
    let stem = context.name().and_then(|path| path.file_stem());
    let outlines = outlines(
        &mut file,
        &stem.map_or("Object".into(), |stem| stem.to_string_lossy()),
    );
    let size = [
        file.pools[Pool::Positions].len() as u64,
        file.degrees.len() as u64,
    ];

    let (mut shares, mut strays) = (PerPool::<Vec<_>>::default(), PerPool::default());
    for pool in Pool::ALL {
        (shares[pool], strays[pool]) = divide(&mut file, pool, &outlines)?;
    }
    let mut objects = Vec::new();
    objects.try_reserve_exact(outlines.len())?;
    for (index, outline) in outlines.into_iter().enumerate() {
        let own = PerPool::from_fn(|pool| mem::take(&mut shares[pool][index]));
        let place = Place {
            file: size,
            object: index as u64,
        };
        let object = build(&file, outline, own, place);
        objects.push(object.map_err(|cause| Error::new(ErrorKind::Invalid, cause))?);
    }
    if let Some(first) = objects.first_mut() {
        first.layout.strays = strays;
    }

    let (mut libraries, definitions) = read_libraries(&file.libraries.list, context)?;
    let mut materials = vec![None; file.materials.list.len()];
    let mut used = HashMap::new();
    for &number in objects
        .iter()
        .flat_map(|object| &object.materials)
        .flatten()
    {
        used.insert(
            file.materials.list[number as usize].as_str(),
            number as usize,
        );
    }
    for definition in definitions {
        match used.get(definition.name.as_str()) {
            Some(&number) if materials[number].is_none() => materials[number] = Some(definition),
            _ => libraries.spare.push(definition),
        }
    }
    let mut undefined = Vec::new();
    for (name, material) in file.materials.list.iter().zip(&mut materials) {
        if material.is_none() && used.contains_key(name.as_str()) {
            *material = Some(Definition::undefined(name));
            undefined.push(name);
        }
    }
    // A library that was not read has had its own warning.
    if !undefined.is_empty() && libraries.is_whole() {
        let more = if undefined.len() > MOST_NAMED {
            " and more"
        } else {
            ""
        };
        undefined.truncate(MOST_NAMED);
        context.warn(Warning::lost(format_args!(
            "no library defines the materials {undefined:?}{more}, which keep only their names"
        )));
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
        file.groups.list.len()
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
        (file.materials.list.len(), 1_000),
        (file.runs.len(), 150),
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
