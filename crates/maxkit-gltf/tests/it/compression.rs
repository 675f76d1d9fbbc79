//! Draco and meshopt. glTF-Transform wrote the fixtures: a square of side 2, whose `_ID` is
//! 10 + x + y, and a grid of 128 by 128 squares.

use maxkit_io::ErrorKind;

use super::support::Read;

const DRACO: &[u8] = include_bytes!("../fixtures/square-draco.glb");
const MESHOPT: &[u8] = include_bytes!("../fixtures/square-meshopt.glb");

#[cfg(not(feature = "compression"))]
#[test]
fn without_the_feature_they_are_refused() {
    for file in [DRACO, MESHOPT] {
        assert_eq!(
            Read::bytes(file).unwrap_err().kind(),
            ErrorKind::Unsupported
        );
    }
}

#[cfg(feature = "compression")]
mod decoded {
    use maxkit_io::{ReadOptions, Source};
    use maxkit_math::Point3;
    use serde_json::json;

    use super::*;
    use crate::support::{Gltf, Written};

    #[test]
    fn both_are_decoded_and_written_plainly() {
        for file in [DRACO, MESHOPT] {
            let written = Written::glb(&Read::bytes(file).unwrap().scene).unwrap();
            assert!(written.json.get("extensionsUsed").is_none());
            let read = written.read();
            let mesh = read.mesh(0);
            assert_eq!(
                (mesh.face_count(), mesh.bounds().size()),
                (2, Point3::new(2.0, 0.0, 2.0))
            );
            for (vertex, position) in mesh.positions().iter().enumerate() {
                let id = (10.0 + position.x + position.z) as u16;
                assert_eq!(
                    mesh.vertex_data("_ID").unwrap().get(vertex).unwrap(),
                    id.to_le_bytes()
                );
            }
        }
    }

    #[test]
    fn damage_anywhere_in_the_data_is_no_panic() {
        for file in [DRACO, MESHOPT] {
            let start = 28 + u32::from_le_bytes(file[12..16].try_into().unwrap()) as usize;
            let mut refused = 0;
            for at in start..file.len() {
                let mut damaged = file.to_vec();
                damaged[at] ^= 0xa5;
                refused += usize::from(Read::bytes(&damaged).is_err());
            }
            assert!(refused > 10);
        }
    }

    #[test]
    fn a_meshopt_view_cannot_fill_the_memory() {
        let mut file = Gltf::triangle();
        let stream = json!({"buffer": 0, "byteLength": 36, "byteStride": 12, "count": 1_u64 << 40, "mode": "ATTRIBUTES"});
        file.json["bufferViews"][0]["extensions"] = json!({"EXT_meshopt_compression": stream});
        assert_eq!(file.read().unwrap_err().kind(), ErrorKind::Limit);
    }

    #[test]
    fn a_draco_stream_cannot_fill_the_memory() {
        let read_within = |bytes| {
            let mut options = ReadOptions::default();
            options.limits.expanded_bytes = bytes;
            let grid = Source::bytes(include_bytes!("../fixtures/grid-draco.glb"));
            maxkit_io::read(&maxkit_gltf::Glb, &mut Default::default(), grid, &options)
                .map(drop)
                .map_err(|it| it.kind())
        };
        assert_eq!(read_within(100_000), Err(ErrorKind::Limit));
        assert_eq!(read_within(10_000_000), Ok(()));
    }
}
