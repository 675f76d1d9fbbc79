//! Skins.

use std::collections::{BTreeSet, HashMap, HashSet};

use maxkit_geometry::skinning::Influence;
use maxkit_io::{Error, ErrorKind, Warning};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene, Skin};

use super::carried::hand_on_label;
use super::export::Export;
use super::files::{Place, check_numbering};
use super::output::{Output, name_of};
use super::tree::Tree;
use crate::faults::not_finite;
use crate::schema::{self, Shape, Whole, parse, raw};
use crate::{axes, influences};

/// Each joint's node and inverse bind matrix. A joint without a node stands still at the origin.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Joints(Vec<(Option<Handle<Node>>, Matrix3)>);

/// A glTF node that needs a skin.
pub(super) struct Request<'a> {
    pub(super) holder: Whole,
    pub(super) skin: Handle<Skin>,
    pub(super) joints: Joints,
    pub(super) place: Option<Place<'a>>,
}

/// Makes the mesh's joint and weight attributes say what the skin does. `nearest` gives the skin's
/// vertex for each of the mesh's, if they differ.
pub(super) fn prepare(
    scene: &Scene,
    handle: Handle<Skin>,
    mesh: &mut Mesh,
    nearest: Option<&[u32]>,
) -> Result<Joints, Error> {
    let skin = &scene[handle];
    let bones = scene.bones(handle)?;
    let bound: Vec<_> = bones
        .into_iter()
        .zip(skin.inverse_binds.iter().copied())
        .collect();
    let is_whole =
        bound.iter().all(|joint| joint.0.is_some()) && skin.weights.bone_count() <= bound.len();
    if is_whole
        && !bound.is_empty()
        && influences::of_mesh(mesh).is_ok_and(|own| own == skin.weights)
    {
        return Ok(Joints(bound));
    }
    // glTF lists a node once, and has no vertex without a joint.
    let (mut joints, mut joint_of_node) = (Vec::new(), HashMap::new());
    let joint_of_bone: Vec<Option<usize>> = (bound.iter())
        .map(|&(node, bind)| {
            Some(
                *joint_of_node
                    .entry(node?)
                    .or_insert_with(|| Whole::push(&mut joints, (node, bind)).0),
            )
        })
        .collect();
    let too_many = |_| {
        Error::new(
            ErrorKind::Limit,
            "a skin has more joints than glTF can number",
        )
    };
    let still = u16::try_from(joints.len()).map_err(too_many)?;
    let of_vertex = |vertex: usize| {
        let vertex = nearest.map_or(vertex, |nearest| nearest[vertex] as usize);
        let joint = |bone: u16| {
            joint_of_bone
                .get(usize::from(bone))
                .copied()
                .flatten()
                .map_or(still, |it| it as u16)
        };
        let own = skin.weights.vertex(vertex).filter(|it| it.weight > 0.0);
        let own: Vec<_> = own
            .map(|it| Influence {
                bone: joint(it.bone),
                ..it
            })
            .collect();
        if own.is_empty() {
            vec![Influence {
                bone: still,
                weight: 1.0,
            }]
        } else {
            own
        }
    };
    if (0..mesh.vertex_count()).any(|vertex| of_vertex(vertex).iter().any(|it| it.bone == still)) {
        joints.push((None, skin.bind_transform));
    }
    influences::set_on(mesh, of_vertex)?;
    Ok(Joints(joints))
}

enum Item<'a> {
    /// With all the nodes that have it.
    Used(Request<'a>, Vec<Whole>),
    Carried(Place<'a>),
}

pub(super) fn add_all<'a>(
    requests: Vec<Request<'a>>,
    tree: &mut Tree,
    export: &mut Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let mut items = Vec::<Item<'a>>::new();
    let mut alike = HashMap::<_, Vec<usize>>::new();
    for request in requests {
        let bones = Vec::from_iter(request.joints.0.iter().map(|joint| joint.0));
        let candidates = alike
            .entry((request.place.map(Place::key), bones))
            .or_default();
        let is_same = |&&at: &&usize| matches!(&items[at], Item::Used(other, _) if other.joints == request.joints);
        match candidates.iter().find(is_same).map(|&at| &mut items[at]) {
            Some(Item::Used(_, holders)) => holders.push(request.holder),
            _ => {
                let holders = vec![request.holder];
                candidates.push(Whole::push(&mut items, Item::Used(request, holders)).0);
            }
        }
    }
    for file in export.whole_files() {
        let is_unused = |place: &Place<'_>| {
            file.kept
                .modelled_skins
                .binary_search(&place.index)
                .is_err()
        };
        items.extend(
            file.places(file.document().skins.len())
                .filter(is_unused)
                .map(Item::Carried),
        );
    }
    let place_of = |item: &Item<'a>| match item {
        Item::Used(request, _) => request.place,
        Item::Carried(place) => Some(*place),
    };
    export.files.arrange(&mut items, place_of);
    let mut places = Vec::new();
    for item in &items {
        let skin = match item {
            Item::Used(request, holders) => {
                holders
                    .iter()
                    .for_each(|holder| tree.nodes[holder.0].skin = Some(Whole(places.len())));
                Some(used(request, tree, export, output)?)
            }
            Item::Carried(place) => carried(*place, export, output)?,
        };
        if let Some(skin) = skin {
            output.document.skins.push(raw(&skin)?);
            places.push(place_of(item));
        }
    }
    check_numbering(export.files, places.into_iter(), |document| {
        document.skins.len()
    });
    Ok(())
}

