//! Any class's parameters, by the class's own description of them.

use maxkit::anim::{Time, Track};
use maxkit::math::{Point3, Quat};
use maxkit::refgraph::{AnyHandle, AnyObject, ParameterInfo, ParameterKind, ParameterValue};
use maxkit::scene::{self, Animatable, Scene};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::array;
use crate::document::{Document, Object};
use crate::error::{Failure, Result};
use crate::geometry::moment;
use crate::timeline::finite_time;

#[derive(IntoPyObject)]
pub(crate) struct ParameterFields {
    name: &'static str,
    kind: &'static str,
    help: &'static str,
    range: Option<(f64, f64)>,
    choices: &'static [&'static str],
}

impl From<&ParameterInfo> for ParameterFields {
    fn from(info: &ParameterInfo) -> Self {
        Self {
            name: info.name(),
            kind: info.kind().name(),
            help: info.help(),
            range: info.range().map(|range| range.into_inner()),
            choices: info.choices(),
        }
    }
}

/// The name, the role and the parameters of each class that can be added by its name.
#[pyfunction]
pub(crate) fn classes() -> Vec<(&'static str, &'static str, Vec<ParameterFields>)> {
    let scene = Scene::new();
    let described = scene.registry().classes().filter_map(|class| {
        let (info, object) = (class.info(), class.create()?);
        let is_object = object.interface::<dyn scene::Object>().map(|_| "object");
        let role = is_object.or(object
            .interface::<dyn scene::Modifier>()
            .map(|_| "modifier"))?;
        Some((
            info.name,
            role,
            object.parameters().map(Into::into).collect(),
        ))
    });
    described.collect()
}

#[pyfunction]
pub(crate) fn describe(document: &Document, object: Object) -> Result<Vec<ParameterFields>> {
    let scene = document.scene()?;
    Ok(scene
        .graph()
        .parameters(object.0)?
        .map(Into::into)
        .collect())
}

#[pyfunction]
pub(crate) fn add_object(
    document: &Document,
    class_name: &str,
    parameters: &Bound<'_, PyDict>,
) -> Result<Object> {
    let created = {
        let scene = document.scene()?;
        let mut named = scene
            .registry()
            .classes()
            .filter(|it| it.info().name == class_name);
        named.find_map(|class| class.create())
    };
    let object =
        created.ok_or_else(|| Failure::of_value(format!("there is no class {class_name:?}")))?;
    let object = with_parameters(object, parameters)?;
    Ok(Object(document.scene_mut()?.graph_mut().add_any(object)))
}

pub(crate) fn with_parameters(
    mut object: AnyObject,
    parameters: &Bound<'_, PyDict>,
) -> Result<AnyObject> {
    for (name, value) in parameters {
        let info = find(
            object.parameters(),
            object.class_info().name,
            name.extract()?,
        )?;
        (object.set_parameter(info.name(), from_python(&value, info)?))
            .map_err(Failure::of_value)?;
    }
    Ok(object)
}

#[pyfunction]
pub(crate) fn parameter<'py>(
    py: Python<'py>,
    document: &Document,
    object: Object,
    name: &str,
    seconds: Option<f64>,
) -> Result<Bound<'py, PyAny>> {
    let scene = document.scene()?;
    to_python(py, moment(&scene, seconds)?.parameter(object.0, name)?)
}

#[pyfunction]
pub(crate) fn set_parameter(
    document: &Document,
    object: Object,
    name: &str,
    value: &Bound<'_, PyAny>,
) -> Result<()> {
    let info = info_of(&*document.scene()?, object.0, name)?;
    let (value, mut scene) = (from_python(value, info)?, document.scene_mut()?);
    // The stored value would change, and nothing that the user can see.
    let playing = scene.playing();
    let mut bindings = scene.bindings(object.0)?.into_iter();
    if bindings
        .any(|it| it.parameter == name && (it.animation.is_none() || it.animation == playing))
    {
        let message = format!("a controller drives {name:?}; `animate({name:?}, None)` removes it");
        return Err(Failure::new("scene", &message, None, &[]));
    }
    Ok(scene.graph_mut().set_parameter(object.0, name, value)?)
}

