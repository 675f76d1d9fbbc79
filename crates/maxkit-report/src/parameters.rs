use maxkit_refgraph::{AnyHandle, ParameterValue};
use maxkit_scene::{Scene, SceneError};
use serde::{Serialize, Serializer};

/// An object's parameters by name, in its class's order and as they are at the scene's time.
#[derive(Debug, Default)]
pub(crate) struct Parameters(Vec<(&'static str, Value)>);

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Value {
    Flag(bool),
    Integer(i64),
    /// Most numbers are `f32`, and read best with no more digits than that has.
    Short(f32),
    Long(f64),
    Text(String),
    Numbers(Vec<f32>),
    Matrix([[f32; 3]; 4]),
    List(Vec<Self>),
    /// It is null, as is a value that is left out.
    Unknown,
}

impl Parameters {
    pub(crate) fn of(scene: &Scene, object: AnyHandle) -> Result<Self, SceneError> {
        let now = scene.now();
        let entry = |name| {
            (
                name,
                now.parameter(object, name)
                    .map_or(Value::Unknown, Value::from),
            )
        };
        Ok(Self(
            scene
                .graph()
                .parameters(object)?
                .map(|info| entry(info.name()))
                .collect(),
        ))
    }
}

impl From<ParameterValue> for Value {
    fn from(value: ParameterValue) -> Self {
        match value {
            ParameterValue::Flag(flag) => Self::Flag(flag),
            ParameterValue::Integer(number) => Self::Integer(number),
            ParameterValue::Number(number) if f64::from(number as f32) == number => {
                Self::Short(number as f32)
            }
            ParameterValue::Number(number) => Self::Long(number),
            ParameterValue::Text(text) => Self::Text(text),
            ParameterValue::Point(point) => Self::Numbers(point.into()),
            ParameterValue::Rotation(quaternion) => Self::Numbers(quaternion.into()),
            ParameterValue::Matrix(rows) => Self::Matrix(rows),
            ParameterValue::Point2(point) => Self::Numbers(point.into()),
            ParameterValue::List(items) => Self::List(items.into_iter().map(Self::from).collect()),
            _ => Self::Unknown,
        }
    }
}

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}
