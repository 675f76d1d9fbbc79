use maxkit::math::{Box3, Point2, Point3};

use crate::failure::Failure;

const BACKGROUND: Point3 = Point3::new(0.16, 0.17, 0.2);
/// Enough to cover the canvas a thousand times. It keeps a pile of large faces from taking hours.
const MOST_PIXEL_VISITS: usize = 1 << 30;

/// A square of pixels, twice as fine as the picture so that edges are smooth.
pub(super) struct Canvas {
    pub(super) pixels: Vec<Point3>,
    visits: usize,
}

/// Fits a region's X and Y into the canvas, with Y up and a margin.
pub(super) struct Frame {
    center: Point3,
    scale: f32,
}

impl Canvas {
    pub(super) const SHOWN_SIZE: usize = 512;
    pub(super) const SIZE: usize = 2 * Self::SHOWN_SIZE;

    pub(super) fn new() -> Self {
        Self {
            pixels: vec![BACKGROUND; Self::SIZE * Self::SIZE],
            visits: 0,
        }
    }

    /// Offers `shade` each pixel of a triangle, with the weights of the three corners there.
    pub(super) fn triangle(
        &mut self,
        [a, b, c]: [Point3; 3],
        mut shade: impl FnMut(usize, Point3) -> Option<Point3>,
    ) -> Result<(), Failure> {
        let edge = |p: Point3, q: Point3, x: f32, y: f32| {
            (q.x - p.x) * (y - p.y) - (q.y - p.y) * (x - p.x)
        };
        let area = edge(a, b, c.x, c.y);
        if !area.is_normal() {
            return Ok(());
        }
        let (low, high) = (a.min(b).min(c), a.max(b).max(c));
        for y in centers_between(low.y, high.y) {
            let center_y = y as f32 + 0.5;
            let crossings = [(a, b), (b, c), (c, a)]
                .into_iter()
                .filter(|(p, q)| (p.y < center_y) != (q.y < center_y));
            let crossings =
                crossings.map(|(p, q)| p.x + (q.x - p.x) * (center_y - p.y) / (q.y - p.y));
            let (left, right) = crossings.fold((f32::MAX, f32::MIN), |(left, right), x| {
                (left.min(x), right.max(x))
            });
            // The slack closes the cracks that rounding leaves between neighbours.
            let span = centers_between(left - 0.01, right + 0.01);
            self.spend(span.len() + 4)?;
            for x in span {
                let weights = [(b, c), (c, a), (a, b)]
                    .map(|(p, q)| edge(p, q, x as f32 + 0.5, center_y) / area);
                let index = y * Self::SIZE + x;
                if let Some(color) = shade(index, weights.into()) {
                    self.pixels[index] = color;
                }
            }
        }
        Ok(())
    }

    pub(super) fn line(&mut self, from: Point3, to: Point3, color: Point3) -> Result<(), Failure> {
        let reach = (to - from).abs();
        let steps = (reach.x.max(reach.y).ceil() as usize).clamp(1, Self::SIZE);
        for step in 0..=steps {
            let point = from.lerp(to, step as f32 / steps as f32);
            let [x, y] = [point.x, point.y].map(|t| (t as usize).min(Self::SIZE - 2));
            for offset in [0, 1, Self::SIZE, Self::SIZE + 1] {
                self.pixels[y * Self::SIZE + x + offset] = color;
            }
        }
        self.spend(steps)
    }

    pub(super) fn shown_row(&self, y: usize) -> impl Iterator<Item = [u8; 3]> {
        (0..Self::SHOWN_SIZE).map(move |x| {
            let [a, b, c, d] = [0, 1, Self::SIZE, Self::SIZE + 1]
                .map(|offset| self.pixels[2 * (y * Self::SIZE + x) + offset]);
            (a + b + c + d)
                .to_array()
                .map(|sum| (sum * (255.0 / 4.0)).round() as u8)
        })
    }

    fn spend(&mut self, visits: usize) -> Result<(), Failure> {
        self.visits += visits;
        if self.visits > MOST_PIXEL_VISITS {
            let cause = "too much to draw: the faces cover the picture over a thousand times";
            return Err(Failure::Input(cause.to_owned()));
        }
        Ok(())
    }
}

/// The pixels whose centres lie in a range.
fn centers_between(low: f32, high: f32) -> std::ops::Range<usize> {
    (low - 0.5).ceil() as usize..((high + 0.5).floor() as usize).min(Canvas::SIZE)
}

impl Frame {
    const MIDDLE: f32 = Canvas::SIZE as f32 / 2.0;

    pub(super) fn around(region: Box3) -> Self {
        let size = region.size();
        Self {
            center: region.center(),
            scale: 1.8 * Self::MIDDLE / size.x.max(size.y),
        }
    }

    /// The point in pixels. Its Z is kept.
    pub(super) fn place(&self, point: Point3) -> Point3 {
        let offset = (point - self.center) * self.scale;
        Point3::new(Self::MIDDLE + offset.x, Self::MIDDLE - offset.y, point.z)
    }

    pub(super) fn at_pixel(&self, index: usize) -> Point2 {
        let [x, y] = [index % Canvas::SIZE, index / Canvas::SIZE]
            .map(|t| (t as f32 + 0.5 - Self::MIDDLE) / self.scale);
        Point2::new(self.center.x + x, self.center.y - y)
    }
}
