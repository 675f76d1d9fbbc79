//! maxkit's own archive, which the scene reads and writes itself.

use std::collections::{BTreeMap, HashSet};
use std::io::Write;

use maxkit_io::{Error, ErrorKind, Input, ReadContext, Reader, Warning, WriteContext, Writer};
use maxkit_refgraph::{GraphError, Handle, LinkKind, LoadError, SaveError};
use maxkit_scene::{
    Loss, Merged, PlaceholderModifier, PlaceholderObject, Scene, SceneError, Texture, Unit,
};

/// The reader and writer of `.mkit`, the archive that keeps everything in a scene.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mkit;

impl Reader for Mkit {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        read(input, scene, context).map(|()| None)
    }
}

impl Writer for Mkit {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        write(scene, out, context)
    }

    fn keeps_stacks(&self) -> bool {
        true
    }

    fn chooses_nodes(&self) -> bool {
        true
    }
}

fn read(input: Input<'_>, scene: &mut Scene, context: &mut ReadContext<'_>) -> Result<(), Error> {
    let limits = scene.registry_mut().limits_mut();
    let own_limits = *limits;
    limits.objects = usize::try_from(context.limits().objects)
        .unwrap_or(usize::MAX)
        .saturating_mul(4);
    limits.slots = limits.objects.saturating_mul(4);
    limits.handles = limits.slots;
    let merged = scene.merge(input, context.files().folder());
    *scene.registry_mut().limits_mut() = own_limits;
    let merged = merged.map_err(|error| match error {
        SceneError::Load(LoadError::Io(error)) => error.into(),
        SceneError::Load(LoadError::TooLarge { .. }) => Error::new(ErrorKind::Limit, error),
        error => Error::new(ErrorKind::Invalid, error),
    })?;
    find_textures(scene, &merged.textures, context).map_err(SceneError::from)?;
    for notice in &merged.notices {
        context.warn(Warning::lost(notice));
    }
    warn_of_stand_ins(scene, &merged, context).map_err(SceneError::from)?;
    Ok(warn_of_placeholders(scene, &merged, context)?)
}

fn write(scene: &Scene, out: &mut dyn Write, context: &mut WriteContext<'_>) -> Result<(), Error> {
    let mut content = context.options().content.clone();
    if context.options().copy_textures {
        for texture in textures_in_use(scene, context)? {
            let path = context.texture_path(&scene[texture]);
            content
                .texture_paths
                .extend(path.map(|path| (texture, path)));
        }
    }
    let warnings = scene
        .write_with_warnings(out, context.folder(), &content)
        .map_err(|error| match error {
            SceneError::Save(SaveError::Io(error)) => Error::from(error),
            error => error.into(),
        })?;
    for lost in warnings {
        let warning = match lost.loss {
            Loss::Editing => Warning::note(&lost),
            Loss::Geometry => Warning::geometry(&lost),
            _ => Warning::lost(&lost),
        };
        let warning = warning.with_class(&lost.class);
        context.warn(match &lost.node {
            Some(node) => warning.with_node(node),
            None => warning,
        });
    }
    Ok(())
}

/// The textures that the chosen nodes use, or all if none are chosen.
fn textures_in_use(
    scene: &Scene,
    context: &WriteContext<'_>,
) -> Result<Vec<Handle<Texture>>, Error> {
    let (graph, is_whole) = (scene.graph(), context.options().content.nodes.is_none());
    let nodes = if is_whole {
        Vec::new()
    } else {
        context.nodes(scene)?
    };
    let (mut pending, mut used) = (
        Vec::from_iter(nodes.into_iter().map(Handle::any)),
        HashSet::new(),
    );
    while let Some(object) = pending.pop() {
        let links = graph.links(object).map_err(SceneError::from)?;
        let targets =
            links.filter_map(|(_, link)| link.target.filter(|_| link.kind != LinkKind::Weak));
        pending.extend(targets.filter(|&target| used.insert(target)));
    }
    let textures = graph.objects_of::<Texture>().map(|(handle, _)| handle);
    Ok(textures
        .filter(|texture| is_whole || used.contains(&texture.any()))
        .collect())
}

/// An archive's textures may have moved, or be among side files that are not on disk.
fn find_textures(
    scene: &mut Scene,
    textures: &[Handle<Texture>],
    context: &ReadContext<'_>,
) -> Result<(), GraphError> {
    let moved = textures.iter().filter_map(|&handle| {
        let texture = &scene[handle];
        let mut found = context.files().texture(texture.path()?);
        if !texture.name.is_empty() {
            found.name.clone_from(&texture.name);
        }
        (found != *texture).then_some((handle, found))
    });
    for (handle, found) in Vec::from_iter(moved) {
        scene.graph_mut().edit(handle, |texture| *texture = found)?;
    }
    Ok(())
}

fn warn_of_stand_ins(
    scene: &Scene,
    merged: &Merged,
    context: &mut ReadContext<'_>,
) -> Result<(), GraphError> {
    let mut counts = BTreeMap::<_, usize>::new();
    for &stand_in in &merged.stand_ins {
        *counts
            .entry(scene.graph().class_info(stand_in)?.name)
            .or_default() += 1;
    }
    for (class, count) in counts {
        context.warn(Warning::geometry(format_args!(
            "class {class:?} is not known here: its objects ({count}) are kept for .mkit, but not evaluated"
        )).with_class(class));
    }
    Ok(())
}

fn warn_of_placeholders(
    scene: &Scene,
    merged: &Merged,
    context: &mut ReadContext<'_>,
) -> Result<(), SceneError> {
    let graph = scene.graph();
    let mut seen = HashSet::new();
    for &node in &merged.nodes {
        let Some(stack) = scene.stack(node)?.filter(|&stack| seen.insert(stack.any())) else {
            continue;
        };
        for part in scene
            .base_object(stack)?
            .into_iter()
            .chain(scene.modifiers(stack)?)
        {
            let data = graph.get_any(part)?;
            if (data.is::<PlaceholderObject>() || data.is::<PlaceholderModifier>())
                && seen.insert(part)
            {
                let (name, class) = (&scene[node].name, graph.class_info(part)?.name);
                context.warn(
                    Warning::geometry(format_args!(
                        "node {name:?}: {class:?} is only a placeholder, and is not evaluated"
                    ))
                    .with_node(name)
                    .with_class(class),
                );
            }
        }
    }
    Ok(())
}
