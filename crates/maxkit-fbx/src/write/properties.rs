//! The typed properties of an object.

use maxkit_anim::Time;
use maxkit_math::Point3;

use crate::binary::Record;

const TICKS_PER_SECOND: f64 = 46_186_158_000.0;

/// A time as FBX counts it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ticks(pub(super) i64);

impl Ticks {
    /// The count ends about six years from time zero.
    pub(super) fn of(time: Time) -> Self {
        Self((time.seconds() * TICKS_PER_SECOND).round() as i64)
    }
}

/// Text without the byte at which other programs would cut it off, or take it for a class.
pub(super) fn without_nul(text: &str) -> String {
    text.replace('\0', "\u{fffd}")
}

#[derive(Default)]
pub(super) struct Properties {
    records: Vec<Record>,
    are_users: bool,
}

impl Properties {
    /// Marks the properties that follow as the user's own.
    pub(super) fn of_user(&mut self) -> &mut Self {
        self.are_users = true;
        self
    }

    /// FBX has one set of type names for what can be animated, and one for what cannot.
    fn start(&self, name: &str, kind: &str, label: &str, is_animatable: bool) -> Record {
        let flags = match (is_animatable, self.are_users) {
            (true, true) => "AU",
            (true, false) => "A",
            (false, true) => "U",
            (false, false) => "",
        };
        let name = without_nul(name);
        Record::new("P")
            .text(&name)
            .text(kind)
            .text(label)
            .text(flags)
    }

    fn push(&mut self, record: Record) -> &mut Self {
        self.records.push(record);
        self
    }

    pub(super) fn int(&mut self, name: &str, value: i32) -> &mut Self {
        self.push(self.start(name, "int", "Integer", false).int(value))
    }

    pub(super) fn choice(&mut self, name: &str, code: i32) -> &mut Self {
        self.push(self.start(name, "enum", "", false).int(code))
    }

    pub(super) fn flag(&mut self, name: &str, value: bool) -> &mut Self {
        self.push(self.start(name, "bool", "", false).int(value.into()))
    }

    pub(super) fn double(&mut self, name: &str, value: f64) -> &mut Self {
        self.push(self.start(name, "double", "Number", false).double(value))
    }

    pub(super) fn number(&mut self, name: &str, value: f32) -> &mut Self {
        self.push(self.start(name, "Number", "", true).double(value.into()))
    }

    pub(super) fn time(&mut self, name: &str, time: Time) -> &mut Self {
        self.push(
            self.start(name, "KTime", "Time", false)
                .long(Ticks::of(time).0),
        )
    }

    pub(super) fn text(&mut self, name: &str, text: &str) -> &mut Self {
        self.push(
            self.start(name, "KString", "", false)
                .text(&without_nul(text)),
        )
    }

    pub(super) fn color(&mut self, name: &str, color: Point3) -> &mut Self {
        self.triple(name, "Color", color)
    }

    pub(super) fn vector(&mut self, name: &str, vector: Point3) -> &mut Self {
        self.triple(name, "Vector", vector)
    }

    /// A part of a node's transform. The type of each has its own name.
    pub(super) fn transform(&mut self, name: &str, value: Point3) -> &mut Self {
        self.triple(name, name, value)
    }

    pub(super) fn invisible(&mut self) -> &mut Self {
        self.push(self.start("Visibility", "Visibility", "", true).double(0.0))
    }

    pub(super) fn without_inherited_visibility(&mut self) -> &mut Self {
        let name = "Visibility Inheritance";
        self.push(self.start(name, name, "", false).int(0))
    }

    fn triple(&mut self, name: &str, kind: &str, value: Point3) -> &mut Self {
        let numbers = value.to_array().map(f64::from).into_iter();
        self.push(numbers.fold(self.start(name, kind, "", true), Record::double))
    }

    pub(super) fn finish(&mut self) -> Record {
        Record::new("Properties70").with_all(std::mem::take(&mut self.records))
    }
}
