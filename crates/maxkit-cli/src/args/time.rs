use clap::Args;
use maxkit::anim::Time;
use maxkit::refgraph::Handle;
use maxkit::scene::{Animation, Scene};

use super::values;
use crate::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Time")]
pub(crate) struct TimeArgs {
    /// Pose the scene at this time
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::finite, allow_hyphen_values = true)]
    time: Option<f64>,
    /// Pose the scene at this frame, by its own frame rate
    #[arg(long, global = true, value_name = "N", value_parser = values::finite, allow_hyphen_values = true, conflicts_with = "time")]
    frame: Option<f64>,
    /// The animation that poses it, by name or by number from 0 [default: the first]
    #[arg(long, global = true, value_name = "NAME")]
    animation: Option<String>,
}

impl TimeArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.time.is_some() || self.frame.is_some() || self.animation.is_some()
    }

    /// What to say if the scene is the same at all times.
    pub(crate) fn idle_flag(&self, scene: &Scene) -> Option<String> {
        let flag = self.time.map(|_| "time").or(self.frame.map(|_| "frame"))?;
        let is_still = scene.animations().next().is_none() && scene.all_bindings().is_empty();
        is_still.then(|| format!("--{flag} has no effect, since nothing is animated"))
    }

    /// Of the animations of one among several inputs, the one that poses that input.
    pub(crate) fn choose(
        &self,
        scene: &Scene,
        own: &[Handle<Animation>],
    ) -> Option<Handle<Animation>> {
        let named = |&it: &Handle<Animation>| {
            self.animation
                .as_ref()
                .is_none_or(|name| scene[it].name == *name)
        };
        own.iter().copied().find(named).filter(|_| self.is_given())
    }

    /// Without any of the flags the scene stays as it was read.
    pub(crate) fn pose(&self, scene: &mut Scene) -> Result<(), Failure> {
        let at_frame = |frame| Time::from_frame(frame, scene.frame_rate());
        let time = self
            .time
            .map(Time::from_seconds)
            .or(self.frame.map(at_frame));
        let animation = match &self.animation {
            Some(name) => {
                let named = scene.animations().find(|&it| scene[it].name == *name);
                let numbered = || scene.animations().nth(name.parse().ok()?);
                let cause =
                    || format!("there is no animation {name:?}; `maxkit inspect` lists them");
                Some(
                    named
                        .or_else(numbered)
                        .ok_or_else(|| Failure::Input(cause()))?,
                )
            }
            None => time.and(scene.playing().or(scene.animations().next())),
        };
        if animation.is_some() {
            scene.play(animation)?;
        }
        if let Some(time) = time {
            scene.set_time(time);
        }
        Ok(())
    }
}
