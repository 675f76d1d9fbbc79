//! The archive beside postcard on a slotmap graph, and beside a plain copy.

use std::hint::black_box;

use maxkit_refgraph::{
    ChunkReader, ChunkWriter, Class, ClassId, Graph, Handle, Link, PayloadError, Registry, Tag,
};
use serde::{Deserialize, Serialize};
use slotmap::{DefaultKey, SlotMap};

use crate::harness::{Row, Suite, Target, job, job_with_setup, rng};

const OBJECTS: usize = 100_000;
const PAYLOAD_BYTES: usize = 100_000_000;
const PEER: &str = "postcard on a slotmap graph";
const COPY: &str = "a copy and its CRC-32";

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Small {
    position: [f32; 3],
    flags: u32,
}

#[derive(Clone)]
struct Bulk(Vec<u32>);

#[derive(Serialize, Deserialize)]
struct PeerNode {
    data: Small,
    links: Vec<DefaultKey>,
    dependents: Vec<DefaultKey>,
}

type PeerGraph = SlotMap<DefaultKey, PeerNode>;

impl Class for Small {
    const ID: ClassId = ClassId(1, 1);
    const NAME: &str = "Small";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.value(Tag(0), self)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        input.value(Tag(0))
    }
}

impl Class for Bulk {
    const ID: ClassId = ClassId(1, 2);
    const NAME: &str = "Bulk";

    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        out.array(Tag(0), &self.0)
    }

    fn load(input: &mut ChunkReader<'_>) -> Result<Self, PayloadError> {
        Ok(Self(input.array(Tag(0))?.into()))
    }
}

/// Offers the rows of saving and loading.
pub fn rows(suite: &mut Suite) {
    suite.compare(
        Row::new("save 100,000 linked objects", PEER).target(Target::AtMost(1.0)),
        |race| {
            let (ours, peer) = twin_graphs(OBJECTS);
            race.run(job(|| save(&ours)), job(|| save_peer(&peer)), |a, b| {
                agree(&load(a), &load_peer(b))
            })
        },
    );
    suite.compare(
        Row::new("load 100,000 linked objects", PEER).target(Target::AtMost(0.7)),
        |race| {
            let (ours, peer) = twin_graphs(OBJECTS);
            let (ours, peer) = (save(&ours), save_peer(&peer));
            race.run(job(|| load(&ours)), job(|| load_peer(&peer)), agree)
        },
    );
    suite.compare(
        Row::new("save a 100 MB array", COPY).target(Target::AtMost(2.0)),
        |race| {
            let (graph, bytes) = bulk();
            race.run(
                job(|| save(&graph)),
                job(|| checked_copy(&bytes)),
                |a, b| holds(&load(a), b),
            )
        },
    );
    suite.compare(
        Row::new("load a 100 MB array", COPY).target(Target::AtMost(2.0)),
        |race| {
            let (graph, bytes) = bulk();
            let file = save(&graph);
            race.run(job(|| load(&file)), job(|| checked_copy(&bytes)), |a, b| {
                holds(a, b)
            })
        },
    );
    snapshot_rows(suite);
    suite.scale("save and load linked objects", OBJECTS, |size, gauge| {
        let (graph, _) = twin_graphs(size);
        gauge.run(job(|| load(&save(&graph))))
    });
}

