//! The six classifiers that every swipe must pass.

use sysui_core::Configuration;

use crate::{
    Interaction::{self, *},
    Verdict,
    config::FalsingConfig,
    gesture::Gesture,
    model::Finding,
    velocity::velocity,
};

/// A gesture, what it would do, and what it is measured against.
pub(crate) struct Swipe<'a> {
    gesture: &'a Gesture,
    interaction: Interaction,
    config: &'a FalsingConfig,
    screen: &'a Configuration,
}

type Opinion = (Verdict, String);

impl<'a> Swipe<'a> {
    pub fn classify(
        gesture: &'a Gesture,
        interaction: Interaction,
        config: &'a FalsingConfig,
        screen: &'a Configuration,
    ) -> Vec<Finding> {
        let swipe = Self { gesture, interaction, config, screen };
        let opinions = [
            ("fingers", swipe.fingers()),
            ("direction", swipe.direction()),
            ("diagonal", swipe.diagonal()),
            ("distance", swipe.distance()),
            ("proximity", swipe.proximity()),
            ("zig-zag", swipe.zigzag()),
        ];
        opinions.map(|(name, (verdict, reason))| Finding::new(name, verdict, reason)).into()
    }

    fn fingers(&self) -> Opinion {
        let allowed =
            if matches!(self.interaction, QuickSettings | NotificationDragDown) { 2 } else { 1 };
        let seen = self.gesture.most_fingers;
        let verdict = if seen > allowed { Verdict::Accidental(1.0) } else { Verdict::Genuine(0.0) };
        (verdict, format!("{seen} down at once, at most {allowed} allowed"))
    }

    fn direction(&self) -> Opinion {
        let vertical = if self.gesture.displacement().1 < 0.0 { "up" } else { "down" };
        let went = self.by_axis("sideways", vertical);
        let allowed: &[&str] = match self.interaction {
            Unlock | QsCollapse => &["up"],
            QuickSettings | NotificationDragDown => &["down"],
            ShadeDrag | QsSwipeNested => &["up", "down"],
            NotificationDismiss | BrightnessSlider | QsSwipeSide => &["sideways"],
        };
        let verdict = match self.interaction {
            _ if allowed.contains(&went) => Verdict::Genuine(0.5),
            BrightnessSlider => Verdict::Accidental(0.0),
            _ => Verdict::Accidental(1.0),
        };
        (verdict, format!("went {went}, must go {}", allowed.join(" or ")))
    }

    fn diagonal(&self) -> Opinion {
        if self.gesture.samples.len() < 2 {
            return abstain("too few samples");
        }
        let (x, y) = self.gesture.displacement();
        let gap = (y.abs().atan2(x.abs()).to_degrees() - 45.0).abs();
        let config = self.config;
        let margin =
            self.by_axis(config.horizontal_diagonal_degrees, config.vertical_diagonal_degrees);
        let reason = format!("{gap:.0} degrees off a diagonal, must be over {margin}");
        (Verdict::accidental_if(gap <= margin), reason)
    }

    fn distance(&self) -> Opinion {
        if !matches!(
            self.interaction,
            Unlock | QuickSettings | NotificationDismiss | NotificationDragDown
        ) {
            return abstain("any distance will do");
        }
        let config = self.config;
        let (moved, speed) = self.travel();
        let reach = (moved + config.fling_ms * speed).abs();
        let needed = self.pixels(config.horizontal_fling_inches, config.vertical_fling_inches);
        let reason = format!("carries {reach:.0} px with its speed, must carry {needed:.0}");
        (Verdict::accidental_if(reach < needed), reason)
    }

    fn proximity(&self) -> Opinion {
        if matches!(self.interaction, QuickSettings | BrightnessSlider | QsCollapse | QsSwipeSide) {
            return abstain("a hand may cover the sensor");
        }
        let config = self.config;
        let covered = self.gesture.covered_fraction();
        let long = self.pixels(config.horizontal_swipe_inches, config.vertical_swipe_inches);
        let moved = self.travel().0.abs();
        let reason = format!(
            "covered {:.0}% of the time over {moved:.0} px, at most {:.0}% allowed under {long:.0} px",
            covered * 100.0,
            config.covered_fraction * 100.0,
        );
        (Verdict::accidental_if(covered > config.covered_fraction && moved < long), reason)
    }

    fn zigzag(&self) -> Opinion {
        if matches!(self.interaction, BrightnessSlider | ShadeDrag) {
            return abstain("any path will do");
        }
        let [first, _, _, ..] = &self.gesture.samples[..] else {
            return abstain("too few samples");
        };
        let (x, y) = self.gesture.displacement();
        let (length, (sin, cos)) = (x.hypot(y), y.atan2(x).sin_cos());
        // The travel along a direction that the net movement does not account for.
        let excess = |(towards_x, towards_y): (f32, f32)| {
            let offsets = self.gesture.samples.iter().map(|it| (it.x - first.x, it.y - first.y));
            // Whole pixels, so that a sensor's jitter does not add up.
            let places: Vec<_> =
                offsets.map(|(x, y)| (x * towards_x + y * towards_y).round()).collect();
            let travel: f32 = places.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
            travel - places.last().map_or(0.0, |net| net.abs())
        };
        let config = self.config;
        let (backtrack, wobble) = (excess((cos, sin)), excess((-sin, cos)));
        let most_backtrack =
            length * self.by_axis(config.horizontal_backtrack, config.vertical_backtrack);
        let most_wobble = length * self.by_axis(config.horizontal_wobble, config.vertical_wobble);
        let reason = format!(
            "strayed {backtrack:.0} px along its line and {wobble:.0} px across, \
             at most {most_backtrack:.0} and {most_wobble:.0} allowed"
        );
        (Verdict::accidental_if(backtrack > most_backtrack || wobble > most_wobble), reason)
    }

    /// The displacement and the final speed along the main axis.
    fn travel(&self) -> (f32, f32) {
        let samples = &self.gesture.samples;
        if samples.len() < 3 {
            return (0.0, 0.0);
        }
        let (x, y) = self.gesture.displacement();
        (self.by_axis(x, y), velocity(samples, |sample| self.by_axis(sample.x, sample.y)))
    }

    /// A distance along the main axis, cut down to what fits on a small screen.
    fn pixels(&self, horizontal_inches: f32, vertical_inches: f32) -> f32 {
        let extent = self.by_axis(self.screen.width, self.screen.height) as f32;
        let wanted = self.by_axis(horizontal_inches, vertical_inches) * self.config.dpi;
        wanted.min(self.config.max_screen_fraction * extent)
    }

    fn by_axis<T>(&self, horizontal: T, vertical: T) -> T {
        if self.gesture.is_horizontal() { horizontal } else { vertical }
    }
}

fn abstain(reason: &str) -> Opinion {
    (Verdict::Genuine(0.0), reason.to_owned())
}
