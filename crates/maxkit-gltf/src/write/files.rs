//! The glTF files that a scene was read from, as far as it has kept them.

use std::cell::Cell;
use std::sync::Arc;

use maxkit_io::Error;
use maxkit_refgraph::{AnyHandle, Class, Handle};
use maxkit_scene::{AppData, Material, Remainder, Scene, Texture};

use crate::extensions::is_transparent;
use crate::faults::item;
use crate::kept::{FileId, Kept, Origin};
use crate::schema::{Document, Whole};

pub(super) struct File {
    pub(super) kept: Kept,
    parts: Vec<Arc<[u8]>>,
    pub(super) images: Vec<Option<Handle<Texture>>>,
    pub(super) materials: Vec<Option<Handle<Material>>>,
    pub(super) animations: Vec<Option<AnyHandle>>,
    /// Whether one of its objects is written under another index than it had, or not at all.
    is_renumbered: Cell<bool>,
}

/// An object of one of the files.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) file: &'a File,
    pub(super) index: Whole,
}

pub(super) struct Files(Vec<File>);

impl Files {
    pub(super) fn of(scene: &Scene) -> Result<Self, Error> {
        let mut files = Vec::<File>::new();
        for (handle, remainder) in scene.graph().objects_of::<Remainder>() {
            let Some(kept) = Kept::of(remainder).transpose()? else {
                continue;
            };
            if files.iter().any(|file| file.kept.id == kept.id) {
                continue;
            }
            let links = scene
                .graph()
                .links(handle)
                .map_err(maxkit_scene::SceneError::from)?;
            let mut links = links
                .map(|(_, link)| link.target)
                .chain(std::iter::repeat(None));
            let document = &kept.document;
            files.push(File {
                images: typed(scene, links.by_ref().take(document.images.len())),
                materials: typed(scene, links.by_ref().take(document.materials.len())),
                animations: links.take(document.animations.len()).collect(),
                parts: remainder.parts.clone(),
                is_renumbered: Cell::new(false),
                kept,
            });
        }
        Ok(Self(files))
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &File> + Clone {
        self.0.iter()
    }

    pub(super) fn retain(&mut self, is_wanted: impl FnMut(&File) -> bool) {
        self.0.retain(is_wanted);
    }

    /// Where a node or a material came from.
    pub(super) fn place_of(&self, data: &AppData) -> Option<Place<'_>> {
        self.find(Origin::of(data)?)
    }

    pub(super) fn find(&self, origin: Origin) -> Option<Place<'_>> {
        let file = self.0.iter().find(|file| file.kept.id == origin.file)?;
        Some(file.at(origin.index))
    }

    /// Puts objects in the order that their files had. Further copies of one, and those from no
    /// file, come last.
    pub(super) fn arrange<'a, T>(
        &self,
        items: &mut Vec<T>,
        place_of: impl Fn(&T) -> Option<Place<'a>>,
    ) {
        let mut seen = std::collections::HashSet::new();
        let rank = |place: Place<'_>| {
            self.0
                .iter()
                .position(|file| std::ptr::eq(file, place.file))
        };
        let mut key = |item: &T| {
            let place = place_of(item).filter(|place| seen.insert(place.key()));
            place.map_or((usize::MAX, Whole(0)), |it| {
                (rank(it).unwrap_or(0), it.index)
            })
        };
        let mut keyed: Vec<_> = items.drain(..).map(|item| (key(&item), item)).collect();
        keyed.sort_by_key(|(key, _)| *key);
        items.extend(keyed.into_iter().map(|(_, item)| item));
    }
}

fn typed<T: Class>(
    scene: &Scene,
    links: impl Iterator<Item = Option<AnyHandle>>,
) -> Vec<Option<Handle<T>>> {
    links
        .map(|target| scene.graph().downcast(target?).ok())
        .collect()
}

impl File {
    pub(super) fn document(&self) -> &Document {
        &self.kept.document
    }

    pub(super) fn at(&self, index: Whole) -> Place<'_> {
        Place { file: self, index }
    }

    /// Each of so many objects.
    pub(super) fn places(&self, count: usize) -> impl Iterator<Item = Place<'_>> {
        (0..count).map(|index| self.at(Whole(index)))
    }

    pub(super) fn part(&self, part: usize) -> Result<&[u8], Error> {
        item(&self.parts, "kept part", Whole(part)).map(|part| &part[..])
    }

    /// The extensions that may hold indices which maxkit does not know of.
    pub(super) fn opaque_extensions(&self) -> impl Iterator<Item = &String> {
        self.document()
            .extensions_used
            .iter()
            .filter(|name| !is_transparent(name))
    }

    pub(super) fn is_renumbered(&self) -> bool {
        self.is_renumbered.get()
    }

    pub(super) fn note_renumbering(&self) {
        self.is_renumbered.set(true);
    }
}

impl<'a> Place<'a> {
    pub(super) fn key(self) -> (FileId, Whole) {
        (self.file.kept.id, self.index)
    }

    /// The object, from one of the document's lists.
    pub(super) fn get<T>(self, list: impl FnOnce(&'a Document) -> &'a [T]) -> Option<&'a T> {
        list(self.file.document()).get(self.index.0)
    }

    /// Records that the object is written at `index`.
    pub(super) fn written_at(self, index: Whole) -> Whole {
        if index != self.index {
            self.file.note_renumbering();
        }
        index
    }
}

/// Given where each object of one of the output's lists came from, notes the files that lose their
/// numbering.
pub(super) fn check_numbering<'a>(
    files: &Files,
    places: impl Iterator<Item = Option<Place<'a>>>,
    count_of: impl Fn(&Document) -> usize,
) {
    let in_place: Vec<FileId> = (places.zip((0..).map(Whole)))
        .filter_map(|(place, index)| place.filter(|place| place.index == index))
        .map(|place| place.file.kept.id)
        .collect();
    for file in files.iter() {
        if in_place.iter().filter(|&&id| id == file.kept.id).count() < count_of(file.document()) {
            file.note_renumbering();
        }
    }
}
