//! A skin's weights, to and from the joint and weight attributes that a mesh carries.

use maxkit_geometry::skinning::{Influence, SkinWeights};
use maxkit_io::Error;
use maxkit_mesh::buffer;
use maxkit_mesh::{Mesh, NumberType, VertexData, VertexLayout};

use crate::attribute::{is_of_skin, skin_names};
use crate::error::invalid;
use crate::numbers::Encoding;

const PER_SET: usize = 4;
const ROUNDING: f32 = 1e-5;

pub(crate) fn of_mesh(mesh: &Mesh) -> Result<SkinWeights, Error> {
    let numbers = |name: &str| {
        let data = mesh
            .vertex_data(name)
            .filter(|it| usize::from(it.layout().width) == PER_SET)?;
        let encoding = Encoding::of_layout(data.layout())?;
        Some(move |at: usize| encoding.read(&data.bytes()[at * encoding.component.bytes()..]))
    };
    let set = |set| {
        let [joints, weights] = skin_names(set);
        numbers(&joints).zip(numbers(&weights))
    };
    let sets: Vec<_> = (0..).map_while(set).collect();
    if sets.is_empty() {
        return Err(invalid("its mesh has no joints and weights"));
    }
    let stored = |vertex: usize| {
        sets.iter().flat_map(move |(joint, weight)| {
            let places = vertex * PER_SET..(vertex + 1) * PER_SET;
            places.map(move |at| Influence {
                bone: joint(at) as u16,
                weight: weight(at),
            })
        })
    };
    let influences = (0..mesh.vertex_count()).flat_map(|vertex| {
        // Weights must add up to 1. Where they do not, players make them.
        let sum: f32 = stored(vertex).map(|it| it.weight).sum();
        let divisor = if sum.is_normal() && (sum - 1.0).abs() > ROUNDING {
            sum
        } else {
            1.0
        };
        stored(vertex).map(move |it| Influence {
            weight: it.weight / divisor,
            ..it
        })
    });
    SkinWeights::uniform(sets.len() * PER_SET, influences).map_err(invalid)
}

/// Gives the mesh attributes that glTF accepts: each vertex has each joint once, and positive
/// weights that add up to 1.
pub(crate) fn set_on(mesh: &mut Mesh, weights: &SkinWeights) -> Result<(), Error> {
    let vertices = buffer::collect(weights.iter().map(|vertex| tidied(vertex.collect())))?;
    remove_from(mesh);
    let most = vertices.iter().map(Vec::len).max().unwrap_or(0);
    for set in 0..most.div_ceil(PER_SET) {
        let room = vertices.len() * PER_SET;
        let (mut joints, mut weights) = (
            buffer::with_capacity(room * 2)?,
            buffer::with_capacity(room * 4)?,
        );
        for vertex in &vertices {
            for at in set * PER_SET..(set + 1) * PER_SET {
                let influence = vertex.get(at).copied().unwrap_or_default();
                joints.extend(influence.bone.to_le_bytes());
                weights.extend(influence.weight.to_le_bytes());
            }
        }
        let data = [(NumberType::U16, joints), (NumberType::F32, weights)];
        for (name, (number, bytes)) in skin_names(set).into_iter().zip(data) {
            let data = VertexData::new(VertexLayout::new(number, PER_SET as u8), bytes);
            mesh.set_vertex_data(name, data).map_err(invalid)?;
        }
    }
    Ok(())
}

fn remove_from(mesh: &mut Mesh) {
    let names = mesh.all_vertex_data().map(|(name, _)| name.to_owned());
    for name in Vec::from_iter(names.filter(|name| is_of_skin(name))) {
        mesh.remove_vertex_data(&name);
    }
}

/// The strongest come first, for viewers that read only four.
fn tidied(mut influences: Vec<Influence>) -> Vec<Influence> {
    influences.retain(|it| it.weight > 0.0);
    // Both sorts take a plain function, and so share their code.
    type Order = fn(&Influence, &Influence) -> std::cmp::Ordering;
    let by_bone: Order = |a, b| a.bone.cmp(&b.bone);
    influences.sort_by(by_bone);
    influences.dedup_by(|later, kept| {
        let is_same = later.bone == kept.bone;
        kept.weight += if is_same { later.weight } else { 0.0 };
        is_same
    });
    influences.sort_by::<Order>(|a, b| b.weight.total_cmp(&a.weight));
    let sum: f64 = influences.iter().map(|it| f64::from(it.weight)).sum();
    influences
        .iter_mut()
        .for_each(|it| it.weight = (f64::from(it.weight) / sum) as f32);
    influences.retain(|it| it.weight > 0.0);
    influences
}