/// A snapshot puts its copying off, so the later rows show what editing pays while one lives.
fn snapshot_rows(suite: &mut Suite) {
    let nothing: fn(&mut Graph, Handle<Small>) = |_, _| ();
    let edit: fn(&mut Graph, Handle<Small>) = |graph, object| {
        graph
            .edit(object, |data| data.flags ^= 1)
            .expect("it is alive");
    };
    let link: fn(&mut Graph, Handle<Small>) = |graph, object| {
        graph
            .push_slot(object, Link::indirect(object))
            .expect("it is alive");
    };
    let row = |then| {
        Row::new(
            format!("snapshot of 100,000 linked objects{then}"),
            "saving them",
        )
    };
    for (row, work) in [
        (row("").target(Target::AtMost(0.2)), nothing),
        (row(", then an edit").target(Target::AtMost(0.2)), edit),
        (row(", then a new link"), link),
    ] {
        suite.compare(row, |race| {
            let (saved, _) = twin_graphs(OBJECTS);
            let file = save(&saved);
            let fresh = || {
                let graph = load(&file);
                let (first, _) = graph.objects_of::<Small>().next().expect("there are many");
                (graph, first)
            };
            let ours = job_with_setup(fresh, |(mut graph, first)| {
                let snapshot = graph.snapshot();
                work(&mut graph, first);
                (snapshot, graph)
            });
            race.run(ours, job(|| save(&saved)), |(snapshot, _), file| {
                save(snapshot) == *file
            })
        });
    }
}

/// The same graph twice: each object links to three earlier ones.
fn twin_graphs(count: usize) -> (Graph, PeerGraph) {
    let (mut rng, mut ours, mut peer) = (rng(), Graph::new(), PeerGraph::new());
    let mut made = Vec::new();
    for index in 0..count {
        let data = Small {
            position: [rng.f32(), rng.f32(), rng.f32()],
            flags: rng.u32(..),
        };
        let handle = ours.add(data.clone());
        let key = peer.insert(PeerNode {
            data,
            links: Vec::new(),
            dependents: Vec::new(),
        });
        for _ in 0..index.min(3) {
            let (target, target_key) = made[rng.usize(..index)];
            ours.push_slot(handle, Link::strong(target))
                .expect("links lead to earlier objects");
            peer[key].links.push(target_key);
            peer[target_key].dependents.push(key);
        }
        made.push((handle, key));
    }
    (ours, peer)
}

fn agree(ours: &Graph, peer: &PeerGraph) -> bool {
    let same = |((handle, data), node): ((_, &Small), &PeerNode)| {
        let targets = ours
            .links(handle)
            .into_iter()
            .flatten()
            .filter_map(|(_, link)| link.target);
        let targets =
            targets.filter_map(|target| ours.get_any(target).ok()?.downcast_ref::<Small>());
        *data == node.data && targets.eq(node.links.iter().map(|&key| &peer[key].data))
    };
    ours.len() == peer.len() && ours.objects_of::<Small>().zip(peer.values()).all(same)
}

fn bulk() -> (Graph, Vec<u8>) {
    let words: Vec<u32> = (0..PAYLOAD_BYTES as u32 / 4).collect();
    let bytes = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let mut graph = Graph::new();
    graph.add(Bulk(words));
    (graph, bytes)
}

fn holds(graph: &Graph, bytes: &[u8]) -> bool {
    let words = graph.objects_of::<Bulk>().flat_map(|(_, bulk)| &bulk.0);
    words
        .flat_map(|word| word.to_le_bytes())
        .eq(bytes.iter().copied())
}

fn checked_copy(bytes: &[u8]) -> Vec<u8> {
    black_box(crc32fast::hash(bytes));
    bytes.to_vec()
}

fn save(graph: &Graph) -> Vec<u8> {
    let mut file = Vec::new();
    graph
        .save()
        .to_writer(&mut file)
        .expect("memory takes any write");
    file
}

fn load(file: &[u8]) -> Graph {
    let mut registry = Registry::new();
    registry
        .register::<Small>()
        .and_then(Registry::register::<Bulk>)
        .expect("the ids differ");
    Graph::load(file, &registry)
        .expect("the file was just written")
        .0
}

fn save_peer(graph: &PeerGraph) -> Vec<u8> {
    postcard::to_stdvec(graph).expect("memory takes any write")
}

fn load_peer(file: &[u8]) -> PeerGraph {
    postcard::from_bytes(file).expect("the file was just written")
}
