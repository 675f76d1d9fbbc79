//! The system's fonts, for the characters that egui's own fonts lack.

use std::collections::BTreeSet;

use eframe::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use eframe::egui::{Context, FontData, FontFamily};
use maxkit::prelude::*;

use crate::document::Document;

/// egui's own fonts have the Latin letters, which end here.
const LAST_LATIN: char = '\u{17f}';

#[derive(Default)]
pub(crate) struct Fonts {
    /// It is filled when it is first needed, since that reads every font's header.
    system: Option<fontdb::Database>,
    added: Vec<fontdb::ID>,
    searched: BTreeSet<char>,
}

impl Fonts {
    /// Adds a font for each new character of the document's names, if the system has one.
    pub(crate) fn cover(&mut self, context: &Context, document: &Document) {
        let scene = &document.scene;
        let path = document
            .path
            .as_deref()
            .map(|path| path.to_string_lossy().into_owned());
        let names = (scene.nodes().map(|node| &scene[node].name))
            .chain(scene.layers().map(|layer| &scene[layer].name))
            .chain(scene.animations().map(|animation| &scene[animation].name))
            .chain(
                scene
                    .graph()
                    .objects_of::<Material>()
                    .map(|(_, it)| &it.name),
            )
            .chain(&document.messages)
            .chain(&path);
        let characters = names
            .filter(|name| !name.is_ascii())
            .flat_map(|name| name.chars());
        let is_new = |&character: &char| character > LAST_LATIN && self.searched.insert(character);
        let missing: Vec<_> = characters.filter(is_new).collect();
        if !missing.is_empty() {
            self.add_for(context, missing);
        }
    }

    fn add_for(&mut self, context: &Context, mut missing: Vec<char>) {
        let system = self.system.get_or_insert_with(|| {
            let mut system = fontdb::Database::new();
            system.load_system_fonts();
            system
        });
        let mut faces: Vec<_> = system.faces().collect();
        faces.sort_by_key(|face| {
            let from_regular = face.weight.0.abs_diff(fontdb::Weight::NORMAL.0);
            (
                !self.added.contains(&face.id),
                face.style != fontdb::Style::Normal,
                from_regular,
            )
        });
        for face in faces {
            system.with_face_data(face.id, |bytes, index| {
                let count = missing.len();
                missing.retain(|&character| !has_outline(bytes, index, character));
                if missing.len() < count && !self.added.contains(&face.id) {
                    self.added.push(face.id);
                    let mut data = FontData::from_owned(bytes.to_vec());
                    data.index = index;
                    let family = InsertFontFamily {
                        family: FontFamily::Proportional,
                        priority: FontPriority::Lowest,
                    };
                    context.add_font(FontInsert::new(&face.post_script_name, data, vec![family]));
                }
            });
            if missing.is_empty() {
                break;
            }
        }
    }
}

/// egui draws no bitmap glyphs.
fn has_outline(font: &[u8], index: u32, character: char) -> bool {
    let outline =
        |face: ttf_parser::Face<'_>| face.glyph_bounding_box(face.glyph_index(character)?);
    ttf_parser::Face::parse(font, index)
        .ok()
        .and_then(outline)
        .is_some()
}
