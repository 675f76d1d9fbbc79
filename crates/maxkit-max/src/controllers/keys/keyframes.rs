use maxkit_anim::{KeyError, OutOfRange, Track};
use maxkit_math::{Point3, Quat};

use super::table::{self, Packed, Record};
use super::{bezier, tcb};
use crate::contents::{ClassKey, Object, superclass};
use crate::storage::{Budget, Chunk, ChunkId, Cursor, Damage};

/// Later releases wrap the chunks of some controllers in this one.
const WRAPPER: ChunkId = 0x7127;
const KEY_RANGE: ChunkId = 0x3003;
const FLAGS: ChunkId = 0x3002;
const IN_HSV: u32 = 0x40;
const CONSTANT_SPEED: u32 = 0x8000;
const OUT_OF_RANGE: ChunkId = 0x8499;
const BEFORE: ChunkId = 0x3000;
const AFTER: ChunkId = 0x3001;
/// A key in memory is up to this many times as large as its record.
const KEY_GROWTH: usize = 4;
/// A scale's three factors are followed by the quaternion of its axes.
const SCALE_WIDTH: usize = 7;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Curve {
    Step,
    Linear,
    Bezier,
    Tcb,
}

#[derive(Clone, Copy)]
struct Layout {
    id: ChunkId,
    curve: Curve,
    /// How many numbers a value takes.
    width: usize,
    record_bytes: usize,
}

const fn layout(id: ChunkId, curve: Curve, width: usize, record_bytes: usize) -> Layout {
    Layout {
        id,
        curve,
        width,
        record_bytes,
    }
}

const NUMBER_TABLES: &[Layout] = &[
    layout(0x2525, Curve::Bezier, 1, 28),
    layout(0x2516, Curve::Bezier, 1, 20),
    layout(0x2511, Curve::Linear, 1, 12),
    layout(0x2520, Curve::Tcb, 1, 40),
];
/// Other controllers use this id for something else.
const SWITCH_TABLES: &[Layout] = &[layout(0x3005, Curve::Step, 1, 12)];
const POINT_TABLES: &[Layout] = &[
    layout(0x2526, Curve::Bezier, 3, 80),
    layout(0x2524, Curve::Bezier, 3, 56),
    layout(0x2529, Curve::Bezier, 4, 100),
    layout(0x2513, Curve::Linear, 3, 20),
    layout(0x2521, Curve::Tcb, 3, 64),
    layout(0x2528, Curve::Bezier, SCALE_WIDTH, 148),
    layout(0x2519, Curve::Bezier, SCALE_WIDTH, 92),
    layout(0x2515, Curve::Linear, SCALE_WIDTH, 36),
    layout(0x2523, Curve::Tcb, SCALE_WIDTH, 112),
];
const ROTATION_TABLES: &[Layout] = &[
    layout(0x2514, Curve::Linear, 4, 24),
    layout(0x2522, Curve::Tcb, 4, 92),
];

/// The chunks of a controller that may be of the keyframe kind.
pub(crate) struct Keyframes<'a> {
    controller: Object<'a>,
    chunk: Chunk<'a>,
    budget: &'a Budget,
}

/// A controller's keys, and how they differ from what is stored.
pub(crate) struct Keys<T> {
    pub(crate) track: Track<T>,
    /// The tilt of a scale's axes.
    pub(crate) axes: Option<Track<Quat>>,
    pub(crate) were_disordered: bool,
    /// A setting that the track does not follow.
    pub(crate) ignored: Option<&'static str>,
}

type Found<T> = Result<Option<Keys<T>>, Damage>;

impl<'a> Keyframes<'a> {
    pub(crate) fn of(controller: Object<'a>, budget: &'a Budget) -> Self {
        let chunk = controller.chunk();
        Self {
            controller,
            chunk: chunk.child(WRAPPER).unwrap_or(chunk),
            budget,
        }
    }

    /// Whether it is one of 3ds Max's own linear, Bezier, TCB or Boolean controllers. Their ids
    /// recur in other superclasses: a position's 0x2011 is the Path Constraint.
    pub(crate) fn is_keyframed(&self) -> bool {
        let key = self.controller.key();
        let ids: &[u32] = match key.superclass {
            superclass::FLOAT => &[0x2001, 0x2007, 0x44_2311],
            superclass::POINT3 => &[0x200A, 0x2011, 0x44_2314],
            superclass::POINT4 => &[0x2012, 0x2013],
            superclass::POSITION => &[0x2002, 0x2008, 0x44_2312],
            superclass::ROTATION => &[0x2003, 0x2009, 0x44_2313],
            superclass::SCALE => &[0x2004, 0x2010, 0x44_2315],
            _ => &[],
        };
        key == ClassKey::BOOLEAN_CONTROLLER || key.id[1] == 0 && ids.contains(&key.id[0])
    }

