//! Cameras and lights. One that has not changed is written as its file had it.

use std::collections::{HashMap, HashSet};

use maxkit_io::{Error, Warning};
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{Decay, Light, LightKind, Node, OrthographicCamera, PerspectiveCamera};
use serde::Deserialize;
use serde_json::{Value, json};

use super::export::Export;
use super::files::{Place, check_numbering};
use super::output::Output;
use super::shown::{base_object, optic_piece};
use super::tree::Tree;
use crate::extensions::LIGHTS;
use crate::json_path;
use crate::optics::{self, Camera};
use crate::schema::{self, Document, Raw, Whole, parse, raw};

pub(super) struct Optic {
    object: AnyHandle,
    data: Data,
}

enum Data {
    Camera(Camera),
    Light(Light),
}

/// A glTF node that needs a camera or a light.
pub(super) struct Request<'a> {
    pub(super) holder: Whole,
    pub(super) optic: Optic,
    pub(super) place: Option<Place<'a>>,
}

/// A camera or a light of the output. One that no node has is only carried.
struct Item<'a> {
    data: Option<Data>,
    place: Option<Place<'a>>,
    holders: Vec<Whole>,
}

impl Optic {
    pub(super) fn of(node: Handle<Node>, export: &Export<'_>) -> Result<Option<Self>, Error> {
        let (scene, rest) = (export.scene, &export.rest);
        let Some((_, object)) = optic_piece(scene, node)?.zip(base_object(scene, node)?) else {
            return Ok(None);
        };
        let graph = scene.graph();
        let data = match (
            graph.downcast(object),
            graph.downcast(object),
            graph.downcast(object),
        ) {
            (Ok(camera), ..) => Data::Camera(Camera::Perspective(
                rest.get::<PerspectiveCamera>(camera)?.into_owned(),
            )),
            (_, Ok(camera), _) => Data::Camera(Camera::Orthographic(
                rest.get::<OrthographicCamera>(camera)?.into_owned(),
            )),
            (.., Ok(light)) => Data::Light(rest.get::<Light>(light)?.into_owned()),
            _ => return Ok(None),
        };
        Ok(Some(Self { object, data }))
    }

    /// Which one of its kind a file's node had.
    pub(super) fn index_in(&self, node: &schema::Node) -> Option<Whole> {
        match self.data {
            Data::Camera(_) => node.camera,
            Data::Light(_) => optics::light_of(node),
        }
    }
}

pub(super) fn add_all<'a>(
    requests: Vec<Request<'a>>,
    tree: &mut Tree,
    export: &Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let (cameras, lights) = requests
        .into_iter()
        .partition(|it| matches!(it.optic.data, Data::Camera(_)));
    let cameras = items(
        cameras,
        |document| document.cameras.len(),
        |node| node.camera,
        export,
    );
    for (index, item) in (0..).map(Whole).zip(cameras) {
        item.holders
            .iter()
            .for_each(|holder| tree.nodes[holder.0].camera = Some(index));
        output
            .document
            .cameras
            .push(camera(&item, export.metres_per_unit)?);
    }
    let mut list = Vec::new();
    for item in items(
        lights,
        |document| optics::lights_of(document).len(),
        optics::light_of,
        export,
    ) {
        for holder in &item.holders {
            json_path::set(
                &mut tree.nodes[holder.0].extensions,
                &[LIGHTS, "light"],
                json!(list.len()),
            );
        }
        list.push(light(&item, export.metres_per_unit, output)?);
    }
    if list.is_empty() {
        output.document.extensions.remove(LIGHTS);
    } else {
        json_path::set(
            &mut output.document.extensions,
            &[LIGHTS, "lights"],
            list.into(),
        );
        output.uses(LIGHTS);
    }
    Ok(())
}

fn items<'a>(
    requests: Vec<Request<'a>>,
    count_of: fn(&Document) -> usize,
    index_in: fn(&schema::Node) -> Option<Whole>,
    export: &Export<'a>,
) -> Vec<Item<'a>> {
    let (mut items, mut item_of) = (Vec::new(), HashMap::new());
    for Request {
        holder,
        optic,
        place,
    } in requests
    {
        let add = || {
            Whole::push(
                &mut items,
                Item {
                    data: Some(optic.data),
                    place,
                    holders: Vec::new(),
                },
            )
        };
        let at = *item_of.entry(optic.object).or_insert_with(add);
        items[at.0].holders.push(holder);
    }
    for file in export.whole_files() {
        let used: HashSet<Whole> = file.document().nodes.iter().filter_map(index_in).collect();
        let unused = file
            .places(count_of(file.document()))
            .filter(|place| !used.contains(&place.index));
        items.extend(unused.map(|place| Item {
            data: None,
            place: Some(place),
            holders: Vec::new(),
        }));
    }
    export.files.arrange(&mut items, |item| item.place);
    check_numbering(export.files, items.iter().map(|item| item.place), count_of);
    items
}

fn camera(item: &Item<'_>, metres_per_unit: f64) -> Result<Raw, Error> {
    let old = item
        .place
        .and_then(|place| place.get(|document| &document.cameras));
    let is_same = |old, camera: &Camera| {
        metres_per_unit == 1.0 && optics::decode_camera(old).is_ok_and(|it| it == *camera)
    };
    match (old, &item.data) {
        (_, Some(Data::Camera(camera))) if !old.is_some_and(|old| is_same(old, camera)) => {
            let mut json = old.and_then(|old| parse(old).ok()).unwrap_or_default();
            optics::encode_camera(camera, metres_per_unit, &mut json);
            raw(&json)
        }
        _ => raw(&old),
    }
}

fn light(
    item: &Item<'_>,
    metres_per_unit: f64,
    output: &mut Output<'_, '_>,
) -> Result<Value, Error> {
    let old = item.place.and_then(|place| place.get(optics::lights_of));
    let is_same = |old, light: &Light| {
        metres_per_unit == 1.0 && optics::decode_light(old).is_ok_and(|it| it == *light)
    };
    match (old, &item.data) {
        (_, Some(Data::Light(light))) if !old.is_some_and(|old| is_same(old, light)) => {
            if light.decay != Decay::InverseSquare && light.kind != LightKind::Directional {
                output.warn(Warning::lost(
                    "lights fade with the square of the distance in glTF, whatever their decay",
                ));
            }
            let mut json = old
                .and_then(|old| schema::Light::deserialize(old).ok())
                .unwrap_or_default();
            optics::encode_light(light, metres_per_unit, &mut json);
            Ok(serde_json::to_value(json).map_err(std::io::Error::from)?)
        }
        _ => Ok(old.cloned().unwrap_or_default()),
    }
}
