use maxkit_anim::{Interval, KeyValue, Track};
use maxkit_math::{Point3, Quat};
use maxkit_refgraph::{
    AnyObject, ChunkReader, ChunkWriter, Class, ClassId, Interfaces, ParameterValue, PayloadError,
    SuperClassId, Tag,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::EvaluationError;
use crate::evaluation::Evaluation;
use crate::families;
use crate::traits::Controller;

const TRACK: Tag = Tag(0);

/// A controller that plays a track of keys. [`Scene::animate`](crate::Scene::animate) makes one.
/// To change the keys, edit it through the graph.
#[doc(alias = "IKeyControl")]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct KeyController<T> {
    /// The keys.
    pub track: Track<T>,
}

/// The values that keys can give a parameter: `f32`, `Point3` and `Quat`. This trait is sealed.
pub trait Animatable: sealed::Sealed {}

mod sealed {
    use super::*;

    pub trait Sealed:
        KeyValue + PartialEq + Into<ParameterValue> + Serialize + DeserializeOwned
    {
        const NUMBER: u32;
        const NAME: &str;
        const FAMILY: SuperClassId;

        /// Not generic, so that only this crate compiles the class.
        fn erase(keys: KeyController<Self>) -> AnyObject;
    }
}

macro_rules! animatable {
    ($($type:ty: $number:literal, $name:literal, $family:ident;)*) => {$(
        impl Animatable for $type {}

        impl sealed::Sealed for $type {
            const NUMBER: u32 = $number;
            const NAME: &str = $name;
            const FAMILY: SuperClassId = families::$family;

            #[inline(never)]
            fn erase(keys: KeyController<Self>) -> AnyObject {
                maxkit_refgraph::derive_support::erase(keys)
            }
        }
    )*};
}
animatable! {
    f32: 0x0042, "Number Keys", NUMBER_CONTROLLER;
    Point3: 0x0043, "Point Keys", POINT_CONTROLLER;
    Quat: 0x0044, "Rotation Keys", ROTATION_CONTROLLER;
}

impl<T> KeyController<T> {
    /// A controller that plays this track.
    pub fn new(track: Track<T>) -> Self {
        Self { track }
    }
}

impl<T: Animatable> Controller for KeyController<T> {
    fn value(&self, evaluation: &Evaluation<'_>) -> Result<ParameterValue, EvaluationError> {
        Ok(evaluation.sample(&self.track).into())
    }

    fn key_range(&self) -> Interval {
        self.track.range()
    }
}

// By hand, since the derive gives one id to one type.
impl<T: Animatable> Class for KeyController<T> {
    const ID: ClassId = ClassId(0x6d6b_6974, T::NUMBER);
    const NAME: &str = T::NAME;
    const SUPER_ID: SuperClassId = T::FAMILY;

    fn create_default() -> Option<Self> {
        Some(Self::new(Track::default()))
    }

    fn interfaces(interfaces: &mut Interfaces<'_, Self>) {
        interfaces.offer::<dyn Controller>(|this| this);
    }

    fn __erase(object: Self) -> AnyObject {
        T::erase(object)
    }

    fn same_data(&self, other: &Self) -> Option<bool> {
        Some(self == other)
    }

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(TRACK, &self.track)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        input.value(TRACK).map(Self::new)
    }
}
