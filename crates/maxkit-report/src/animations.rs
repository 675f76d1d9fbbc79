use maxkit_anim::{Interval, Time};
use maxkit_scene::Scene;
use serde::Serialize;

#[derive(Debug, Serialize)]
pub(crate) struct AnimationReport {
    /// `None` for the keys that belong to no named animation, as those of a `.max` file.
    pub(crate) name: Option<String>,
    /// The first key and the last, in seconds.
    pub(crate) range: Option<[f64; 2]>,
    playing: bool,
}

impl AnimationReport {
    pub(crate) fn list(scene: &Scene) -> Vec<Self> {
        let seconds = |range: Interval| {
            (!range.is_empty()).then(|| [range.start(), range.end()].map(Time::seconds))
        };
        let playing = scene.playing();
        let named = scene.animations().map(|animation| Self {
            name: Some(scene[animation].name.clone()),
            range: seconds(scene.key_range(Some(animation))),
            playing: playing == Some(animation),
        });
        let unnamed = seconds(scene.key_range(None)).map(|range| Self {
            name: None,
            range: Some(range),
            playing: true,
        });
        named.chain(unnamed).collect()
    }
}
