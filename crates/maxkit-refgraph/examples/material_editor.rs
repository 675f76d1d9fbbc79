//! A small material editor: three classes of its own get notification, cloning, undo and files.
#![expect(clippy::print_stdout, reason = "the example shows its results")]

use maxkit_refgraph::{
    ChunkReader, ChunkWriter, Class, ClassId, Flow, Graph, GraphError, Link, LinkKind, Notice,
    PayloadError, Registry, Slot, Tag, UndoLimit,
};
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
struct Texture {
    brightness: f32,
}

impl Class for Texture {
    const ID: ClassId = ClassId(0x3b71_09ce, 0x54a2_e8d0);
    const NAME: &str = "Texture";

    fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
        out.value(Tag(0), self)
    }
    fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
        input.value(Tag(0))
    }
}

#[derive(Clone, Serialize, Deserialize)]
struct Material {
    tint: [f32; 3],
}

impl Material {
    const TEXTURE: Slot = Slot::Direct(0);
}

impl Class for Material {
    const ID: ClassId = ClassId(0x2c81_77e0, 0x19af_5d03);
    const NAME: &str = "Material";
    const SLOTS: &[LinkKind] = &[LinkKind::Strong];

    fn save(&self, out: &mut ChunkWriter) -> Result<(), PayloadError> {
        out.value(Tag(0), self)
    }
    fn load(input: &mut ChunkReader) -> Result<Self, PayloadError> {
        input.value(Tag(0))
    }
}

/// A preview that watches a material without keeping it alive. It is not part of a file.
#[derive(Clone, Default)]
struct Swatch {
    colour: Option<[f32; 3]>,
}

impl Swatch {
    const MATERIAL: Slot = Slot::Direct(0);

    fn render(notice: &Notice) -> Result<Option<[f32; 3]>, GraphError> {
        let graph = notice.graph();
        let Some(material) = graph.reference_as::<Material>(notice.receiver(), Self::MATERIAL)?
        else {
            return Ok(None);
        };
        let texture = graph.reference_as::<Texture>(material, Material::TEXTURE)?;
        let brightness = texture.map_or(1.0, |texture| graph[texture].brightness);
        Ok(Some(
            graph[material].tint.map(|channel| channel * brightness),
        ))
    }
}

impl Class for Swatch {
    const ID: ClassId = ClassId(0x70f5_6b1d, 0x0c38_a4e7);
    const NAME: &str = "Swatch";
    const SLOTS: &[LinkKind] = &[LinkKind::Weak];

    fn notify(&mut self, notice: &mut Notice) -> Flow {
        self.colour = Self::render(notice).ok().flatten();
        Flow::Stop
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut graph = Graph::new();
    let grain = graph.add(Texture { brightness: 1.0 });
    let oak = graph.add(Material {
        tint: [0.8, 0.6, 0.4],
    });
    let swatch = graph.add(Swatch::default());
    graph.replace_reference(oak, Material::TEXTURE, grain)?;
    graph.replace_reference(swatch, Swatch::MATERIAL, oak)?;
    graph.set_undo_limit(UndoLimit::Steps(100));

    // The swatch hears of the texture through the material.
    graph.edit(grain, |texture| texture.brightness = 0.5)?;
    println!("darker grain: {:?}", graph[swatch].colour);

    // One undo step makes a variant that shares the texture, and shows it.
    let cherry = graph.transact("New variant", |graph| {
        let cherry = graph.shallow_copy(oak)?;
        graph.edit(cherry, |material| material.tint = [0.8, 0.2, 0.2])?;
        graph.replace_reference(swatch, Swatch::MATERIAL, cherry)?;
        Ok::<_, GraphError>(cherry)
    })?;
    println!("variant: {:?}", graph[swatch].colour);

    graph.remove(cherry)?;
    println!("deleted: {:?}", graph[swatch].colour);
    graph.undo()?;
    println!("undone: {:?}", graph[swatch].colour);

    // A link that would close a cycle is refused.
    if let Err(error) = graph.push_slot(grain, Link::weak(swatch)) {
        println!("{error}");
    }

    // A library of the two materials takes their one texture along, and leaves the swatch out.
    let mut file = Vec::new();
    graph.save().only([oak, cherry]).to_writer(&mut file)?;
    let mut registry = Registry::new();
    registry.register::<Texture>()?.register::<Material>()?;
    let (library, _) = Graph::load(&file[..], &registry)?;
    print!("{}", library.dump());
    Ok(())
}