fn old_skin(place: Option<Place<'_>>) -> Option<schema::Skin> {
    parse(place?.get(|document| &document.skins)?).ok()
}

fn used(
    request: &Request<'_>,
    tree: &mut Tree,
    export: &Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<schema::Skin, Error> {
    let (scene, old) = (export.scene, old_skin(request.place));
    let mut skin = old.clone().unwrap_or_default();
    let name = &scene[request.skin].name;
    if skin.name.as_deref().unwrap_or_default() != name {
        skin.name = name_of(name);
    }
    let index_of = |node: Option<Handle<Node>>| export.roster.index_of(node?);
    skin.joints = request
        .joints
        .0
        .iter()
        .map(|joint| index_of(joint.0).unwrap_or_else(|| tree.still_joint()))
        .collect();
    skin.skeleton = index_of(scene.skeleton(request.skin)?);
    // The file's own faults are not the writer's to mend.
    let old_joints = request
        .place
        .zip(old.as_ref())
        .map(|(place, old)| export.nodes_at(place.file, &old.joints));
    if old_joints.flatten().as_ref() != Some(&skin.joints) {
        skin.skeleton = skin
            .skeleton
            .filter(|&root| skin.joints.iter().all(|&joint| tree.is_within(joint, root)));
        let roots: BTreeSet<Whole> = skin
            .joints
            .iter()
            .map(|&joint| tree.root_of(joint))
            .collect();
        tree.join(roots);
    }
    let binds = request.joints.0.iter().map(|joint| joint.1);
    let old_binds = skin.inverse_bind_matrices.take();
    if old.is_some() && old_binds.is_none() && binds.clone().all(|bind| bind == Matrix3::IDENTITY) {
        return Ok(skin);
    }
    let matrices: Vec<[f32; 16]> = binds
        .map(|bind| numbers(bind, export.metres_per_unit))
        .collect();
    if !matrices
        .as_flattened()
        .iter()
        .all(|number| number.is_finite())
    {
        return Err(not_finite("an inverse bind matrix"));
    }
    let index = output.floats(Shape::Mat4, None, matrices.len(), matrices.into_iter())?;
    if let Some((place, old)) = request.place.zip(old_binds) {
        hand_on_label(place.file.at(old), index, output);
    }
    skin.inverse_bind_matrices = Some(index);
    Ok(skin)
}

fn numbers(matrix: Matrix3, metres_per_unit: f64) -> [f32; 16] {
    let translation = axes::position_to_file(matrix.translation(), metres_per_unit);
    let rows = axes::matrix_to_file(matrix)
        .with_translation(translation.into())
        .rows();
    std::array::from_fn(|at| {
        if at % 4 < 3 {
            rows[at / 4][at % 4]
        } else {
            f32::from(at == 15)
        }
    })
}

fn carried(
    place: Place<'_>,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Option<schema::Skin>, Error> {
    let file = place.file;
    let has_data = |skin: &schema::Skin| {
        skin.inverse_bind_matrices
            .is_none_or(|it| file.kept.accessors.contains_key(&it.0))
    };
    let skin = old_skin(Some(place)).filter(has_data).and_then(|skin| {
        let joints = export
            .nodes_at(file, &skin.joints)
            .filter(|it| HashSet::<&Whole>::from_iter(it).len() == it.len())?;
        let skeleton = skin.skeleton.and_then(|node| export.node_at(file.at(node)));
        Some(schema::Skin {
            joints,
            skeleton,
            ..skin
        })
    });
    let Some(mut skin) = skin else {
        output.warn(Warning::lost(format_args!(
            "skin {}, which no node has, is left out",
            place.index
        )));
        return Ok(None);
    };
    if let Some(binds) = &mut skin.inverse_bind_matrices {
        *binds = export.carried.accessor(file.at(*binds), None, output)?;
    }
    Ok(Some(skin))
}
