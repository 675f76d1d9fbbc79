//! The rasteriser: triangles and lines into samples, and samples into pixels.

use std::ops::Range;

use maxkit_io::{Error, ErrorKind};
use maxkit_math::{Point2, Point3};
use maxkit_mesh::buffer;

use crate::picture::Picture;
use crate::settings::Settings;

pub(crate) const BACKGROUND: Point3 = Point3::new(0.16, 0.17, 0.2);
const LONGEST_SIDE: u32 = 16384;
/// How often the faces may cover the canvas. It keeps a pile of large faces from taking hours.
const MOST_LAYERS: u64 = 1 << 10;
/// A small canvas may take as much work as one with this many samples.
const FEWEST_SAMPLES: u64 = 1 << 20;

pub(crate) struct Canvas {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The samples along each side of a pixel.
    fineness: usize,
    pub(crate) samples: Vec<Sample>,
    visits_left: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    nearness: f32,
    pub(crate) color: [u8; 3],
    is_outlined: bool,
}

/// Gives a triangle's colour and opacity from the weights of its corners on the screen.
pub(crate) type Shader<'a> = dyn Fn(Point3) -> (Point3, f32) + 'a;

pub(crate) fn to_bytes(color: Point3) -> [u8; 3] {
    color.to_array().map(|part| (part * 255.0 + 0.5) as u8)
}

impl Canvas {
    pub(crate) fn new(settings: &Settings) -> Result<Self, Error> {
        let sides = [settings.width, settings.height];
        if !sides.iter().all(|side| (1..=LONGEST_SIDE).contains(side)) {
            let cause = format!("a picture's sides must have 1 to {LONGEST_SIDE} pixels");
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        let fineness = if settings.antialiased { 2 } else { 1 };
        let [width, height] = sides.map(|side| side as usize * fineness);
        let empty = Sample {
            nearness: f32::MIN,
            color: to_bytes(BACKGROUND),
            is_outlined: false,
        };
        Ok(Self {
            width,
            height,
            fineness,
            samples: buffer::filled(empty, width * height)?,
            visits_left: MOST_LAYERS * FEWEST_SAMPLES.max((width * height) as u64),
        })
    }

    pub(crate) fn size(&self) -> Point2 {
        Point2::new(self.width as f32, self.height as f32)
    }

    /// Each corner is a column, a row and a nearness, which must be linear across the screen.
    pub(crate) fn triangle(
        &mut self,
        corners: [Point3; 3],
        is_outlined: bool,
        shade: &Shader<'_>,
    ) -> Result<(), Error> {
        // What is partly clear covers as many of four neighbouring samples as its opacity passes.
        const DITHER: [[f32; 2]; 2] = [[0.125, 0.625], [0.875, 0.375]];
        // A corner near the eye lands far off the screen, where `f32` is too coarse.
        let [a, b, c] = corners.map(|corner| [corner.x, corner.y].map(f64::from));
        let edge = |p: [f64; 2], q: [f64; 2], x: f64, y: f64| {
            (q[0] - p[0]) * (y - p[1]) - (q[1] - p[1]) * (x - p[0])
        };
        let area = edge(a, b, c[0], c[1]);
        if !area.is_normal() {
            return Ok(());
        }
        let nearnesses = Point3::from(corners.map(|corner| corner.z));
        let (top, bottom) = (a[1].min(b[1]).min(c[1]), a[1].max(b[1]).max(c[1]));
        for y in centers_between(top, bottom, self.height) {
            let (center_y, mut left, mut right) = (y as f64 + 0.5, f64::MAX, f64::MIN);
            for (p, q) in [(a, b), (b, c), (c, a)] {
                if (p[1] < center_y) != (q[1] < center_y) {
                    let x = p[0] + (q[0] - p[0]) * (center_y - p[1]) / (q[1] - p[1]);
                    (left, right) = (left.min(x), right.max(x));
                }
            }
            // The slack closes the cracks that rounding leaves between neighbours.
            let span = centers_between(left - 0.01, right + 0.01, self.width);
            self.spend(span.len() + 4)?;
            for x in span {
                let weight = |p, q| (edge(p, q, x as f64 + 0.5, center_y) / area) as f32;
                let weights = Point3::new(weight(b, c), weight(c, a), weight(a, b));
                let nearness = weights.dot(nearnesses);
                let sample = &mut self.samples[y * self.width + x];
                if nearness > sample.nearness {
                    let (color, opacity) = shade(weights);
                    if opacity > DITHER[y % 2][x % 2] {
                        let color = to_bytes(color);
                        *sample = Sample {
                            nearness,
                            color,
                            is_outlined,
                        };
                    }
                }
            }
        }
        Ok(())
    }

    /// A line that is one pixel wide, over all else.
    pub(crate) fn line(&mut self, from: Point3, to: Point3, color: Point3) -> Result<(), Error> {
        let (reach, color) = ((to - from).abs(), to_bytes(color));
        let steps = (reach.x.max(reach.y).ceil() as usize).clamp(1, self.width.max(self.height));
        for step in 0..=steps {
            let point = from.lerp(to, step as f32 / steps as f32);
            let x = (point.x as usize).min(self.width - self.fineness);
            let y = (point.y as usize).min(self.height - self.fineness);
            for index in self.pixel_at(x, y) {
                self.samples[index].color = color;
            }
        }
        self.spend(steps)
    }

    pub(crate) fn into_picture(self) -> Result<Picture, Error> {
        let (width, height) = (self.width / self.fineness, self.height / self.fineness);
        let mut rgb = buffer::with_capacity(3 * width * height)?;
        for y in (0..self.height).step_by(self.fineness) {
            for x in (0..self.width).step_by(self.fineness) {
                let mut sum = [0; 3];
                for index in self.pixel_at(x, y) {
                    let color = self.shown_color(index);
                    sum = [0, 1, 2].map(|part| sum[part] + usize::from(color[part]));
                }
                let count = self.fineness * self.fineness;
                rgb.extend(sum.map(|part| ((part + count / 2) / count) as u8));
            }
        }
        Picture::from_rgb(width as u32, height as u32, rgb)
    }

    /// White at the border of what is outlined. Samples two apart have the same dither.
    fn shown_color(&self, index: usize) -> [u8; 3] {
        let own = self.samples[index];
        let right = (index % self.width + 2 < self.width).then_some(index + 2);
        let neighbours = right.into_iter().chain([index + 2 * self.width]);
        let mut neighbours = neighbours.filter_map(|other| self.samples.get(other));
        match neighbours.any(|other| other.is_outlined != own.is_outlined) {
            true => [u8::MAX; 3],
            false => own.color,
        }
    }

    /// The samples of a square as large as a pixel, from its top left one.
    fn pixel_at(&self, x: usize, y: usize) -> impl Iterator<Item = usize> + use<> {
        let (start, width) = (y * self.width + x, self.width);
        let offsets = [0, 1, width, width + 1].into_iter();
        offsets
            .take(self.fineness * self.fineness)
            .map(move |offset| start + offset)
    }

    fn spend(&mut self, visits: usize) -> Result<(), Error> {
        let cause = "too much to draw: the faces cover the picture over a thousand times";
        let left = self.visits_left.checked_sub(visits as u64);
        self.visits_left = left.ok_or_else(|| Error::new(ErrorKind::Scene, cause))?;
        Ok(())
    }
}

/// The samples whose centres lie in a range, among the first `count`.
fn centers_between(low: f64, high: f64, count: usize) -> Range<usize> {
    (low - 0.5).ceil() as usize..((high + 0.5).floor() as usize).min(count)
}
