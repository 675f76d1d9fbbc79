//! Files whose numbers mean more than they say: rounded times, quantized values, and indices as ids.

use maxkit_anim::{FrameRate, Time};
use maxkit_math::{Box3, Gizmo, MapType};
use maxkit_mesh::ChannelId;
use maxkit_scene::{GizmoSpace, UvwMap};
use serde_json::{Value, json};

use super::support::{BYTE, FLOAT, Gltf, PNG, Read, SHORT, Written, data_uri};

fn mapped(file: &Gltf, gizmo: Gizmo) -> Read {
    let mut read = file.read().unwrap();
    let maps = [(read.nodes[0], read.scene.add(UvwMap::from(gizmo)))];
    read.scene
        .map_nodes(&maps, GizmoSpace::ObjectInSceneUnits)
        .unwrap();
    read
}

#[test]
fn a_step_has_happened_at_its_frame_and_keeps_its_time_in_the_file() {
    for rate in [24, 30, 90] {
        let mut file = Gltf::triangle();
        let times = Vec::from_iter((0..100).map(|frame| frame as f32 / rate as f32));
        let places = Vec::from_iter((0..100).map(|frame| [frame as f32, 0.0, 0.0]));
        let (input, output) = (
            file.accessor(&times, FLOAT, "SCALAR"),
            file.accessor(&places, FLOAT, "VEC3"),
        );
        file.json["animations"] = json!([{
            "samplers": [{"input": input, "output": output, "interpolation": "STEP"}],
            "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}],
        }]);
        let Read { scene, nodes, .. } = file.read().unwrap();
        for frame in 0..100 {
            let time = Time::from_frame(frame.into(), FrameRate::new(rate.into()).unwrap());
            let moment = scene.at(time).playing(scene.animations().next());
            assert_eq!(
                moment.world_transform(nodes[0]).unwrap().translation().x,
                frame as f32
            );
        }
        let (written, times) = (
            Written::glb(&scene).unwrap().bytes,
            bytemuck::cast_slice::<_, u8>(&times),
        );
        assert!(written.windows(times.len()).any(|it| it == times));
    }
}

#[test]
fn real_world_mapping_counts_the_scale_in_a_skins_matrices() {
    let mut file = Gltf::of(&[[0.0, 0.0, 0.0], [1000.0, 0.0, 0.0], [0.0, 0.0, 1000.0]]);
    let mut shrink = [0.0_f32; 16];
    (shrink[0], shrink[5], shrink[10], shrink[15]) = (0.002, 0.002, 0.002, 1.0);
    file.json["skins"] =
        json!([{"joints": [1], "inverseBindMatrices": file.accessor(&[shrink], FLOAT, "MAT4")}]);
    file.json["nodes"] = json!([{"mesh": 0, "skin": 0}, {"translation": [5, 0, 0]}]);
    file.primitive()["attributes"]["JOINTS_0"] =
        file.accessor(&[[0_u8; 4]; 3], BYTE, "VEC4").into();
    file.primitive()["attributes"]["WEIGHTS_0"] = file
        .accessor(&[[1.0_f32, 0.0, 0.0, 0.0]; 3], FLOAT, "VEC4")
        .into();
    let mut gizmo = Gizmo::new(MapType::Planar);
    gizmo.real_world = true;
    let read = mapped(&file, gizmo);
    let uvs: Box3 = read
        .mesh(0)
        .channel(ChannelId::TEXTURE)
        .unwrap()
        .values()
        .iter()
        .collect();
    assert!((uvs.size().x - 2.0).abs() < 1e-4, "{uvs:?}");
}

#[test]
fn the_variants_of_a_primitive_are_unpacked_together() {
    for default in [json!(0), json!(null)] {
        let mut file = Gltf::triangle();
        let uvs = file.accessor(&[[0_u16, 0], [8, 0], [0, 4]], SHORT, "VEC2");
        let info =
            json!({"index": 0, "extensions": {"KHR_texture_transform": {"scale": [0.125, 0.125]}}});
        let material = json!({"pbrMetallicRoughness": {"baseColorTexture": info}});
        file.json["materials"] = json!([material, material]);
        (file.json["textures"], file.json["images"]) =
            (json!([{"source": 0}]), json!([{"uri": data_uri(PNG)}]));
        file.json["extensionsUsed"] = json!([
            "KHR_mesh_quantization",
            "KHR_materials_variants",
            "KHR_texture_transform"
        ]);
        file.json["extensions"] =
            json!({"KHR_materials_variants": {"variants": [{"name": "red"}]}});
        *file.primitive() = json!({
            "attributes": {"POSITION": 0, "TEXCOORD_0": uvs},
            "material": default,
            "extensions": {"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [0]}]}},
        });
        let mut gizmo = Gizmo::new(MapType::Planar);
        gizmo.real_world = true;
        // The old UVs span one tile, and the new ones the triangle's three metres.
        for (read, tiles) in [(file.read().unwrap(), 1.0), (mapped(&file, gizmo), 3.0)] {
            let written = Written::glb(&read.scene).unwrap();
            let scale = "/materials/1/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/scale/0";
            let scale = written
                .json
                .pointer(scale)
                .and_then(Value::as_f64)
                .unwrap_or(1.0);
            let uvs = written.floats("TEXCOORD_0");
            assert_eq!((uvs[2] - uvs[0]).abs() * scale as f32, tiles);
        }
    }
}

#[test]
fn vertices_that_a_seam_splits_keep_the_ids_that_were_their_indices() {
    let positions = [
        [0.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
        [0.0, 1.0, 0.0],
        [0.0, 0.0, 1.0],
    ];
    let mut file = Gltf::of(&positions);
    file.primitive()["indices"] = file
        .accessor(&[0_u16, 2, 1, 0, 1, 3, 0, 3, 2], SHORT, "SCALAR")
        .into();
    file.primitive()["extensions"] =
        json!({"EXT_mesh_features": {"featureIds": [{"featureCount": 4}]}});
    file.json["extensionsUsed"] = json!(["EXT_mesh_features"]);
    let sets = "/meshes/0/primitives/0/extensions/EXT_mesh_features/featureIds";
    let unchanged = Written::glb(&file.read().unwrap().scene).unwrap().json;
    assert_eq!(unchanged.pointer(sets), file.json.pointer(sets));

    let written = Written::glb(&mapped(&file, Gizmo::new(MapType::Box)).scene).unwrap();
    assert_eq!(written.json.pointer(sets).unwrap()[0]["attribute"], 0);
    let (ids, points) = (written.floats("_FEATURE_ID_0"), written.floats("POSITION"));
    assert!(ids.len() > positions.len());
    assert!(
        ids.iter()
            .map(|&id| &positions[id as usize])
            .eq(points.as_chunks::<3>().0)
    );
}
