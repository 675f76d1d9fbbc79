//! The accessors of one pool's vertices.

use std::iter::repeat_n;

use maxkit_io::{Error, Warning};
use maxkit_math::{Box3, Point3};
use maxkit_mesh::{ChannelId, VertexData};

use super::geometry::{Geometry, Tangents};
use super::normals::unit;
use super::pools::Pool;
use super::values::Reader;
use crate::attribute::{self, COLOR, NORMAL, POSITION, TANGENT};
use crate::axes;
use crate::error::not_finite;
use crate::material::packing::Grid;
use crate::numbers::{Encoding, shape_of_width};
use crate::schema::{Attributes, Component, GAP_NAME, Shape, Target, Uint};
use crate::write::output::buffer::Elements;
use crate::write::output::{Output, accessor};
use crate::write::source::accessors::{Owner, copy_label, declare_type};

/// Writes for one pool of a geometry.
#[derive(Clone, Copy)]
pub(super) struct PoolWriter<'g> {
    pub(super) geometry: &'g Geometry<'g>,
    pub(super) pool: &'g Pool<'g>,
    pub(super) tangents: Tangents,
    has_normals: bool,
}

impl<'g> PoolWriter<'g> {
    pub(super) fn new(geometry: &'g Geometry<'g>, pool: usize) -> Self {
        Self {
            geometry,
            pool: &geometry.pools.list[pool],
            tangents: geometry.tangents[pool],
            has_normals: geometry.has_normals[pool],
        }
    }

    /// All attributes but the UV sets that map channels hold.
    pub(super) fn attributes(self, output: &mut Output<'_, '_>) -> Result<Attributes, Error> {
        let Geometry {
            model,
            vertices,
            normals,
            ..
        } = self.geometry;
        let mut attributes = Attributes::new();
        attributes.insert(POSITION.into(), self.positions(output)?);
        if self.has_normals {
            let normal = Reader::new(vertices, normals.as_ref(), Point3::Z);
            let is_faulty = model.notes().is_some_and(|it| it.has_faulty_normals);
            let mended = move |normal| if is_faulty { normal } else { unit(normal) };
            let written = move |normal| axes::to_file(mended(normal)).to_array();
            attributes.insert(
                NORMAL.into(),
                self.late_floats(Shape::Vec3, normal, written, output)?,
            );
        }
        if self.tangents != Tangents::None {
            let tangent = |vertex| {
                let tangent = self.geometry.tangent(self.tangents, vertex);
                let [x, y, z] = axes::to_file(tangent.direction).to_array();
                [x, y, z, tangent.handedness]
            };
            attributes.insert(TANGENT.into(), self.floats(Shape::Vec4, tangent, output)?);
        }
        attributes.extend(self.colors(output)?.map(|index| (COLOR.into(), index)));
        for (name, data) in model.mesh.all_vertex_data() {
            if let Some(written) = self.data_name(name, data, &attributes, output) {
                let index = self.data(&written, Owner::Primitive, data, output)?;
                attributes.extend(index.map(|index| (written, index)));
            }
        }
        for (name, &index) in &attributes {
            self.copy_label(
                self.pool.old.map(|old| &old.attributes),
                name,
                index,
                output,
            );
        }
        Ok(attributes)
    }

    /// The UV sets that the pool has values for.
    pub(super) fn uv_sets(self) -> Vec<usize> {
        let Geometry {
            model, vertices, ..
        } = self.geometry;
        let channels = model
            .mesh
            .channels()
            .filter(|_| !self.pool.is_points_or_lines());
        let sets = channels.filter_map(|(id, channel)| {
            let set = attribute::set_of_channel(id)?;
            let uvw = Reader::new(vertices, Some(channel), Point3::ZERO);
            let is_filler = |vertex| uvw.at(vertex) == Point3::ZERO;
            let is_unset =
                self.pool.lacked(&attribute::uv_name(set)) && self.pool.vertices().all(is_filler);
            (!is_unset).then_some(set)
        });
        sets.collect()
    }

