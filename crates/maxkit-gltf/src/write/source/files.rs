//! The source files, their objects, and whether those keep their numbers.

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use maxkit_io::Error;
use maxkit_refgraph::{AnyHandle, Class, Handle};
use maxkit_scene::{AppData, Material, Remainder, Scene, Texture};

use crate::error::item;
use crate::extensions::is_transparent;
use crate::list::List;
use crate::order::sorted_order;
use crate::remainder::{FileId, Origin, SourceData};
use crate::schema::{Document, Uint};

pub(crate) struct SourceFile {
    pub(crate) kept: SourceData,
    parts: Vec<Arc<[u8]>>,
    pub(crate) images: Vec<Option<Handle<Texture>>>,
    pub(crate) materials: Vec<Option<Handle<Material>>>,
    pub(crate) animations: Vec<Option<AnyHandle>>,
    /// Whether one of its objects is written under another index than it had, or not at all.
    is_renumbered: Cell<bool>,
    /// Where each of its objects is written. Only extensions ask, so a file without any has none.
    copies: RefCell<HashMap<(List, Uint), Vec<Uint>>>,
}

/// An object of one of the files.
#[derive(Clone, Copy)]
pub(crate) struct SourceRef<'a> {
    pub(crate) file: &'a SourceFile,
    pub(crate) index: Uint,
}

pub(crate) struct SourceFiles(Vec<SourceFile>);

impl SourceFiles {
    pub(crate) fn of(scene: &Scene) -> Result<Self, Error> {
        let mut files = Vec::<SourceFile>::new();
        for (handle, remainder) in scene.graph().objects_of::<Remainder>() {
            let Some(kept) = SourceData::of(remainder).transpose()? else {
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
            files.push(SourceFile {
                images: typed(scene, links.by_ref().take(document.images.len())),
                materials: typed(scene, links.by_ref().take(document.materials.len())),
                animations: links.take(document.animations.len()).collect(),
                parts: remainder.parts.clone(),
                is_renumbered: Cell::new(false),
                copies: RefCell::default(),
                kept,
            });
        }
        Ok(Self(files))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &SourceFile> + Clone {
        self.0.iter()
    }

    pub(crate) fn retain(&mut self, is_wanted: impl FnMut(&SourceFile) -> bool) {
        self.0.retain(is_wanted);
    }

    /// Where a node or a material came from.
    pub(crate) fn place_of(&self, data: &AppData) -> Option<SourceRef<'_>> {
        self.find(Origin::of(data)?)
    }

    pub(crate) fn find(&self, origin: Origin) -> Option<SourceRef<'_>> {
        let file = self.0.iter().find(|file| file.kept.id == origin.file)?;
        Some(file.at(origin.index))
    }

    /// Puts objects in the order that their files had. Further copies of one, and those from no
    /// file, come last.
    pub(crate) fn arrange<'a, T>(
        &self,
        items: &mut Vec<T>,
        place_of: impl Fn(&T) -> Option<SourceRef<'a>>,
    ) {
        let order = self.order(&Vec::from_iter(items.iter().map(place_of)));
        let mut unplaced = Vec::from_iter(items.drain(..).map(Some));
        items.extend(order.into_iter().filter_map(|at| unplaced[at].take()));
    }

    fn order(&self, places: &[Option<SourceRef<'_>>]) -> Vec<usize> {
        let mut seen = HashSet::new();
        let rank = |place: SourceRef<'_>| {
            self.0
                .iter()
                .position(|file| std::ptr::eq(file, place.file))
        };
        let keys =
            places.iter().map(
                |place| match place.filter(|place| seen.insert(place.key())) {
                    Some(place) => (rank(place).unwrap_or(0), place.index.0),
                    None => (usize::MAX, 0),
                },
            );
        sorted_order(keys.collect())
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

impl SourceFile {
    pub(crate) fn document(&self) -> &Document {
        &self.kept.document
    }

    pub(crate) fn at(&self, index: Uint) -> SourceRef<'_> {
        SourceRef { file: self, index }
    }

    /// Each of so many objects.
    pub(crate) fn places(&self, count: usize) -> impl Iterator<Item = SourceRef<'_>> {
        (0..count).map(|index| self.at(Uint(index)))
    }

    pub(crate) fn part(&self, part: usize) -> Result<&[u8], Error> {
        item(&self.parts, "kept part", Uint(part)).map(|part| &part[..])
    }

    /// The extensions that may hold indices which maxkit does not know of.
    pub(crate) fn opaque_extensions(&self) -> impl Iterator<Item = &String> {
        self.document()
            .extensions_used
            .iter()
            .filter(|name| !is_transparent(name))
    }

    /// Whether it has accessors or views that only an extension can name.
    pub(crate) fn has_unreferenced_data(&self) -> bool {
        !self.kept.unreferenced_accessors.is_empty()
            || self.kept.unreferenced_views.iter().len() > 0
    }

    pub(crate) fn is_renumbered(&self) -> bool {
        self.is_renumbered.get()
    }

    pub(crate) fn note_renumbering(&self) {
        self.is_renumbered.set(true);
    }
}

impl<'a> SourceRef<'a> {
    pub(crate) fn key(self) -> (FileId, Uint) {
        (self.file.kept.id, self.index)
    }

    /// The object, from one of the document's lists.
    pub(crate) fn get<T>(self, list: impl FnOnce(&'a Document) -> &'a [T]) -> Option<&'a T> {
        list(self.file.document()).get(self.index.0)
    }

    /// Records that the object, or a clone of it, is written at `index`.
    pub(crate) fn add_copy(self, list: List, index: Uint) -> Uint {
        if !self.file.document().extensions_used.is_empty() {
            let mut copies = self.file.copies.borrow_mut();
            copies.entry((list, self.index)).or_default().push(index);
        }
        index
    }

    /// Where the object is written, and then its clones.
    pub(crate) fn copies(self, list: List) -> Vec<Uint> {
        let copies = self.file.copies.borrow();
        copies.get(&(list, self.index)).cloned().unwrap_or_default()
    }

    /// Records that the object itself is written at `index`.
    pub(crate) fn written_at(self, index: Uint) -> Uint {
        if index != self.index {
            self.file.note_renumbering();
        }
        index
    }
}

/// Records where each object of one of the output's lists came from, and notes the files that lose
/// their numbering.
pub(crate) fn record_list<'a>(
    files: &SourceFiles,
    list: List,
    places: &mut dyn Iterator<Item = Option<SourceRef<'a>>>,
) {
    let mut in_place = Vec::new();
    for (place, index) in places.zip((0..).map(Uint)) {
        let place = place.filter(|place| place.add_copy(list, index) == place.index);
        in_place.extend(place.map(|place| place.file.kept.id));
    }
    for file in files.iter() {
        if in_place.iter().filter(|&&id| id == file.kept.id).count() < list.len_in(file.document())
        {
            file.note_renumbering();
        }
    }
}
