//! The records of meshes and lines. Their arrays are read from the mesh as the file is written.

use std::collections::HashMap;

use maxkit_io::{Error, ErrorKind};
use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh, StrandKind};

use super::export::{int, text};
use super::materials::Slots;
use crate::binary::Record;
use crate::conventions::{ILLUMINATION_SET, uv_set_name};

const BY_CORNER: &str = "ByPolygonVertex";
const BY_FACE: &str = "ByPolygon";
const INDEXED: &str = "IndexToDirect";

pub(super) fn polygons(mesh: &Mesh, slots: &Slots) -> Result<Vec<Record>, Error> {
    let mut elements = Elements::default();
    if mesh.face_count() > 0 {
        // Blender makes no sharp edges from smoothing groups, so normals are always written.
        let normals = mesh
            .try_corner_normals()
            .map_err(|cause| Error::new(ErrorKind::Limit, cause))?;
        let arrays = vec![
            values::<3>("Normals", &normals),
            indices("NormalsIndex", &normals),
        ];
        elements.add("LayerElementNormal", "", [BY_CORNER, INDEXED], arrays);
        add_colors(mesh, &mut elements);
        for (id, channel) in mesh.channels().filter(|&(id, _)| id >= ChannelId::TEXTURE) {
            let arrays = vec![values::<2>("UV", channel), indices("UVIndex", channel)];
            elements.add(
                "LayerElementUV",
                &uv_set_name(id),
                [BY_CORNER, INDEXED],
                arrays,
            );
        }
        add_face_data(mesh, slots, &mut elements);
    }
    let source = mesh.clone();
    let vertices = Record::array_with("Vertices", mesh.vertex_count(), move |start, batch| {
        widen::<3>(&source.positions()[start..], batch);
    });
    let mut records = vec![vertices, corners(mesh.clone()), int("GeometryVersion", 124)];
    records.extend(elements.finish());
    Ok(records)
}

/// The first `N` numbers of each point.
fn widen<const N: usize>(points: &[Point3], out: &mut [[f64; N]]) {
    for (out, point) in out.iter_mut().zip(points) {
        let numbers = point.to_array();
        *out = std::array::from_fn(|axis| numbers[axis].into());
    }
}

fn values<const N: usize>(name: &'static str, channel: &CornerValues) -> Record {
    let channel = channel.clone();
    Record::array_with(name, channel.values().len(), move |start, batch| {
        widen::<N>(&channel.values()[start..], batch);
    })
}

fn copy_indices(indices: &[u32], out: &mut [[i32; 1]]) {
    let count = out.len();
    out.copy_from_slice(bytemuck::cast_slice(&indices[..count]));
}

fn indices(name: &'static str, channel: &CornerValues) -> Record {
    let channel = channel.clone();
    Record::array_with(name, channel.indices().len(), move |start, batch| {
        copy_indices(&channel.indices()[start..], batch);
    })
}

/// The last index of each polygon has its bits inverted.
fn corners(mesh: Mesh) -> Record {
    let ends = Vec::from_iter(mesh.faces().map(|face| face.corner_range().end as u32 - 1));
    Record::array_with(
        "PolygonVertexIndex",
        mesh.corners().len(),
        move |start, batch| {
            copy_indices(&mesh.corners()[start..], batch);
            for &end in &ends[ends.partition_point(|&end| (end as usize) < start)..] {
                let Some([index]) = batch.get_mut(end as usize - start) else {
                    break;
                };
                *index = !*index;
            }
        },
    )
}

fn add_colors(mesh: &Mesh, elements: &mut Elements) {
    let (color, alpha) = (
        mesh.channel(ChannelId::COLOR),
        mesh.channel(ChannelId::ALPHA),
    );
    let sets = [
        ("Color", color, alpha),
        (
            ILLUMINATION_SET,
            mesh.channel(ChannelId::ILLUMINATION),
            None,
        ),
    ];
    for (name, color, alpha) in sets.into_iter().filter(|set| set.1.or(set.2).is_some()) {
        let (color, alpha, count) = (color.cloned(), alpha.cloned(), mesh.corners().len());
        // The colour and its alpha may have different seams, so each corner gets its own value.
        let colors = Record::array_with("Colors", count, move |start, batch: &mut [[f64; 4]]| {
            for (out, corner) in batch.iter_mut().zip(start..) {
                let [color, alpha] = [&color, &alpha].map(|channel| {
                    channel
                        .as_ref()
                        .and_then(|it| it.get(corner))
                        .unwrap_or(Point3::ONE)
                });
                *out = [color.x, color.y, color.z, alpha.x].map(f64::from);
            }
        });
        let indices = Record::array_with("ColorIndex", count, |start, batch: &mut [[i32; 1]]| {
            (batch.iter_mut().zip(start..)).for_each(|(out, corner)| *out = [corner as i32]);
        });
        elements.add(
            "LayerElementColor",
            name,
            [BY_CORNER, INDEXED],
            vec![colors, indices],
        );
    }
}

