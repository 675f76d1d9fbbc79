//! The texture coordinates of a mesh that is being built.

use std::ops::Range;

use maxkit_math::{Point2, Point3};

use super::angle::fraction;
use super::builder::Builder;
use super::options::Mapping;
use crate::sort;

impl Builder {
    pub(crate) fn is_real_world(&self) -> bool {
        self.options.mapping == Mapping::RealWorld
    }

    /// What a whole image measures on a part of this size.
    pub(crate) fn map_size(&self, width: f32, height: f32) -> Point2 {
        if self.is_real_world() {
            Point2::new(width, height)
        } else {
            Point2::ONE
        }
    }

    /// Adds a map vertex, and returns its index.
    pub(crate) fn uv(&mut self, u: f32, v: f32) -> u32 {
        self.uvs.push(Point3::new(u, v, 0.0));
        self.next_uv() - 1
    }

    pub(crate) fn next_uv(&self) -> u32 {
        self.uvs.len() as u32
    }

    /// Adds map vertices over a rectangle, and returns the index of each column and row.
    pub(crate) fn uv_grid(
        &mut self,
        [columns, rows]: [u32; 2],
        size: Point2,
    ) -> impl Fn(u32, u32) -> u32 + use<> {
        let first = self.next_uv();
        for row in 0..=rows {
            for column in 0..=columns {
                self.uv(
                    size.x * fraction(column, columns),
                    size.y * fraction(row, rows),
                );
            }
        }
        move |column, row| first + row * (columns + 1) + column
    }

    pub(crate) fn scale_uvs(&mut self, size: Point2) {
        for uv in &mut self.uvs {
            (uv.x, uv.y) = (uv.x * size.x, uv.y * size.y);
        }
    }

    /// In each face that crosses the seam, the corners beyond it get map vertices one tile back.
    pub(crate) fn close_seams(&mut self) {
        let mut start = 0;
        for &degree in &self.degrees {
            let face = &mut self.uv_corners[start..start + degree as usize];
            start += degree as usize;
            let us = face.iter().map(|&uv| self.uvs[uv as usize].x);
            let least = us.fold(f32::INFINITY, f32::min);
            for corner in face {
                let uv = self.uvs[*corner as usize];
                if uv.x - least > 0.5 {
                    *corner = self.uvs.len() as u32;
                    self.uvs.push(uv - Point3::X);
                }
            }
        }
    }

    /// Gives each corner on a pole the mean u of the other two corners of its triangle.
    pub(crate) fn spread_poles(&mut self, is_pole: impl Fn(u32) -> bool) {
        for corner in (0..self.corners.len()).filter(|&corner| is_pole(self.corners[corner])) {
            let uv_at = |step: usize| {
                let other = corner - corner % 3 + (corner + step) % 3;
                self.uvs[self.uv_corners[other] as usize]
            };
            let (mut a, mut b) = (uv_at(1).x, uv_at(2).x);
            // The pole's own u has no say in where the seam is.
            if a - b > 0.5 {
                a -= 1.0;
            } else if b - a > 0.5 {
                b -= 1.0;
            }
            let spread = Point3::new((a + b) / 2.0, uv_at(0).y, 0.0);
            self.uv_corners[corner] = self.uvs.len() as u32;
            self.uvs.push(spread);
        }
    }

    /// Gives corners map vertices of their own, in the order of their vertices, moved so that the
    /// least u and v are 0.
    pub(crate) fn map_flat(&mut self, corners: &[Range<usize>], place: impl Fn(Point3) -> Point2) {
        let corners = || corners.iter().cloned().flatten();
        let mut vertices: Vec<u32> = corners().map(|corner| self.corners[corner]).collect();
        sort::stable_by_key(&mut vertices, |&vertex| vertex.into());
        vertices.dedup();
        let placed = vertices
            .iter()
            .map(|&vertex| place(self.positions[vertex as usize]));
        let least = placed.clone().reduce(Point2::min).unwrap_or(Point2::ZERO);
        let first = self.next_uv();
        self.uvs
            .extend(placed.map(|uv| Point3::new(uv.x - least.x, uv.y - least.y, 0.0)));
        for corner in corners() {
            let rank = vertices.partition_point(|&vertex| vertex < self.corners[corner]);
            self.uv_corners[corner] = first + rank as u32;
        }
    }
}
