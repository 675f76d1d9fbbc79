//! The walls and caps that every sweep makes of a shape's polylines.

use super::cap::{Cap, Facing};
use super::nesting::Nesting;
use super::polyline::Polyline;
use super::shape::Shape;
use super::sweep::{Finish, MaterialIds};
use crate::error::GeometryError;
use crate::surface::{Builder, Corner, Surface};

const CAP_SMOOTHING: u32 = 16;

/// A shape's polylines, with outlines running anticlockwise and holes clockwise.
pub(super) struct Outlines {
    pub(super) lines: Vec<Polyline>,
    nesting: Nesting,
    finish: Finish,
}

/// One polyline, ready to be swept.
pub(super) struct Wall<'a> {
    pub(super) line: &'a Polyline,
    /// How many points the polylines before it have.
    pub(super) first_point: u32,
    us: Vec<f32>,
    surfaces: Vec<Surface>,
}

/// Where a polyline's vertices and map vertices start, at one level of a sweep.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) vertex: u32,
    pub(super) uv: u32,
}

impl Outlines {
    pub(super) fn new(shape: &Shape, finish: Finish) -> Result<Self, GeometryError> {
        let mut lines = shape.polylines()?;
        let nesting = Nesting::orient(&mut lines)?;
        Ok(Self {
            lines,
            nesting,
            finish,
        })
    }

    /// The quads of so many bands, and as many triangles as two caps may have. The bands of an
    /// empty shape count too, since each takes time.
    pub(super) fn face_count(shape: &Shape, bands: u64) -> u64 {
        shape.point_count().max(1).saturating_mul(bands + 2)
    }

    pub(super) fn point_count(&self) -> u32 {
        self.lines.iter().map(Polyline::point_count).sum()
    }

    pub(super) fn walls(&self, builder: &Builder) -> Vec<Wall<'_>> {
        let mut points = 0;
        let walls = self.lines.iter().map(|line| {
            let mut us = line.distances();
            let length = us[us.len() - 1];
            if !builder.is_real_world() && length > 0.0 {
                us.iter_mut().for_each(|u| *u /= length);
            }
            let surfaces = line.smoothing().into_iter().zip(&line.styles);
            let surfaces = surfaces.map(|(groups, style)| {
                let material = match self.finish.material_ids {
                    MaterialIds::Same => 0,
                    MaterialIds::ByPart => 2,
                    MaterialIds::FromShape => style.material.0,
                };
                Surface::new(groups, material).smooth_if(self.finish.smooth)
            });
            points += line.point_count();
            Wall {
                line,
                first_point: points - line.point_count(),
                us,
                surfaces: surfaces.collect(),
            }
        });
        walls.collect()
    }

    /// Adds the caps that are wanted. The end faces the other way than the start.
    pub(super) fn add_caps(
        &self,
        builder: &mut Builder,
        start_facing: Facing,
        [start, end]: [&dyn Fn(usize, u32) -> u32; 2],
    ) -> Result<(), GeometryError> {
        if !self.finish.cap_start && !self.finish.cap_end {
            return Ok(());
        }
        let cap = self.cap()?;
        self.add_start_cap(builder, &cap, start_facing, start);
        self.add_end_cap(builder, &cap, start_facing, end);
        Ok(())
    }

    pub(super) fn cap(&self) -> Result<Cap<'_>, GeometryError> {
        Cap::new(&self.lines, &self.nesting)
    }

    pub(super) fn add_start_cap(
        &self,
        builder: &mut Builder,
        cap: &Cap<'_>,
        facing: Facing,
        vertex: &dyn Fn(usize, u32) -> u32,
    ) {
        if self.finish.cap_start {
            let material = u32::from(self.finish.material_ids != MaterialIds::Same);
            cap.add(
                builder,
                Surface::new(CAP_SMOOTHING, material),
                facing,
                vertex,
            );
        }
    }

    pub(super) fn add_end_cap(
        &self,
        builder: &mut Builder,
        cap: &Cap<'_>,
        start_facing: Facing,
        vertex: &dyn Fn(usize, u32) -> u32,
    ) {
        if self.finish.cap_end {
            let facing = match start_facing {
                Facing::Up => Facing::Down,
                Facing::Down => Facing::Up,
            };
            cap.add(builder, Surface::new(CAP_SMOOTHING, 0), facing, vertex);
        }
    }
}

impl Wall<'_> {
    /// Adds the map vertices of one level, and returns the index of the first.
    pub(super) fn add_uvs(&self, builder: &mut Builder, v: f32) -> u32 {
        let first = builder.next_uv();
        for &u in &self.us {
            builder.uv(u, v);
        }
        first
    }

    /// The band between two levels. Each quad runs along `near` and back along `far`.
    pub(super) fn quads(
        &self,
        near: Row,
        far: Row,
    ) -> impl Iterator<Item = (Surface, [Corner; 4])> {
        let count = self.line.point_count();
        let at = move |row: Row, point| Corner::new(row.vertex + point % count, row.uv + point);
        (0..).zip(&self.surfaces).map(move |(piece, &surface)| {
            let quad = [(near, 0), (near, 1), (far, 1), (far, 0)];
            (surface, quad.map(|(row, step)| at(row, piece + step)))
        })
    }
}
