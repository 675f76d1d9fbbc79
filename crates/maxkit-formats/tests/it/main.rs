//! Choosing a format, and what passes between formats.

mod histories;
mod monitoring;

use maxkit_formats::*;
use maxkit_scene::{Node, Scene, Texture, Unit};

/// Adds a node, and then fails if the input has any text.
struct Picky;

impl Reader for Picky {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        _: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        scene.add_node(Node::new("Picked"));
        match input.into_bytes()?.is_empty() {
            true => Ok(Some(Unit::INCH)),
            false => Err(Error::new(ErrorKind::Invalid, "too much")),
        }
    }
}

#[test]
fn a_registered_reader_is_treated_as_ours_are() {
    let (mut formats, mut scene, options) = (Formats::new(), Scene::new(), ReadOptions::default());
    formats.register_reader("Pick", Picky);
    let source = |bytes| Source::bytes(bytes).with_name("a.pick");
    let error = formats
        .read(&mut scene, source(b"x"), "pick", &options)
        .unwrap_err();
    assert_eq!(
        (error.to_string(), scene.nodes().count()),
        ("a.pick: too much".into(), 0)
    );
    formats
        .read(&mut scene, source(b""), "PICK", &options)
        .unwrap();
    assert_eq!((scene.unit(), scene.nodes().count()), (Some(Unit::INCH), 1));

    let refusal = |name| {
        formats
            .save(&scene, name, &WriteOptions::default())
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        refusal("a.pick"),
        "a.pick: .pick files can be read, but not written"
    );
    assert!(refusal("a.dae").ends_with(".mkit or .pick"));
}

#[test]
fn an_archives_textures_are_found_among_its_side_files() {
    let (formats, mut scene, mut archive) = (Formats::new(), Scene::new(), Vec::new());
    scene.add(Texture::from_path(r"C:\maps\oak.png"));
    formats
        .write(
            &scene,
            Destination::stream(&mut archive),
            Format::Mkit,
            &WriteOptions::default(),
        )
        .unwrap();
    let mut files = MemoryFiles::new();
    files.insert("Oak.png", "pixels");
    let source = Source::bytes(&archive).with_side_files(&files);
    formats
        .read(&mut scene, source, Format::Mkit, &ReadOptions::default())
        .unwrap();
    let textures = scene.graph().objects_of::<Texture>();
    let images: Vec<_> = textures.map(|(_, texture)| texture.bytes()).collect();
    assert_eq!(images, [None, Some(&b"pixels"[..])]);
}

#[test]
fn only_a_format_that_loses_mtl_statements_warns_of_them() {
    let (formats, mut scene, mut files) = (Formats::new(), Scene::new(), MemoryFiles::new());
    files.insert("a.mtl", "newmtl m\nillum 2\nKs 1 0 0\n");
    let text = b"mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n";
    let source = Source::bytes(text).with_side_files(&files);
    formats
        .read(&mut scene, source, Format::Obj, &ReadOptions::default())
        .unwrap();
    let kinds = |format| {
        let (mut out, mut files) = (Vec::new(), MemoryFiles::new());
        let destination = Destination::stream(&mut out).with_side_files(&mut files);
        let saved = formats.write(&scene, destination, format, &WriteOptions::default());
        Vec::from_iter(saved.unwrap().warnings.iter().map(Warning::kind))
    };
    assert_eq!(kinds(Format::Glb), [WarningKind::Lost, WarningKind::Note]);
    assert_eq!([Format::Obj, Format::Mkit].map(kinds), [[], []]);
}

#[test]
fn a_zip_goes_to_the_reader_of_3ds_max_unless_another_is_registered() {
    let (mut formats, mut scene, options) = (Formats::new(), Scene::new(), ReadOptions::default());
    let empty_zip = [&b"PK\x05\x06"[..], &[0; 18]].concat();
    let mut refusal = |formats: &Formats| {
        let outcome = formats.read(&mut scene, Source::bytes(&empty_zip), "ZIP", &options);
        outcome.unwrap_err().to_string()
    };
    assert_eq!(refusal(&formats), "this zip holds no .max scene");
    formats.register_reader("zip", Picky);
    assert_eq!(refusal(&formats), "too much");
}
