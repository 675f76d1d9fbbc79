//! Buffers in files of their own.

use std::fs;

use maxkit_io::{ErrorKind, FileAccess, ReadOptions, Source, read};
use maxkit_scene::Scene;
use serde_json::json;

use super::support::{Gltf, Read};

#[test]
fn buffers_are_read_from_the_models_folder_unless_more_is_allowed() {
    let root = tempfile::tempdir().unwrap();
    let model = root.path().join("model/sail.gltf");
    fs::create_dir(model.parent().unwrap()).unwrap();
    let mut file = Gltf::triangle();
    for name in ["model/my café.bin", "outside.bin"] {
        fs::write(root.path().join(name), &file.data).unwrap();
    }
    let mut read_with = |uri: &str| {
        file.json["buffers"] = json!([{"byteLength": 36, "uri": uri}]);
        fs::write(&model, file.text()).unwrap();
        Read::file(&model)
            .map(|read| read.mesh(0).positions()[1].x)
            .map_err(|error| error.kind())
    };
    assert_eq!(read_with("my%20caf%C3%A9.bin"), Ok(4.0));
    assert_eq!(read_with("./my café.bin"), Ok(4.0));
    assert_eq!(read_with("missing.bin"), Err(ErrorKind::Io));
    assert_eq!(read_with("%2E%2E/outside.bin"), Err(ErrorKind::Access));
    assert_eq!(read_with("../outside.bin"), Err(ErrorKind::Access));

    let mut options = ReadOptions::default();
    options.file_access = FileAccess::Anywhere;
    assert_eq!(
        read(
            &maxkit_gltf::Gltf,
            &mut Scene::new(),
            Source::path(&model),
            &options
        )
        .unwrap()
        .nodes
        .len(),
        1
    );
}

#[test]
fn a_url_is_refused_without_a_connection() {
    let server = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    server.set_nonblocking(true).unwrap();
    let mut file = Gltf::triangle();
    let uri = format!("http://{}/sail.bin", server.local_addr().unwrap());
    file.json["buffers"] = json!([{"byteLength": 36, "uri": uri}]);
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("sail.gltf");
    fs::write(&model, file.text()).unwrap();
    assert_eq!(Read::file(&model).unwrap_err().kind(), ErrorKind::Access);
    assert_eq!(
        server.accept().unwrap_err().kind(),
        std::io::ErrorKind::WouldBlock
    );
}
