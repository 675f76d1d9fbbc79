//! Skins.

use std::collections::{HashMap, HashSet};

use maxkit_bake::{BakedSkin, Joint};
use maxkit_io::{Error, Warning};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;

use super::export::Export;
use super::output::{Output, name_of};
use super::source::accessors::copy_label;
use super::source::files::{SourceRef, record_list};
use super::tree::Tree;
use crate::error::not_finite;
use crate::influences;
use crate::list::List;
use crate::schema::{self, Shape, Uint, parse, raw};

/// Each joint's node and inverse bind matrix. A joint without a node stands still at the origin.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Joints(Vec<(Option<Uint>, Matrix3)>);

/// A glTF node that needs a skin.
pub(super) struct Request<'a> {
    pub(super) holder: Uint,
    pub(super) skin: &'a BakedSkin,
    pub(super) joints: Joints,
    pub(super) place: Option<SourceRef<'a>>,
}

/// Makes the mesh's joint and weight attributes say what the skin does. If they still do, they and
/// the joints stay as the source file had them.
pub(super) fn prepare(
    baked: &BakedSkin,
    mesh: &mut Mesh,
    export: &Export<'_>,
) -> Result<Joints, Error> {
    let (skin, bones) = (
        &export.scene[baked.source],
        export.scene.bones(baked.source)?,
    );
    let bound = Vec::from_iter(
        bones
            .into_iter()
            .zip(&skin.inverse_binds)
            .map(|(bone, &bind)| {
                (
                    bone.and_then(|it| export.node_table.index_of(it)),
                    export.baked.space.matrix(bind),
                )
            }),
    );
    let is_complete =
        bound.iter().all(|joint| joint.0.is_some()) && skin.weights.bone_count() <= bound.len();
    if is_complete
        && !bound.is_empty()
        && influences::of_mesh(mesh).is_ok_and(|own| own == skin.weights)
    {
        return Ok(Joints(bound));
    }
    influences::set_on(mesh, &baked.weights)?;
    let joint = |joint: &Joint| (joint.node.map(Uint::from), joint.inverse_bind);
    Ok(Joints(baked.joints.iter().map(joint).collect()))
}

enum Item<'a> {
    /// With all the nodes that have it.
    Used(Request<'a>, Vec<Uint>),
    Carried(SourceRef<'a>),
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
            .entry((request.place.map(SourceRef::key), bones))
            .or_default();
        let is_same = |&&at: &&usize| matches!(&items[at], Item::Used(other, _) if other.joints == request.joints);
        match candidates.iter().find(is_same).map(|&at| &mut items[at]) {
            Some(Item::Used(_, holders)) => holders.push(request.holder),
            _ => {
                let holders = vec![request.holder];
                candidates.push(Uint::push(&mut items, Item::Used(request, holders)).0);
            }
        }
    }
    for file in export.complete_files() {
        let is_unused = |place: &SourceRef<'_>| {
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
                    .for_each(|holder| tree.nodes[holder.0].skin = Some(Uint(places.len())));
                Some(used(request, tree, export, output)?)
            }
            Item::Carried(place) => carried(*place, export, output)?,
        };
        if let Some(skin) = skin {
            output.document.skins.push(raw(&skin)?);
            places.push(place_of(item));
        }
    }
    record_list(export.files, List::Skins, &mut places.into_iter());
    Ok(())
}

fn old_skin(place: Option<SourceRef<'_>>) -> Option<schema::Skin> {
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
    let name = &scene[request.skin.source].name;
    if skin.name.as_deref().unwrap_or_default() != name {
        skin.name = name_of(name);
    }
    skin.joints = request
        .joints
        .0
        .iter()
        .map(|joint| joint.0.unwrap_or_else(|| tree.still_joint()))
        .collect();
    skin.skeleton = request.skin.skeleton.map(Uint::from);
    // The file's own faults are not the writer's to mend.
    let old_joints = request
        .place
        .zip(old.as_ref())
        .map(|(place, old)| export.nodes_at(place.file, &old.joints));
    if old_joints.flatten().as_ref() != Some(&skin.joints) {
        skin.skeleton = skin
            .skeleton
            .filter(|&root| skin.joints.iter().all(|&joint| tree.is_within(joint, root)));
        tree.join_roots_of(&skin.joints);
    }
    let binds = request.joints.0.iter().map(|joint| joint.1);
    let old_binds = skin.inverse_bind_matrices.take();
    if old.is_some() && old_binds.is_none() && binds.clone().all(|bind| bind == Matrix3::IDENTITY) {
        return Ok(skin);
    }
    let matrices: Vec<[f32; 16]> = binds.map(numbers).collect();
    if !matrices
        .as_flattened()
        .iter()
        .all(|number| number.is_finite())
    {
        return Err(not_finite("an inverse bind matrix"));
    }
    let index = output.floats(Shape::Mat4, None, matrices.len(), matrices.into_iter())?;
    if let Some((place, old)) = request.place.zip(old_binds) {
        copy_label(place.file.at(old), index, output);
    }
    skin.inverse_bind_matrices = Some(index);
    Ok(skin)
}

fn numbers(matrix: Matrix3) -> [f32; 16] {
    let rows = matrix.rows();
    std::array::from_fn(|at| {
        if at % 4 < 3 {
            rows[at / 4][at % 4]
        } else {
            f32::from(at == 15)
        }
    })
}

fn carried(
    place: SourceRef<'_>,
    export: &mut Export<'_>,
    output: &mut Output<'_, '_>,
) -> Result<Option<schema::Skin>, Error> {
    let file = place.file;
    let has_data = |skin: &schema::Skin| {
        skin.inverse_bind_matrices
            .is_none_or(|it| file.kept.accessors.contains(it))
    };
    let skin = old_skin(Some(place)).filter(has_data).and_then(|skin| {
        let joints = export
            .nodes_at(file, &skin.joints)
            .filter(|it| HashSet::<&Uint>::from_iter(it).len() == it.len())?;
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
