//! A scene's time, animations and unit.

use maxkit::anim::{FrameRate, Interval, Time};
use maxkit::scene::Unit;
use pyo3::prelude::*;

use crate::document::{Document, Object};
use crate::error::{Failure, Result};

#[derive(IntoPyObject)]
pub(crate) struct Settings {
    time: f64,
    frame_rate: f64,
    time_range: Option<(f64, f64)>,
    metres_per_unit: Option<f64>,
    playing: Option<Object>,
}

pub(crate) fn finite_time(seconds: f64) -> Result<Time> {
    let time = seconds.is_finite().then_some(Time::from_seconds(seconds));
    time.ok_or_else(|| Failure::of_value(format!("{seconds} is no finite time")))
}

fn ends(range: Interval) -> Option<(f64, f64)> {
    (!range.is_empty()).then(|| (range.start().seconds(), range.end().seconds()))
}

#[pyfunction]
pub(crate) fn settings(document: &Document) -> Result<Settings> {
    let scene = document.scene()?;
    Ok(Settings {
        time: scene.time().seconds(),
        frame_rate: scene.frame_rate().per_second(),
        time_range: scene.time_range().and_then(ends),
        metres_per_unit: scene.unit().map(Unit::metres),
        playing: scene.playing().map(Object::of),
    })
}

#[pyfunction]
pub(crate) fn set_time(document: &Document, seconds: f64) -> Result<()> {
    document.scene_mut()?.set_time(finite_time(seconds)?);
    Ok(())
}

#[pyfunction]
pub(crate) fn set_time_range(document: &Document, range: Option<(f64, f64)>) -> Result<()> {
    let interval =
        |(start, end)| Ok::<_, Failure>(Interval::new(finite_time(start)?, finite_time(end)?));
    Ok(document
        .scene_mut()?
        .set_time_range(range.map(interval).transpose()?)?)
}

#[pyfunction]
pub(crate) fn set_frame_rate(document: &Document, per_second: f64) -> Result<()> {
    let rate = FrameRate::new(per_second);
    let rate = rate.ok_or_else(|| Failure::of_value(format!("{per_second} is no frame rate")))?;
    Ok(document.scene_mut()?.set_frame_rate(rate)?)
}

pub(crate) fn unit_of(metres: f64) -> Result<Unit> {
    Unit::from_metres(metres)
        .ok_or_else(|| Failure::of_value(format!("{metres} is no length of a unit")))
}

#[pyfunction]
pub(crate) fn set_unit(document: &Document, metres: Option<f64>) -> Result<()> {
    Ok(document
        .scene_mut()?
        .set_unit(metres.map(unit_of).transpose()?)?)
}

#[pyfunction]
pub(crate) fn animations(document: &Document) -> Result<Vec<(Object, String)>> {
    let scene = document.scene()?;
    let named = scene
        .animations()
        .map(|it| (Object::of(it), scene[it].name.clone()));
    Ok(named.collect())
}

#[pyfunction]
pub(crate) fn play(document: &Document, animation: Option<Object>) -> Result<()> {
    let mut scene = document.scene_mut()?;
    let animation = animation.map(|it| it.typed(&scene)).transpose()?;
    Ok(scene.play(animation)?)
}