    pub(super) fn uvs(
        self,
        set: usize,
        grid: Option<Grid>,
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        let channel =
            attribute::channel_of_set(set).and_then(|id| self.geometry.model.mesh.channel(id));
        let uvw = Reader::new(&self.geometry.vertices, channel, Point3::ZERO);
        let uv = move |Point3 { x, y, .. }| {
            let uv = axes::flip_v([x, y]);
            grid.map_or(uv, |grid| {
                grid.pack(uv).map(|part| part.clamp(f32::MIN, f32::MAX))
            })
        };
        let index = self.late_floats(Shape::Vec2, uvw, uv, output)?;
        self.copy_label(
            self.pool.old.map(|old| &old.attributes),
            &attribute::uv_name(set),
            index,
            output,
        );
        // What stood in for a gap may have been mapped since.
        output.document.accessors[index.0]
            .name
            .take_if(|name| name == GAP_NAME);
        Ok(index)
    }

    /// Zeros that stand in for a missing UV set.
    pub(super) fn gap(self, output: &mut Output<'_, '_>) -> Result<Uint, Error> {
        let count = self.pool.count();
        let gap = output.floats(
            Shape::Vec2,
            Some(Target::Vertices),
            count,
            repeat_n([0.0; 2], count),
        )?;
        output.document.accessors[gap.0].name = Some(GAP_NAME.into());
        Ok(gap)
    }

    pub(super) fn floats<const N: usize>(
        self,
        shape: Shape,
        value: impl FnMut(u32) -> [f32; N],
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        output.floats(
            shape,
            Some(Target::Vertices),
            self.pool.count(),
            self.pool.vertices().map(value),
        )
    }

    /// What is `written` of each vertex's value. It may be made only when the buffer is written.
    fn late_floats<const N: usize>(
        self,
        shape: Shape,
        values: Reader,
        written: impl Fn(Point3) -> [f32; N] + 'static,
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        let (own, copies) = (self.pool.own.clone(), self.pool.copies.clone());
        let fill = move |first: usize, bytes: &mut [u8]| {
            let elements = bytes.as_chunks_mut().0.as_chunks_mut::<N>().0;
            let row = values
                .in_a_row()
                .get(own.start as usize + first..own.end as usize);
            let row = row.unwrap_or_default();
            let (start, rest) = elements.split_at_mut(row.len().min(elements.len()));
            for (element, &value) in start.iter_mut().zip(row) {
                *element = written(value).map(f32::to_le_bytes);
            }
            for (element, place) in rest.iter_mut().zip(first + start.len()..) {
                let vertex = match place.checked_sub(own.len()) {
                    Some(copy) => copies[copy],
                    None => own.start + place as u32,
                };
                *element = written(values.at(vertex)).map(f32::to_le_bytes);
            }
        };
        let count = self.pool.count();
        let elements = Elements {
            count,
            bytes_each: size_of::<[f32; N]>(),
            fill: Box::new(fill),
        };
        let view = output.view_of(elements, Target::Vertices, self.geometry.timing())?;
        Ok(output.add_accessor(accessor(Some(view), Component::F32, shape, count)))
    }

    fn positions(self, output: &mut Output<'_, '_>) -> Result<Uint, Error> {
        let positions = Reader::positions(&self.geometry.vertices);
        let (own, scale) = (&self.pool.own, self.geometry.model.metres_per_unit);
        let in_file = move |point| axes::position_to_file(point, scale);
        // Copies lie where their vertices do.
        let points = &positions.in_a_row()[own.start as usize..own.end as usize];
        let bounds = points.iter().map(|&it| Point3::from(in_file(it))).collect();
        let index = self.late_floats(Shape::Vec3, positions, in_file, output)?;
        self.set_bounds(index, bounds, output)
    }

    /// Points, with the bounds that glTF asks for.
    pub(super) fn bounded(
        self,
        point: &dyn Fn(u32) -> [f32; 3],
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        let mut bounds = Box3::EMPTY;
        let measured = |vertex| {
            let point = point(vertex);
            bounds.add_point(point.into());
            point
        };
        let index = self.floats(Shape::Vec3, measured, output)?;
        self.set_bounds(index, bounds, output)
    }

    pub(super) fn set_bounds(
        self,
        index: Uint,
        bounds: Box3,
        output: &mut Output<'_, '_>,
    ) -> Result<Uint, Error> {
        if !(bounds.min.is_finite() && bounds.max.is_finite()) {
            return Err(not_finite(format_args!(
                "node {:?}: a vertex",
                self.geometry.model.name
            )));
        }
        output.set_bounds(index, &bounds.min.to_array(), &bounds.max.to_array());
        Ok(index)
    }

