//! From a file to a scene, by way of ufbx.

mod animations;
mod budget;
mod cameras;
mod deformers;
mod encoding;
mod import;
mod lights;
mod load;
mod losses;
mod materials;
mod mesh;
mod nodes;
mod nurbs;
mod objects;
mod organisation;
mod placement;
mod records;
mod smoothing;
mod stray_keys;
mod textures;
mod values;

use maxkit_anim::{FrameRate, Interval, Time};
use maxkit_io::{Error, ReadContext, Warning};
use maxkit_scene::{Scene, Unit};

use budget::Budget;
use import::Import;
use nodes::Nodes;
use smoothing::Smoothing;

pub(crate) fn read(
    bytes: &[u8],
    scene: &mut Scene,
    context: &mut ReadContext<'_>,
) -> Result<Option<Unit>, Error> {
    let bytes = &*encoding::plain(bytes)?;
    let mut budget = Budget::new(context.limits(), bytes.len());
    let file = load::load(bytes, context.options(), &mut budget)?;
    if scene.nodes().next().is_none() {
        adopt_timeline(&file, scene)?;
    }
    let mut import = Import {
        file: &file,
        scene,
        context,
        budget,
    };
    losses::warn_of_file(&mut import);
    let nodes = Nodes::add_all(&mut import)?;
    let smoothing = Smoothing::find(bytes, &file);
    let morphs = objects::add_all(&nodes, &smoothing, &mut import)?;
    organisation::add_layers_and_sets(&|node| nodes.get(node), &mut import)?;
    animations::add_all(&nodes, &morphs, &mut import)?;

    let unit = Unit::from_metres(file.settings.unit_meters);
    if unit.is_none() {
        context.warn(Warning::repaired(
            "the file's unit is no length, and is ignored",
        ));
    }
    Ok(unit)
}

fn adopt_timeline(file: &ufbx::Scene, scene: &mut Scene) -> Result<(), Error> {
    if let Some(rate) = FrameRate::new(file.settings.frames_per_second) {
        scene.set_frame_rate(rate)?;
    }
    let time = |name| {
        let ticks = file.settings.props.find_prop(name)?.value_int;
        Some(Time::from_seconds(
            ticks as f64 / file.metadata.ktime_second as f64,
        ))
    };
    if let Some((start, end)) = time("TimeSpanStart").zip(time("TimeSpanStop"))
        && start < end
    {
        scene.set_time_range(Some(Interval::new(start, end)))?;
    }
    Ok(())
}
