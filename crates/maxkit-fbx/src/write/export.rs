//! What every part of the writer works with: the baked scene, and the objects written so far.

use std::collections::HashSet;
use std::fmt::Display;

use maxkit_bake::BakedScene;
use maxkit_io::{Warning, WarningKind, WriteContext};
use maxkit_refgraph::Handle;
use maxkit_scene::{Node, Scene};

use super::properties::without_nul;
use crate::binary::Record;

/// An object of the file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Id(pub(super) i64);

impl Id {
    /// The parent of the topmost models.
    pub(super) const ROOT: Self = Self(0);
    pub(super) const DOCUMENT: Self = Self(1_000_000);
}

/// The name of an object's record, its class and its subclass.
#[derive(Clone, Copy)]
pub(super) struct Class(
    pub(super) &'static str,
    pub(super) &'static str,
    pub(super) &'static str,
);

pub(super) struct Export<'a, 'c> {
    pub(super) scene: &'a Scene,
    pub(super) baked: &'a BakedScene,
    pub(super) context: &'a mut WriteContext<'c>,
    pub(super) objects: Vec<Record>,
    pub(super) connections: Vec<Record>,
    /// How many objects each name of a record has.
    pub(super) counts: Vec<(&'static str, i32)>,
    warned: HashSet<Warning>,
}

impl<'a, 'c> Export<'a, 'c> {
    pub(super) fn new(
        scene: &'a Scene,
        baked: &'a BakedScene,
        context: &'a mut WriteContext<'c>,
    ) -> Self {
        Self {
            scene,
            baked,
            context,
            objects: Vec::new(),
            connections: Vec::new(),
            counts: Vec::new(),
            warned: HashSet::new(),
        }
    }

    pub(super) fn add(
        &mut self,
        Class(record, class, subclass): Class,
        name: &str,
        content: Vec<Record>,
    ) -> Id {
        if name.contains('\0') {
            self.warn(Warning::lost(format_args!(
                "the name {name:?} has a character of code 0, which FBX cannot hold and which is replaced"
            )));
        }
        match self.counts.iter_mut().find(|(known, _)| *known == record) {
            Some((_, count)) => *count += 1,
            None => self.counts.push((record, 1)),
        }
        let id = Id(Id::DOCUMENT.0 + 1 + self.objects.len() as i64);
        let name = format!("{}\0\x01{class}", without_nul(name));
        let object = Record::new(record).long(id.0).text(&name).text(subclass);
        self.objects.push(object.with_all(content));
        id
    }

    pub(super) fn connect(&mut self, source: Id, target: Id) {
        (self.connections).push(Record::new("C").text("OO").long(source.0).long(target.0));
    }

    pub(super) fn connect_to_property(&mut self, source: Id, target: Id, property: &str) {
        let connection = Record::new("C").text("OP").long(source.0).long(target.0);
        self.connections.push(connection.text(property));
    }

    /// Says each thing once.
    pub(super) fn warn(&mut self, warning: Warning) {
        if self.warned.insert(warning.clone()) {
            self.context.warn(warning);
        }
    }

    /// `predicate` continues a sentence that starts with the node's name.
    pub(super) fn warn_of_node(
        &mut self,
        kind: WarningKind,
        node: Handle<Node>,
        predicate: &dyn Display,
    ) {
        let name = &self.scene[node].name;
        self.warn(Warning::new(kind, format_args!("node {name:?} {predicate}")).with_node(name));
    }
}

pub(super) fn int(name: &'static str, value: i32) -> Record {
    Record::new(name).int(value)
}

pub(super) fn text(name: &'static str, text: &str) -> Record {
    Record::new(name).text(&without_nul(text))
}

/// Hands out names that differ from each other, even in their letter case.
#[derive(Default)]
pub(super) struct UniqueNames {
    taken: HashSet<String>,
    /// Numbers are never tried twice, so many equal names take no longer than as many others.
    last_number: u64,
}

impl UniqueNames {
    /// `name`, or else that with a number.
    pub(super) fn take(&mut self, name: &str) -> String {
        let mut unique = name.to_owned();
        while !self.taken.insert(unique.to_lowercase()) {
            self.last_number += 1;
            unique = format!("{name}_{}", self.last_number + 1);
        }
        unique
    }
}
