//! The options of a texture, such as `-s 2 2`.

use maxkit_math::Point2;
use maxkit_scene::{TextureComponent, TextureTransform, TextureUse, Wrap};

use crate::text::{Words, parse_float, shortest};

const COMPONENTS: [(&str, TextureComponent); 5] = [
    ("r", TextureComponent::Red),
    ("g", TextureComponent::Green),
    ("b", TextureComponent::Blue),
    ("m", TextureComponent::Alpha),
    ("l", TextureComponent::Brightness),
];

/// The options that a scene holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct MapSettings {
    pub(super) is_clamped: bool,
    pub(super) strength: f32,
    pub(super) scale: Point2,
    pub(super) offset: Point2,
    pub(super) component: Option<TextureComponent>,
    /// As `-mm 1 -1` says.
    pub(super) is_inverted: bool,
}

/// All the options of a statement.
#[derive(Clone, Copy)]
pub(super) struct Options {
    pub(super) settings: MapSettings,
    /// Whether some change the picture, and are not in `settings`.
    pub(super) has_extras: bool,
}

impl MapSettings {
    pub(super) const PLAIN: Self = Self {
        is_clamped: false,
        strength: 1.0,
        scale: Point2::ONE,
        offset: Point2::ZERO,
        component: None,
        is_inverted: false,
    };

    pub(crate) fn of<T>(used: &TextureUse<T>) -> Self {
        Self {
            is_clamped: used.wrap == [Wrap::Clamp; 2],
            strength: used.strength,
            scale: used.transform.scale,
            offset: used.transform.offset,
            component: used.component,
            is_inverted: used.inverted,
        }
    }

    pub(crate) fn use_of<T>(self, texture: T) -> TextureUse<T> {
        let mut used = TextureUse::new(texture);
        used.wrap = [if self.is_clamped {
            Wrap::Clamp
        } else {
            Wrap::Repeat
        }; 2];
        used.strength = self.strength;
        used.transform = TextureTransform::new(self.scale, 0.0, self.offset);
        used.component = self.component;
        used.inverted = self.is_inverted;
        used
    }

    /// The keyword with the options that say this.
    pub(super) fn after(self, keyword: &str) -> String {
        let mut head = keyword.to_owned();
        if self.is_clamped {
            head += " -clamp on";
        }
        let mut add = |is_needed: bool, option: &str, numbers: &[f32]| {
            head.extend(with_numbers(option, numbers).filter(|_| is_needed));
        };
        add(self.strength != 1.0, " -bm", &[self.strength]);
        add(
            self.offset != Point2::ZERO,
            " -o",
            &[self.offset.x, self.offset.y, 0.0],
        );
        add(
            self.scale != Point2::ONE,
            " -s",
            &[self.scale.x, self.scale.y, 1.0],
        );
        add(self.is_inverted, " -mm", &[1.0, -1.0]);
        match COMPONENTS
            .iter()
            .find(|entry| Some(entry.1) == self.component)
        {
            Some((letter, _)) => format!("{head} -imfchan {letter}"),
            None => head,
        }
    }
}

impl Options {
    pub(super) const NONE: Self = Self {
        settings: MapSettings::PLAIN,
        has_extras: false,
    };

    /// Takes in options as long as there are any. If the file is yet to come, it is not mistaken for
    /// a number.
    pub(super) fn read(&mut self, words: &mut Words<'_>, is_file_next: bool) {
        loop {
            let mut ahead = *words;
            let option = ahead.word().to_ascii_lowercase();
            let most_numbers = match &option[..] {
                b"-o" | b"-s" | b"-t" => 3,
                b"-mm" => 2,
                b"-blendu" | b"-blendv" | b"-bm" | b"-boost" | b"-cc" | b"-clamp"
                | b"-colorspace" | b"-imfchan" | b"-texres" | b"-type" => 1,
                _ => return,
            };
            let value = ahead.word();
            let finite = |word| parse_float(word).filter(|number| number.is_finite());
            let mut numbers = Vec::from_iter(finite(value));
            *words = ahead;
            for _ in 1..most_numbers {
                let number =
                    finite(ahead.word()).filter(|_| !(is_file_next && ahead.rest.is_empty()));
                let Some(number) = number else { break };
                numbers.push(number);
                *words = ahead;
            }
            self.apply(&option, &value.to_ascii_lowercase(), &numbers);
        }
    }

    fn apply(&mut self, option: &[u8], value: &[u8], numbers: &[f32]) {
        let settings = &mut self.settings;
        let component = COMPONENTS.iter().find(|entry| entry.0.as_bytes() == value);
        match (option, numbers) {
            (b"-clamp", _) => settings.is_clamped = value == b"on",
            (b"-bm", &[strength]) => settings.strength = strength,
            (b"-s", &[u, ref rest @ ..]) => {
                settings.scale = Point2::new(u, *rest.first().unwrap_or(&1.0))
            }
            (b"-o", &[u, ref rest @ ..]) => {
                settings.offset = Point2::new(u, *rest.first().unwrap_or(&0.0))
            }
            (b"-imfchan", _) if component.is_some() => {
                settings.component = component.map(|entry| entry.1)
            }
            (b"-mm", [1.0, -1.0]) => settings.is_inverted = true,
            (b"-mm", [0.0] | [0.0, 1.0]) => {}
            (b"-t" | b"-boost", _) if numbers.iter().all(|&number| number == 0.0) => {}
            (b"-blendu" | b"-blendv", _) if value == b"on" => {}
            (b"-cc", _) if value == b"off" => {}
            _ => self.has_extras = true,
        }
    }
}

/// `None` if a number is not finite.
pub(super) fn with_numbers(head: &str, numbers: &[f32]) -> Option<String> {
    let append = |text, &number: &f32| {
        let with = || format!("{text} {}", shortest(number, &mut zmij::Buffer::new()));
        number.is_finite().then(with)
    };
    numbers.iter().try_fold(head.to_owned(), append)
}