fn add_face_data(mesh: &Mesh, slots: &Slots, elements: &mut Elements) {
    if mesh.smoothing_groups().is_some() {
        let mesh = mesh.clone();
        let groups = Record::array_with("Smoothing", mesh.face_count(), move |start, batch| {
            let groups = mesh.smoothing_groups().unwrap_or_default();
            copy_indices(bytemuck::cast_slice(&groups[start..]), batch);
        });
        elements.add(
            "LayerElementSmoothing",
            "",
            [BY_FACE, "Direct"],
            vec![groups],
        );
    }
    let (mapping, indices) = match mesh.material_ids() {
        _ if slots.is_empty() => return,
        Some(ids) if slots.iter().any(|&(_, slot)| slot != 0) => {
            let slot = |id| {
                slots
                    .binary_search_by_key(id, |it| it.0)
                    .map_or(0, |at| slots[at].1)
            };
            (BY_FACE, ids.iter().map(slot).collect())
        }
        _ => ("AllSame", vec![0]),
    };
    let arrays = vec![Record::array("Materials", indices)];
    elements.add("LayerElementMaterial", "", [mapping, INDEXED], arrays);
}

/// A mesh's layer elements. Autodesk's SDK sees only those that a layer lists.
#[derive(Default)]
struct Elements {
    records: Vec<Record>,
    /// Layer n lists the nth element of each kind.
    layers: Vec<Vec<&'static str>>,
}

impl Elements {
    fn add(
        &mut self,
        kind: &'static str,
        name: &str,
        [mapping, reference]: [&str; 2],
        arrays: Vec<Record>,
    ) {
        let number = self
            .layers
            .iter()
            .take_while(|layer| layer.contains(&kind))
            .count();
        self.layers
            .resize(self.layers.len().max(number + 1), Vec::new());
        self.layers[number].push(kind);
        let element = int(kind, number as i32)
            .with_int(
                "Version",
                if kind == "LayerElementSmoothing" {
                    102
                } else {
                    101
                },
            )
            .with_text("Name", name)
            .with_text("MappingInformationType", mapping)
            .with_text("ReferenceInformationType", reference);
        self.records.push(element.with_all(arrays));
    }

    fn finish(mut self) -> Vec<Record> {
        for (kinds, number) in self.layers.into_iter().zip(0..) {
            let entry = |kind| {
                (Record::new("LayerElement").with_text("Type", kind)).with_int("TypedIndex", number)
            };
            let layer = int("Layer", number).with_int("Version", 100);
            self.records
                .push(layer.with_all(kinds.into_iter().map(entry).collect()));
        }
        self.records
    }
}

/// The strands of a mesh, with only the vertices that they use. A point is a line of one vertex.
pub(super) fn lines(mesh: &Mesh) -> Vec<Record> {
    let (mut points, mut numbers, mut indices) = (Vec::new(), HashMap::new(), Vec::new());
    for strand in mesh.strands() {
        let vertices = strand.vertices();
        let (length, closing) = match strand.kind() {
            StrandKind::Segments => (2, None),
            StrandKind::Path => (vertices.len(), None),
            StrandKind::Loop => (vertices.len(), vertices.first()),
            _ => (1, None),
        };
        for line in vertices.chunks_exact(length.max(1)) {
            for &vertex in line.iter().chain(closing) {
                indices.push(*numbers.entry(vertex).or_insert_with(|| {
                    points.extend(mesh.positions()[vertex as usize].to_array().map(f64::from));
                    (points.len() / 3 - 1) as i32
                }));
            }
            indices
                .last_mut()
                .into_iter()
                .for_each(|last| *last = !*last);
        }
    }
    vec![
        int("GeometryVersion", 124),
        text("Type", "Line"),
        int("LineVersion", 100),
        Record::array("Points", points),
        Record::array("PointsIndex", indices),
    ]
}