/// Gives a parameter keys, or with `None` takes its controller away.
#[pyfunction]
pub(crate) fn animate(
    document: &Document,
    object: Object,
    name: &str,
    keys: Option<Vec<(f64, Bound<'_, PyAny>)>>,
    interpolation: &str,
) -> Result<()> {
    let info = info_of(&*document.scene()?, object.0, name)?;
    let Some(keys) = keys else {
        let mut scene = document.scene_mut()?;
        for animation in [scene.playing(), None] {
            scene.set_controller(object.0, name, animation, None)?;
        }
        return Ok(());
    };
    let target = (document, object, name);
    match info.kind() {
        ParameterKind::Point | ParameterKind::Color => {
            add_keys(target, &keys, interpolation, |it| {
                Ok(Point3::from(it.extract::<[f32; 3]>()?))
            })
        }
        ParameterKind::Rotation => add_keys(target, &keys, interpolation, |it| {
            Ok(Quat::from(it.extract::<[f32; 4]>()?))
        }),
        _ => add_keys(target, &keys, interpolation, |it| it.extract::<f32>()),
    }
}

fn add_keys<T: Animatable>(
    (document, object, name): (&Document, Object, &str),
    keys: &[(f64, Bound<'_, PyAny>)],
    interpolation: &str,
    value: fn(&Bound<'_, PyAny>) -> PyResult<T>,
) -> Result<()> {
    let keys = keys
        .iter()
        .map(|key| Ok((finite_time(key.0)?, value(&key.1)?)));
    let keys: Vec<(Time, T)> = keys.collect::<Result<_>>()?;
    let track = match interpolation {
        "linear" => Track::linear(keys),
        "step" => Track::step(keys),
        "smooth" => Track::smooth(keys),
        _ => {
            return Err(Failure::of_value(
                "the interpolation is \"linear\", \"step\" or \"smooth\"",
            ));
        }
    };
    let track = track.map_err(Failure::of_value)?;
    document.scene_mut()?.animate(object.0, name, track)?;
    Ok(())
}

fn info_of(scene: &Scene, object: AnyHandle, name: &str) -> Result<&'static ParameterInfo> {
    let graph = scene.graph();
    find(
        graph.parameters(object)?,
        graph.class_info(object)?.name,
        name,
    )
}

fn find(
    all: impl Iterator<Item = &'static ParameterInfo>,
    class: &str,
    name: &str,
) -> Result<&'static ParameterInfo> {
    let all = Vec::from_iter(all);
    all.iter()
        .copied()
        .find(|info| info.name() == name)
        .ok_or_else(|| {
            let names = Vec::from_iter(all.iter().map(|info| info.name())).join(", ");
            PyTypeError::new_err(format!("{class} has no parameter {name:?}; it has {names}"))
                .into()
        })
}

fn from_python(value: &Bound<'_, PyAny>, info: &ParameterInfo) -> Result<ParameterValue> {
    let converted = match info.kind() {
        ParameterKind::Optional if value.is_none() => Ok(ParameterValue::None),
        ParameterKind::Optional => single(value, info.item_kind()),
        ParameterKind::List => (value.try_iter())
            .and_then(|items| items.map(|it| single(&it?, info.item_kind())).collect())
            .map(ParameterValue::List),
        kind => single(value, kind),
    };
    converted.map_err(|cause| {
        let (name, kind) = (info.name(), info.kind().name());
        PyTypeError::new_err(format!(
            "{name:?} is of the kind {kind:?}: {}",
            cause.value(value.py())
        ))
        .into()
    })
}

fn single(value: &Bound<'_, PyAny>, kind: ParameterKind) -> PyResult<ParameterValue> {
    Ok(match kind {
        ParameterKind::Flag => ParameterValue::Flag(value.extract()?),
        ParameterKind::Integer => ParameterValue::Integer(value.extract()?),
        ParameterKind::Text | ParameterKind::Choice => ParameterValue::Text(value.extract()?),
        ParameterKind::Point | ParameterKind::Color => ParameterValue::Point(value.extract()?),
        ParameterKind::Point2 => ParameterValue::Point2(value.extract()?),
        ParameterKind::Rotation => ParameterValue::Rotation(value.extract()?),
        ParameterKind::Matrix => ParameterValue::Matrix(value.extract()?),
        _ => ParameterValue::Number(value.extract()?),
    })
}

pub(crate) fn to_python(py: Python<'_>, value: ParameterValue) -> Result<Bound<'_, PyAny>> {
    Ok(match value {
        ParameterValue::Flag(flag) => flag.into_bound_py_any(py)?,
        ParameterValue::Integer(number) => number.into_bound_py_any(py)?,
        ParameterValue::Number(number) => number.into_bound_py_any(py)?,
        ParameterValue::Text(text) => text.into_bound_py_any(py)?,
        ParameterValue::Point([x, y, z]) => (x, y, z).into_bound_py_any(py)?,
        ParameterValue::Point2([x, y]) => (x, y).into_bound_py_any(py)?,
        ParameterValue::Rotation([x, y, z, w]) => (x, y, z, w).into_bound_py_any(py)?,
        ParameterValue::Matrix(rows) => array::<f32>(py, &rows, &[3])?,
        ParameterValue::List(items) => {
            let items = items.into_iter().map(|item| to_python(py, item));
            items.collect::<Result<Vec<_>>>()?.into_bound_py_any(py)?
        }
        _ => py.None().into_bound(py),
    })
}