    /// `None`, with a warning, for a layout that glTF lacks.
    pub(super) fn data(
        self,
        name: &str,
        owner: Owner,
        data: &VertexData,
        output: &mut Output<'_, '_>,
    ) -> Result<Option<Uint>, Error> {
        let layout = data.layout();
        let stored = Encoding::of_layout(layout).zip(shape_of_width(layout.width.into()));
        let stored = stored.map(|(encoding, shape)| {
            let mut stored = accessor(None, encoding.component, shape, self.pool.count());
            stored.normalized = encoding.normalized;
            stored
        });
        let Some(stored) = stored.filter(|stored| stored.element_bytes() == layout.size()) else {
            output.warn(Warning::lost(format_args!(
                "the vertex data {name:?} is left out: glTF has no such type"
            )));
            return Ok(None);
        };
        let elements = self
            .pool
            .vertices()
            .filter_map(|it| data.get(self.geometry.vertices.source(it)));
        let stored = output.store(stored, Some(Target::Vertices), elements)?;
        let index = output.add_accessor(stored);
        declare_type(name, owner, index, output);
        Ok(Some(index))
    }

    pub(super) fn copy_label(
        self,
        old: Option<&Attributes>,
        name: &str,
        new: Uint,
        output: &mut Output<'_, '_>,
    ) {
        if let Some((place, &old)) = self
            .geometry
            .model
            .place
            .zip(old.and_then(|old| old.get(name)))
        {
            copy_label(place.file.at(old), new, output);
        }
    }

    /// The attribute that vertex data is written as, if this pool has it.
    fn data_name(
        self,
        name: &str,
        data: &VertexData,
        taken: &Attributes,
        output: &mut Output<'_, '_>,
    ) -> Option<String> {
        let mesh = self.geometry.model.mesh;
        let uv_channel = attribute::uv_set(name).and_then(attribute::channel_of_set);
        let is_of_strands = uv_channel.is_some() || [NORMAL, TANGENT, COLOR].contains(&name);
        let is_zero = || {
            let size = data.layout().size();
            let bytes = &data.bytes()
                [self.pool.own.start as usize * size..self.pool.own.end as usize * size];
            bytes.iter().all(|&byte| byte == 0)
        };
        if attribute::split_target(name).is_some() || (self.pool.lacked(name) && is_zero()) {
            return None;
        }
        if is_of_strands && !self.pool.is_points_or_lines() && mesh.face_count() > 0 {
            if self.pool.old.is_none() {
                output.warn(Warning::lost(format_args!(
                    "the {name} of points and lines is left out"
                )));
            }
            return None;
        }
        let is_known = is_of_strands || attribute::is_of_skin(name) || name.starts_with("COLOR_");
        let is_valid = is_known || name.starts_with('_') || self.pool.had(name);
        Some(if is_valid && !taken.contains_key(name) {
            name.to_owned()
        } else {
            format!("_{name}")
        })
    }

    fn colors(self, output: &mut Output<'_, '_>) -> Result<Option<Uint>, Error> {
        let Geometry {
            model, vertices, ..
        } = self.geometry;
        let [color, alpha] = [ChannelId::COLOR, ChannelId::ALPHA].map(|id| model.mesh.channel(id));
        let [colors, alphas] =
            [color, alpha].map(|channel| Reader::new(vertices, channel, Point3::ONE));
        let is_set = |values: &Reader| {
            self.pool
                .vertices()
                .any(|vertex| values.at(vertex) != Point3::ONE)
        };
        let is_new = self.pool.old.is_none();
        let has_alpha = alpha.is_some() && (is_new || self.pool.had_alpha || is_set(&alphas));
        let has_color = color.is_some() && (!self.pool.lacked(COLOR) || is_set(&colors));
        if self.pool.is_points_or_lines() || !(has_color || has_alpha) {
            return Ok(None);
        }
        let is_faulty = model.notes().is_some_and(|it| it.has_faulty_colors);
        let mut was_clamped = false;
        let rgba = |vertex| {
            let Point3 { x, y, z } = colors.at(vertex);
            let given = [x, y, z, alphas.at(vertex).x];
            let clamped = given.map(|part| {
                if is_faulty {
                    part
                } else {
                    part.clamp(0.0, 1.0)
                }
            });
            was_clamped |= clamped != given;
            clamped
        };
        let index = self.floats(
            if has_alpha { Shape::Vec4 } else { Shape::Vec3 },
            rgba,
            output,
        )?;
        if was_clamped {
            let name = model.name;
            let repair =
                format_args!("node {name:?}: vertex colours are clamped to between 0 and 1");
            output.warn(Warning::repaired(repair).with_node(name));
        }
        Ok(Some(index))
    }
}
