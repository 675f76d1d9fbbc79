//! Release 2 of an application saves a file that release 1 can open.
//!
//! Release 2 replaced the parameter block, gave materials a slot for a coat, and added a texture
//! class. Each class says how it is saved for release 1, and the live graph never changes.

use std::error::Error;
use std::io::Write;

use maxkit_refgraph::*;
use serde::{Deserialize, Serialize};

const RELEASE_1: Option<Release> = Some(Release(1));
const PARAMETERS: Slot = Slot::Direct(0);
const TEXTURE: Slot = Slot::Direct(1);
const COAT: Slot = Slot::Direct(2);
const CONTROLLER: Slot = Slot::Direct(0);

/// Declares a class whose data is saved through serde.
macro_rules! class {
    ($name:ident($data:ty) = $id:literal, $slots:literal slots $(, $method:item)?) => {
        #[derive(Clone, Serialize, Deserialize)]
        struct $name($data);

        impl Class for $name {
            const ID: ClassId = ClassId(0x5a7e_0001, $id);
            const NAME: &str = stringify!($name);
            const SLOTS: &[LinkKind] = &[LinkKind::Strong; $slots];

            fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
                out.value(Tag(0), self)
            }
            fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
                input.value(Tag(0))
            }
            fn label(&self) -> Option<String> {
                Some(self.0.to_string())
            }
            $($method)?
        }
    };
}

// Release 1. Its block holds a percentage.
class!(Controller(f32) = 1, 0 slots);
class!(OldBlock(u8) = 2, 1 slots);
class!(Checker(u32) = 3, 0 slots);
class!(OldMaterial(String) = 4, 2 slots);

// Release 2. Its block holds a fraction.
class!(Block(f32) = 5, 1 slots);
class!(Noise(u32) = 6, 0 slots,
    fn specify_save_references(&self, manager: &mut ReferenceSaveManager) -> Result<(), PayloadError> {
        if manager.release() == RELEASE_1 {
            let checker = manager.add_temporary(Checker(self.0), [])?;
            manager.set_replacement(Replacement::Object(checker.any()));
        }
        Ok(())
    }
);

/// Version 2 of the class that release 1 knows as `OldMaterial`.
#[derive(Clone)]
struct Material(String);

impl Class for Material {
    const ID: ClassId = OldMaterial::ID;
    const NAME: &str = "Material";
    const VERSION: u32 = 2;
    const SLOTS: &[LinkKind] = &[LinkKind::Strong; 3];

    fn specify_save_references(
        &self,
        manager: &mut ReferenceSaveManager,
    ) -> Result<(), PayloadError> {
        if manager.release() != RELEASE_1 {
            return Ok(());
        }
        let graph = manager.graph();
        if let Some(block) = graph.reference_as::<Block>(manager.object(), PARAMETERS)? {
            let percent = (graph[block].0 * 100.0).round() as u8;
            let old = manager.add_temporary(OldBlock(percent), [graph.link(block, CONTROLLER)?])?;
            manager.replace_reference_slot(PARAMETERS, Some(old.any()));
        }
        manager.remove_reference_slot(COAT);
        manager.set_class_version(1);
        Ok(())
    }

    fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
        out.value(Tag(0), &self.0)
    }

    fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
        if input.version() == 1 {
            input.insert_slot(COAT.index(), LinkKind::Strong)?;
            input.add_post_load(0, upgrade_block);
        }
        Ok(Self(input.value(Tag(0))?))
    }
}

fn upgrade_block(graph: &mut Graph, material: AnyHandle) -> Result<(), PayloadError> {
    if let Some(old) = graph.reference_as::<OldBlock>(material, PARAMETERS)? {
        let block = graph.add(Block(f32::from(graph[old].0) / 100.0));
        if let Some(controller) = graph.reference(old, CONTROLLER)? {
            graph.replace_reference(block, CONTROLLER, controller)?;
        }
        graph.replace_reference(material, PARAMETERS, block)?;
    }
    Ok(())
}

fn run(out: &mut dyn Write) -> Result<(), Box<dyn Error>> {
    let mut release_1 = Registry::new();
    release_1
        .register::<Controller>()?
        .register::<OldBlock>()?
        .register::<Checker>()?;
    let mut release_2 = release_1.clone();
    release_1.register::<OldMaterial>()?;
    release_2
        .register::<Material>()?
        .register::<Block>()?
        .register::<Noise>()?;

    let mut graph = Graph::new();
    let material = graph.add(Material("Brass".to_owned()));
    let (block, controller) = (graph.add(Block(0.75)), graph.add(Controller(1.5)));
    let (texture, coat) = (graph.add(Noise(8)), graph.add(Noise(64)));
    graph.replace_reference(block, CONTROLLER, controller)?;
    graph.replace_reference(material, PARAMETERS, block)?;
    graph.replace_reference(material, TEXTURE, texture)?;
    graph.replace_reference(material, COAT, coat)?;

    let before = graph.dump();
    let mut file = Vec::new();
    graph.save().for_release(Release(1)).to_writer(&mut file)?;
    assert_eq!(graph.dump(), before);
    writeln!(out, "The live graph, before and after saving:\n{before}")?;

    for (release, registry) in [(1, release_1), (2, release_2)] {
        let (loaded, report) = Graph::load(&file[..], &registry)?;
        assert!(report.stand_ins.is_empty());
        writeln!(out, "As release {release} opens it:\n{}", loaded.dump())?;
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    run(&mut std::io::stdout())
}

#[test]
fn both_releases_open_the_file() {
    let mut out = Vec::new();
    run(&mut out).unwrap();
    insta::assert_snapshot!(String::from_utf8(out).unwrap());
}
