//! Derived classes, used as an outside crate would.

use std::collections::BTreeMap;
use std::num::NonZeroU8;
use std::sync::OnceLock;

use maxkit_refgraph::*;

trait Glows {
    fn watts(&self) -> f32;
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Falloff {
    None,
    InverseSquare,
    Unlisted,
}

#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (7, 1), name = "Spot Lamp", super_id = SuperClassId(0x30), offers(dyn Glows))]
struct Lamp {
    /// The power
    /// that it draws.
    #[param(id = 0, range = 0.1..=500.0)]
    watts: f32,
    #[param(id = 1, angle)]
    cone: f32,
    #[param(id = 2, choices(None, InverseSquare))]
    falloff: Falloff,
    #[param(id = 3, via = u8)]
    bulbs: NonZeroU8,
    #[param(id = 4, color, name = "tint")]
    colour: [f32; 3],
    #[field(skip)]
    cache: OnceLock<f32>,
}

impl Default for Lamp {
    fn default() -> Self {
        Self {
            watts: 60.0,
            cone: 1.0,
            falloff: Falloff::None,
            bulbs: NonZeroU8::MIN,
            colour: [1.0; 3],
            cache: OnceLock::new(),
        }
    }
}

impl Glows for Lamp {
    fn watts(&self) -> f32 {
        self.watts
    }
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Wire {
    metres: f32,
    to: Handle<Lamp>,
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 2))]
#[slot(MAIN: strong, class = Lamp)]
#[slot(NEXT: indirect, class = Rig)]
#[slot(OTHERS: weak, offers = dyn Glows, many)]
struct Rig {
    #[field(id = 0)]
    wires: BTreeMap<String, Vec<Wire>>,
    #[field(skip)]
    last_picked: Option<AnyHandle>,
}

