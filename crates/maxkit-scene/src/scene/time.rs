use maxkit_anim::{FrameRate, Interval, Time};
use maxkit_refgraph::Handle;

use super::document::Scene;
use super::moment::usable;
use crate::animation::Animation;
use crate::drivers::Drivers;
use crate::error::SceneError;
use crate::evaluator::{Expiry, Query, forget_world, renew};
use crate::node::Node;

/// # Time
impl Scene {
    /// The time at which transforms and meshes are evaluated. It is 0 in a new or opened scene.
    #[doc(alias = "GetTime")]
    pub fn time(&self) -> Time {
        self.time
    }

    /// Goes to another time. This is no undo step and no modification.
    ///
    /// Only results that do not hold at the new time are looked at. The change feed reports their
    /// objects as affected, so an observer hears of everything that it has read from this scene.
    #[doc(alias = "SetTime")]
    pub fn set_time(&mut self, time: Time) {
        let (time, earlier) = (usable(time), self.time);
        self.time = time;
        let (graph, playback) = (&mut self.graph, &mut self.playback);
        let is_playing = playback.begin_step(graph.revision(), &self.expiry);
        // Finding a node's keys notes nothing.
        let (settings, unused) = (self.settings, Expiry::default());
        let mut outdated = self.expiry.renew_outdated(time, |object| {
            if is_playing && graph.get_any(object).ok()?.is::<Node>() {
                let node = graph.downcast(object).ok()?;
                let query = Query::new(graph, settings, earlier, &unused, None);
                if playback.admit(graph, node, earlier, &|node| query.motion_of(node)) {
                    forget_world(graph, node);
                    return None;
                }
            }
            renew(graph, object, time)
        });
        playback.play(time, &mut outdated);
        self.graph.report_affected(outdated);
    }

    /// The number of frames in a second. It is 30 unless it was set.
    pub fn frame_rate(&self) -> FrameRate {
        let settings = self.graph.get(self.settings).ok();
        settings
            .and_then(|settings| settings.frame_rate)
            .unwrap_or_default()
    }

    /// Sets the number of frames in a second. Keys keep their times.
    ///
    /// # Errors
    /// If the scene's settings object was removed from the graph.
    pub fn set_frame_rate(&mut self, rate: FrameRate) -> Result<(), SceneError> {
        Ok(self
            .graph
            .edit(self.settings, |settings| settings.frame_rate = Some(rate))?)
    }

    /// The stretch of time that the scene's author works in, if one was set. Keys may lie outside.
    #[doc(alias = "GetAnimRange")]
    pub fn time_range(&self) -> Option<Interval> {
        self.graph.get(self.settings).ok()?.time_range
    }

    /// Sets the [`time_range`](Self::time_range).
    ///
    /// # Errors
    /// If the scene's settings object was removed from the graph.
    pub fn set_time_range(&mut self, range: Option<Interval>) -> Result<(), SceneError> {
        Ok(self
            .graph
            .edit(self.settings, |settings| settings.time_range = range)?)
    }
}

/// # Named animations
///
/// Which animation plays is part of the document: it is saved, and changing it is an undo step.
impl Scene {
    /// Adds an animation without controllers. It does not play yet.
    pub fn add_animation(&mut self, name: impl Into<String>) -> Handle<Animation> {
        let animation = Animation {
            name: name.into(),
            is_playing: false,
        };
        self.add_named(animation)
    }

    /// Deletes an animation, and the controllers that only it used.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn remove_animation(&mut self, animation: Handle<Animation>) -> Result<(), SceneError> {
        let links = self.graph.dependents(animation)?;
        self.transact_batch("Delete animation", &mut |scene| {
            // From the back, so that the earlier slots keep their numbers.
            for link in links.iter().rev() {
                if let Some(drivers) = scene.cast::<Drivers>(link.maker) {
                    scene.remove_driver(drivers, link.slot.index() / 2)?;
                }
            }
            Ok(scene.graph.remove(animation)?)
        })
    }

    /// All animations, oldest first.
    pub fn animations(&self) -> impl Iterator<Item = Handle<Animation>> {
        self.graph.objects_of().map(|(handle, _)| handle)
    }

    /// The animation that plays, if any does.
    pub fn playing(&self) -> Option<Handle<Animation>> {
        let playing = self.graph.get(self.settings).ok()?.playing;
        playing.filter(|&animation| self.graph.contains(animation))
    }

    /// Plays one animation in place of the other, or none.
    ///
    /// # Errors
    /// If the handle is stale.
    pub fn play(&mut self, animation: Option<Handle<Animation>>) -> Result<(), SceneError> {
        animation.map(|chosen| self.graph.get(chosen)).transpose()?;
        let old = self.playing();
        if old == animation {
            return Ok(());
        }
        self.transact_batch("Play animation", &mut |scene| {
            scene
                .graph
                .edit(scene.settings, |settings| settings.playing = animation)?;
            for changed in [old, animation].into_iter().flatten() {
                let is_playing = Some(changed) == animation;
                scene
                    .graph
                    .edit(changed, |changed| changed.is_playing = is_playing)?;
            }
            Ok(())
        })
    }
}
