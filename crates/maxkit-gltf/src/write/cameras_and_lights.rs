//! Cameras and lights. One that has not changed is written as its file had it.

use std::collections::{HashMap, HashSet};

use maxkit_bake::{Camera, Content};
use maxkit_io::{Error, Warning};
use maxkit_refgraph::AnyHandle;
use maxkit_scene::{Decay, Light, LightKind};
use serde_json::{Value, json};

use super::export::Export;
use super::output::Output;
use super::source::files::{SourceRef, record_list};
use super::tree::Tree;
use crate::extensions::LIGHTS;
use crate::list::List;
use crate::schema::{self, Raw, Uint, from_value, parse, raw};
use crate::{camera, json_path, light};

/// A glTF node that needs a camera or a light.
pub(super) struct Request<'a> {
    pub(super) holder: Uint,
    pub(super) source: AnyHandle,
    pub(super) content: &'a Content,
    pub(super) place: Option<SourceRef<'a>>,
}

/// A camera or a light of the output. One that no node has is only carried.
struct Item<'a> {
    data: Option<&'a Content>,
    place: Option<SourceRef<'a>>,
    holders: Vec<Uint>,
}

pub(super) fn add_all<'a>(
    cameras: Vec<Request<'a>>,
    lights: Vec<Request<'a>>,
    tree: &mut Tree,
    export: &Export<'a>,
    output: &mut Output<'_, '_>,
) -> Result<(), Error> {
    let cameras = items(cameras, List::Cameras, |node| node.camera, export);
    for (index, item) in (0..).map(Uint).zip(cameras) {
        item.holders
            .iter()
            .for_each(|holder| tree.nodes[holder.0].camera = Some(index));
        output
            .document
            .cameras
            .push(camera(&item, export.metres_per_unit)?);
    }
    let mut list = Vec::new();
    for item in items(lights, List::Lights, light::index_in, export) {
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
    list: List,
    index_in: fn(&schema::Node) -> Option<Uint>,
    export: &Export<'a>,
) -> Vec<Item<'a>> {
    let (mut items, mut item_of) = (Vec::new(), HashMap::new());
    for Request {
        holder,
        source,
        content,
        place,
    } in requests
    {
        let (data, holders) = (Some(content), Vec::new());
        let add = || {
            Uint::push(
                &mut items,
                Item {
                    data,
                    place,
                    holders,
                },
            )
        };
        let at = *item_of.entry(source).or_insert_with(add);
        items[at.0].holders.push(holder);
    }
    for file in export.complete_files() {
        let used: HashSet<Uint> = file.document().nodes.iter().filter_map(index_in).collect();
        let unused = file
            .places(list.len_in(file.document()))
            .filter(|place| !used.contains(&place.index));
        items.extend(unused.map(|place| Item {
            data: None,
            place: Some(place),
            holders: Vec::new(),
        }));
    }
    export.files.arrange(&mut items, |item| item.place);
    record_list(export.files, list, &mut items.iter().map(|item| item.place));
    items
}

fn camera(item: &Item<'_>, metres_per_unit: f64) -> Result<Raw, Error> {
    let old = item
        .place
        .and_then(|place| place.get(|document| &document.cameras));
    let is_same = |old, camera: &Camera| {
        metres_per_unit == 1.0 && camera::decode(old).is_ok_and(|it| it == *camera)
    };
    match (old, &item.data) {
        (_, Some(Content::Camera(camera, _))) if !old.is_some_and(|old| is_same(old, camera)) => {
            let mut json = old.and_then(|old| parse(old).ok()).unwrap_or_default();
            camera::encode(camera, metres_per_unit, &mut json);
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
    let old = item.place.and_then(|place| place.get(light::list_of));
    let is_same = |old, light: &Light| {
        metres_per_unit == 1.0 && light::decode(old).is_ok_and(|it| it == *light)
    };
    match (old, &item.data) {
        (_, Some(Content::Light(light, _))) if !old.is_some_and(|old| is_same(old, light)) => {
            if light.decay != Decay::InverseSquare && light.kind != LightKind::Directional {
                output.warn(Warning::lost(
                    "lights fade with the square of the distance in glTF, whatever their decay",
                ));
            }
            let mut json = old.and_then(|old| from_value(old).ok()).unwrap_or_default();
            light::encode(light, &mut json);
            Ok(parse(&raw(&json)?)?)
        }
        _ => Ok(old.cloned().unwrap_or_default()),
    }
}