#[derive(Clone, Default, Class)]
#[class(id = (7, 3), attachment)]
struct Note(#[param(id = 0, name = "text")] String);

fn registry() -> Registry {
    let mut registry = Registry::new();
    registry
        .register::<Lamp>()
        .unwrap()
        .register::<Rig>()
        .unwrap();
    registry.register::<Note>().unwrap();
    registry
}

fn reload(graph: &Graph, registry: &Registry) -> Graph {
    let mut file = Vec::new();
    graph.save().to_writer(&mut file).unwrap();
    Graph::load(&file[..], registry).unwrap().0
}

fn only<T: Class>(graph: &Graph) -> (Handle<T>, &T) {
    graph.objects_of().next().unwrap()
}

#[test]
fn a_panel_learns_each_parameter_from_the_class() {
    let mut graph = Graph::new();
    let registry = registry();
    let lamps: Vec<_> = registry.classes_of(SuperClassId(0x30)).collect();
    assert_eq!((lamps.len(), lamps[0].info().name), (1, "Spot Lamp"));
    let lamp = graph.add_any(lamps[0].create().unwrap());

    let described: Vec<_> = graph.parameters(lamp).unwrap().collect();
    let kinds: Vec<_> = described
        .iter()
        .map(|info| (info.name(), info.kind().name()))
        .collect();
    let expected = [
        ("watts", "number"),
        ("cone", "angle"),
        ("falloff", "choice"),
        ("bulbs", "integer"),
        ("tint", "color"),
    ];
    assert_eq!(kinds, expected);
    assert_eq!(described[0].help(), "The power that it draws.");
    assert_eq!(described[0].range(), Some(f64::from(0.1_f32)..=500.0));
    assert_eq!(described[2].choices(), ["none", "inverse_square"]);
    graph.set_parameter(lamp, "watts", 5).unwrap();
    assert_eq!(
        graph.parameter_default(lamp, "watts"),
        Ok(Some(60.0.into()))
    );
    assert_eq!(
        graph.interface::<dyn Glows>(lamp).unwrap().unwrap().watts(),
        5.0
    );
}

#[test]
fn a_refused_value_says_what_would_be_right_and_changes_nothing() {
    let mut graph = Graph::new();
    let lamp = graph.add(Lamp::default());
    let cases: [(_, ParameterValue, _); 7] = [
        (
            "wats",
            1.into(),
            r#"no parameter "wats": it has watts, cone, falloff, bulbs, tint"#,
        ),
        (
            "watts",
            true.into(),
            "takes a number from 0.1 to 500, not true",
        ),
        (
            "watts",
            501.into(),
            "takes a number from 0.1 to 500, not 501",
        ),
        ("cone", f32::NAN.into(), "takes finite numbers, not NaN"),
        ("cone", 1e60.into(), "takes a finite number"),
        (
            "falloff",
            "soft".into(),
            r#"takes one of none, inverse_square, not "soft""#,
        ),
        (
            "bulbs",
            256.into(),
            "takes a whole number from 0 to 255, not 256",
        ),
    ];
    for (name, value, expected) in cases {
        let error = graph
            .set_parameter(lamp, name, value)
            .unwrap_err()
            .to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert!(graph.set_parameter(lamp, "bulbs", 0).is_err());
    assert_eq!(graph[lamp], Lamp::default());
}

#[test]
fn setting_is_one_undo_step_unless_the_value_is_the_same() {
    let mut graph = Graph::new();
    let lamp = graph.add(Lamp::default());
    graph.set_undo_limit(UndoLimit::Unlimited);
    graph.set_parameter(lamp, "watts", 0.1_f64).unwrap();
    graph
        .set_parameter(lamp, "falloff", "inverse_square")
        .unwrap();
    assert_eq!(graph[lamp].falloff, Falloff::InverseSquare);
    graph.undo().unwrap();
    graph.set_parameter(lamp, "watts", 0.1_f64).unwrap();
    assert!(graph.undo_names().eq(["Set watts"]));
    assert!(graph.redo_names().eq(["Set falloff"]));
}

#[test]
fn every_stored_field_comes_back_and_a_skipped_one_starts_anew() {
    let lamp = Lamp {
        watts: 7.0,
        cone: 0.25,
        falloff: Falloff::InverseSquare,
        bulbs: NonZeroU8::MAX,
        colour: [0.5, 0.0, 1.0],
        cache: OnceLock::new(),
    };
    let mut graph = Graph::new();
    let added = graph.add(lamp.clone());
    graph[added].cache.set(1.0).unwrap();
    assert_eq!(only::<Lamp>(&reload(&graph, &registry())).1, &lamp);

    graph
        .edit(added, |lamp| lamp.falloff = Falloff::Unlisted)
        .unwrap();
    let error = graph.save().to_writer(Vec::new()).unwrap_err().to_string();
    assert!(
        error.contains(r#""falloff" is not a listed choice"#),
        "{error}"
    );
}

#[test]
fn fields_and_slots_come_and_go_without_a_migration() {
    #[derive(Clone, Default, Class)]
    #[class(id = (7, 1), version = 2, migrate = Self::read_version_1)]
    #[slot(SHADE: strong)]
    struct LaterLamp {
        #[param(id = 9)]
        dimmable: bool,
        #[param(id = 1)]
        opening: f32,
        #[param(id = 0)]
        milliwatts: u32,
    }

    impl LaterLamp {
        fn read_version_1(&mut self, input: &mut ChunkReader) -> Result<(), PayloadError> {
            if input.version() == 1 {
                self.milliwatts = (input.value::<f32>(Tag(0))? * 1000.0) as u32;
            }
            Ok(())
        }
    }

    let mut graph = Graph::new();
    let (lamp, note) = (graph.add(Lamp::default()), graph.add(Note::default()));
    graph.attach(lamp, note).unwrap();
    let mut later = Registry::new();
    later
        .register::<LaterLamp>()
        .unwrap()
        .register::<Note>()
        .unwrap();
    let loaded = reload(&graph, &later);
    let (handle, lamp) = only::<LaterLamp>(&loaded);
    assert_eq!(
        (lamp.dimmable, lamp.opening, lamp.milliwatts),
        (false, 1.0, 60_000)
    );
    assert_eq!(
        loaded.link(handle, LaterLamp::SHADE),
        Ok(Link::null(LinkKind::Strong))
    );
    assert!(loaded.attachment::<Note>(handle).unwrap().is_some());
}

#[test]
fn a_clone_forgets_no_handle_however_deep_it_lies() {
    let mut graph = Graph::new();
    let [own, outside] = [(); 2].map(|()| graph.add(Lamp::default()));
    let wires = |lamps: [Handle<Lamp>; 2]| {
        BTreeMap::from([(
            "red".to_owned(),
            lamps.map(|to| Wire { metres: 2.0, to }).to_vec(),
        )])
    };
    let rig = graph.add(Rig {
        wires: wires([outside, own]),
        last_picked: Some(own.any()),
    });
    graph.replace_reference(rig, Rig::MAIN, own).unwrap();

    let twin = graph.deep_copy(rig).unwrap();
    let cloned = graph
        .reference_as::<Lamp>(twin, Rig::MAIN)
        .unwrap()
        .unwrap();
    assert_ne!(cloned, own);
    assert_eq!(graph[twin].wires, wires([outside, cloned]));
    assert_eq!(graph[twin].last_picked, Some(cloned.any()));
}

#[test]
fn a_limited_slot_refuses_a_wrong_target_by_every_route() {
    let mut graph = Graph::new();
    let [rig, other] = [(); 2].map(|()| graph.add(Rig::default()));
    let lamp = graph.add(Lamp::default());
    graph.replace_reference(rig, Rig::MAIN, lamp).unwrap();
    graph.replace_reference(rig, Rig::NEXT, other).unwrap();
    assert_eq!(graph.push_slot(rig, Link::weak(lamp)), Ok(Rig::OTHERS));
    graph.push_slot(rig, Link::indirect(lamp)).unwrap();
    let before: Vec<_> = graph.links(rig).unwrap().collect();

    let refusals = [
        graph.replace_reference(rig, Rig::MAIN, other),
        graph.push_slot(rig, Link::weak(other)).map(drop),
        graph.transfer_references(lamp, other),
        graph.remove_slot(rig, Rig::NEXT),
        graph.remap(|dir| {
            dir.add_entry(lamp, other)?;
            dir.clone_ref(rig).map(drop)
        }),
    ];
    for refusal in refusals {
        assert!(
            matches!(refusal, Err(GraphError::WrongTarget { .. })),
            "{refusal:?}"
        );
    }
    assert!(graph.links(rig).unwrap().eq(before));
    let names = graph.named_slots(rig).unwrap().iter().map(SlotInfo::name);
    assert!(names.eq(["main", "next", "others"]));
}

#[test]
fn an_attachment_stays_out_of_its_owners_slots() {
    let mut graph = Graph::new();
    let (rig, lamp) = (graph.add(Rig::default()), graph.add(Lamp::default()));
    let [gone, note] = ["gone", "kept"].map(|text| graph.add(Note(text.into())));
    graph.attach(rig, gone).unwrap();
    graph.attach(rig, note).unwrap();
    graph.remove(gone).unwrap();
    assert!(graph.attach(rig, lamp).is_err());
    assert_eq!(graph.push_slot(rig, Link::weak(lamp)), Ok(Rig::OTHERS));
    graph.validate().unwrap();

    let mut loaded = reload(&graph, &registry());
    let rig = only::<Rig>(&loaded).0;
    assert_eq!(loaded.slot_count(rig, SlotList::Direct), Ok(2));
    assert_eq!(loaded.links(rig).unwrap().count(), 3);
    assert_eq!(loaded.attachment::<Note>(rig).unwrap().unwrap().1.0, "kept");
    loaded.remove(rig).unwrap();
    assert_eq!(loaded.objects_of::<Note>().count(), 0);
}

#[test]
fn an_attachment_class_is_like_any_other_in_a_slot() {
    let mut graph = Graph::new();
    let (rig, lamp) = (graph.add(Rig::default()), graph.add(Lamp::default()));
    let [held, attached] = ["held", "attached"].map(|text| graph.add(Note(text.into())));
    assert!(graph.replace_reference(rig, Rig::MAIN, held).is_err());
    assert!(graph.push_slot(rig, Link::weak(held)).is_err());

    graph.attach(lamp, attached).unwrap();
    graph.push_slot(lamp, Link::strong(held)).unwrap();
    graph.push_slot(lamp, Link::strong(attached)).unwrap();
    assert_eq!(reload(&graph, &registry()).dump(), graph.dump());
}