    /// Whether it says that it has keys at more than one time.
    pub(crate) fn claims_keys(&self) -> bool {
        let ends = |mut bytes: Cursor<'_>| Some((bytes.i32().ok()?, bytes.i32().ok()?));
        (self.field(KEY_RANGE).and_then(ends)).is_some_and(|(first, last)| first < last)
    }

    pub(crate) fn field(&self, id: ChunkId) -> Option<Cursor<'a>> {
        self.chunk.child(id).map(Chunk::cursor)
    }

    /// The keys of a number, multiplied by `factor`.
    pub(crate) fn numbers(&self, factor: f32) -> Found<f32> {
        match self.controller.key() {
            ClassKey::BOOLEAN_CONTROLLER => self.keys(SWITCH_TABLES, factor, flat_track),
            _ => self.keys(NUMBER_TABLES, factor, flat_track),
        }
    }

    /// The keys of a position, a colour or a scale.
    pub(crate) fn points(&self) -> Found<Point3> {
        self.keys(POINT_TABLES, 1.0, flat_track)
    }

    pub(crate) fn rotations(&self) -> Found<Quat> {
        self.keys(ROTATION_TABLES, 1.0, |records, layout| match layout.curve {
            Curve::Tcb => {
                Track::tcb(tcb::rotation_keys(records, self.budget)?).map_err(Damage::new)
            }
            _ => flat_track(records, layout),
        })
    }

    fn keys<T: Packed>(
        &self,
        layouts: &[Layout],
        factor: f32,
        track: impl Fn(&[Record<'_>], Layout) -> Result<Track<T>, Damage>,
    ) -> Found<T> {
        let mut tables = self
            .chunk
            .children()
            .filter(|chunk| !chunk.payload.is_empty());
        let with_layout =
            |table: Chunk<'a>| Some((table, *layouts.iter().find(|it| it.id == table.id)?));
        let Some((table, layout)) = tables.find_map(with_layout) else {
            return Ok(None);
        };
        self.budget.owe(KEY_GROWTH * table.payload.len());
        if self.budget.remaining() == 0 {
            return Err(Damage::new("its keys take too much memory"));
        }
        let mut records = table::records(table, layout.record_bytes, factor)?;
        let were_disordered = table::put_in_order(&mut records);
        let [before, after] = [self.out_of_range(BEFORE)?, self.out_of_range(AFTER)?];
        let axes = (layout.width == SCALE_WIDTH)
            .then(|| axes(&records))
            .transpose();
        Ok(Some(Keys {
            track: track(&records, layout)?.with_out_of_range(before, after),
            axes: axes
                .map_err(Damage::new)?
                .map(|axes| axes.with_out_of_range(before, after)),
            were_disordered,
            ignored: self.ignored_setting(&records, layout),
        }))
    }

    fn out_of_range(&self, side: ChunkId) -> Result<OutOfRange, Damage> {
        let holder = [self.chunk, self.controller.chunk()];
        let holder = holder
            .into_iter()
            .find_map(|chunk| chunk.child(OUT_OF_RANGE));
        let Some(code) = holder.and_then(|holder| holder.child(side)) else {
            return Ok(OutOfRange::Constant);
        };
        let code = code.cursor().u32()?;
        OutOfRange::from_code(code)
            .ok_or_else(|| Damage::new(format!("there is no out-of-range type {code}")))
    }

    fn ignored_setting(&self, records: &[Record<'_>], layout: Layout) -> Option<&'static str> {
        let flags = self.field(FLAGS).and_then(|mut bytes| bytes.u32().ok());
        let superclass = self.controller.key().superclass;
        let has_constant_speed = |record: &Record<'_>| record.flags & CONSTANT_SPEED != 0;
        if self.controller.slots().flatten().next().is_some() {
            Some("an ease or multiplier curve")
        } else if superclass == superclass::POINT3 && flags.is_some_and(|flags| flags & IN_HSV != 0)
        {
            Some("blending by hue")
        } else if superclass == superclass::POSITION
            && layout.curve == Curve::Bezier
            && records.iter().any(has_constant_speed)
        {
            Some("constant speed")
        } else {
            None
        }
    }
}

fn flat_track<T: Packed>(records: &[Record<'_>], layout: Layout) -> Result<Track<T>, Damage> {
    let unshaped = records.iter().map(|key| (key.time, key.value::<T>(0)));
    let track = match layout.curve {
        Curve::Step => Track::step(unshaped),
        Curve::Linear => Track::linear(unshaped),
        Curve::Bezier => Track::bezier(bezier::keys(records, layout.width)),
        Curve::Tcb => Track::tcb(tcb::keys(records, layout.width)),
    };
    track.map_err(Damage::new)
}

fn axes(records: &[Record<'_>]) -> Result<Track<Quat>, KeyError> {
    Track::linear(
        records
            .iter()
            .map(|key| (key.time, key.get::<Quat>(3).normalize())),
    )
}
