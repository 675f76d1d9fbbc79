use std::collections::BTreeSet;
use std::path::Path;

use base64::Engine;
use maxkit_anim::Time;
use maxkit_gltf::Glb;
use maxkit_io::{
    Destination, Error, ReadOptions, Source, Warning, WriteOptions, Writer, read, write,
};
use maxkit_math::{Box3, Gizmo, MapType, Point3};
use maxkit_mesh::{CornerValues, Mesh};
use maxkit_refgraph::Handle;
use maxkit_scene::{Material, MeshObject, Node, Scene, Texture, TextureRole, TextureUse};
use maxkit_scene::{SaveOptions, UvwMap};
use serde_json::{Value, json};

/// One grey pixel.
pub(super) const PNG: &[u8] = &[
    137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 73, 72, 68, 82, 0, 0, 0, 1, 0, 0, 0, 1, 8, 0, 0,
    0, 0, 58, 126, 155, 85, 0, 0, 0, 10, 73, 68, 65, 84, 120, 156, 99, 104, 0, 0, 0, 130, 0, 129,
    119, 205, 114, 182, 0, 0, 0, 0, 73, 69, 78, 68, 174, 66, 96, 130,
];

pub(super) const BYTE: u32 = 5121;
pub(super) const SHORT: u32 = 5123;
pub(super) const FLOAT: u32 = 5126;

/// A glTF file under construction. It starts as one node with one triangle.
pub(super) struct Gltf {
    pub(super) json: Value,
    pub(super) data: Vec<u8>,
}

impl Gltf {
    pub(super) fn triangle() -> Self {
        Self::of(&[[1.0, 2.0, 3.0], [4.0, 2.0, 3.0], [1.0, 5.0, 3.0]])
    }

    pub(super) fn of(positions: &[[f32; 3]]) -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "nodes": [{"name": "Sail", "mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "accessors": [],
            "bufferViews": [],
        });
        let mut file = Self {
            json,
            data: Vec::new(),
        };
        file.accessor(positions, FLOAT, "VEC3");
        file
    }

    pub(super) fn view<T: bytemuck::Pod>(&mut self, items: &[T]) -> usize {
        self.data.resize(self.data.len().next_multiple_of(4), 0);
        let view =
            json!({"buffer": 0, "byteOffset": self.data.len(), "byteLength": size_of_val(items)});
        self.data.extend(bytemuck::cast_slice::<_, u8>(items));
        self.push("bufferViews", view)
    }

    pub(super) fn accessor<T: bytemuck::Pod>(
        &mut self,
        items: &[T],
        component: u32,
        shape: &str,
    ) -> usize {
        let (view, count) = (self.view(items), items.len());
        let accessor =
            json!({"bufferView": view, "componentType": component, "type": shape, "count": count});
        self.push("accessors", accessor)
    }

    pub(super) fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.json[list].as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    pub(super) fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    /// The JSON, with the data in a URI unless the test has declared the buffers.
    pub(super) fn text(&self) -> String {
        let mut json = self.json.clone();
        if json["buffers"].is_null() {
            json["buffers"] = json!([{"byteLength": self.data.len(), "uri": data_uri(&self.data)}]);
        }
        json.to_string()
    }

    pub(super) fn read(&self) -> Result<Read, Error> {
        Read::bytes(self.text().as_bytes())
    }
}

pub(super) fn data_uri(bytes: &[u8]) -> String {
    let text = base64::engine::general_purpose::STANDARD.encode(bytes);
    format!("data:application/octet-stream;base64,{text}")
}

#[derive(Debug)]
pub(super) struct Read {
    pub(super) scene: Scene,
    pub(super) nodes: Vec<Handle<Node>>,
    pub(super) warnings: Vec<String>,
}

impl Read {
    pub(super) fn bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::of(Source::bytes(bytes))
    }

    pub(super) fn file(path: &Path) -> Result<Self, Error> {
        Self::of(Source::path(path))
    }

    fn of(source: Source<'_>) -> Result<Self, Error> {
        let mut scene = Scene::new();
        let imported = read(&Glb, &mut scene, source, &ReadOptions::default())?;
        Ok(Self {
            scene,
            nodes: imported.nodes,
            warnings: texts(&imported.warnings),
        })
    }

    pub(super) fn mesh(&self, node: usize) -> &Mesh {
        self.scene.mesh(self.nodes[node]).unwrap().unwrap()
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.nodes
            .iter()
            .map(|&node| self.scene[node].name.as_str())
            .collect()
    }
}

pub(super) struct Written {
    pub(super) bytes: Vec<u8>,
    pub(super) json: Value,
    pub(super) warnings: Vec<String>,
    pub(super) problems: Vec<Warning>,
}

impl Written {
    pub(super) fn to(scene: &Scene, path: &Path) -> Result<Self, Error> {
        let is_binary = path.extension().is_some_and(|extension| extension == "glb");
        let writer: &dyn Writer = if is_binary { &Glb } else { &maxkit_gltf::Gltf };
        let saved = write(
            writer,
            scene,
            Destination::path(path),
            &WriteOptions::default(),
        )?;
        let warnings = texts(&saved.warnings);
        let bytes = std::fs::read(path).unwrap();
        let start = if bytes.starts_with(b"glTF") { 20 } else { 0 };
        let mut values = serde_json::Deserializer::from_slice(&bytes[start..]).into_iter();
        let json = values.next().unwrap().unwrap();
        Ok(Self {
            bytes,
            json,
            warnings,
            problems: saved.warnings,
        })
    }

    pub(super) fn glb(scene: &Scene) -> Result<Self, Error> {
        Self::to(
            scene,
            &tempfile::tempdir().unwrap().path().join("scene.glb"),
        )
    }

    pub(super) fn read(&self) -> Read {
        Read::bytes(&self.bytes).unwrap()
    }

    /// The numbers of an attribute of a GLB's first primitive.
    pub(super) fn floats(&self, attribute: &str) -> Vec<f32> {
        let number = |value: &Value| value.as_u64().unwrap_or(0) as usize;
        let index = self.json["meshes"][0]["primitives"][0]["attributes"][attribute]
            .as_u64()
            .unwrap();
        let view = &self.json["bufferViews"]
            [number(&self.json["accessors"][index as usize]["bufferView"])];
        let json_length = u32::from_le_bytes(self.bytes[12..16].try_into().unwrap()) as usize;
        let data = &self.bytes[28 + json_length + number(&view["byteOffset"])..];
        let words = data[..number(&view["byteLength"])].as_chunks().0;
        words.iter().map(|&word| f32::from_le_bytes(word)).collect()
    }
}

fn texts(warnings: &[Warning]) -> Vec<String> {
    warnings.iter().map(Warning::to_string).collect()
}

pub(super) fn points<const N: usize>(points: [[f32; 3]; N]) -> Vec<Point3> {
    points.map(Point3::from).to_vec()
}

/// A value for each corner, as a list.
pub(super) fn at_corners(values: Option<&CornerValues>) -> Vec<[f32; 3]> {
    let values = values.unwrap();
    (0..values.indices().len())
        .map(|corner| values.get(corner).unwrap().to_array())
        .collect()
}

/// Four faces with no symmetry, so that its bounds show any wrong turn.
pub(super) fn wedge() -> Mesh {
    let positions = points([
        [0.5, 0.25, 0.125],
        [3.0, 0.0, 1.0],
        [1.0, 2.0, 0.0],
        [0.0, 1.0, 5.0],
    ]);
    Mesh::from_triangles(positions, vec![[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]).unwrap()
}

pub(super) fn show(scene: &mut Scene, node: Node, mesh: Mesh) -> Handle<Node> {
    let (node, object) = (scene.add_node(node), scene.add(MeshObject::new(mesh)));
    scene.set_object(node, object).unwrap();
    node
}

pub(super) fn scene_of(mesh: Mesh) -> (Scene, Handle<Node>) {
    let mut scene = Scene::new();
    let node = show(&mut scene, Node::new("Wedge"), mesh);
    (scene, node)
}

pub(super) fn paint(scene: &mut Scene, node: Handle<Node>, material: Material) -> Handle<Material> {
    let material = scene.add(material);
    scene.set_material(node, Some(material.any())).unwrap();
    material
}

/// A wedge with texture coordinates and this texture.
pub(super) fn textured(texture: Texture) -> Scene {
    let mut mesh = wedge();
    let uvws = mesh.per_vertex(mesh.positions().to_vec()).unwrap();
    mesh.set_channel(maxkit_mesh::ChannelId::TEXTURE, uvws)
        .unwrap();
    let (mut scene, node) = scene_of(mesh);
    let material = paint(&mut scene, node, Material::new("Oak"));
    let used = TextureUse::new(scene.add(texture));
    scene
        .set_texture(material, TextureRole::BaseColor, Some(used))
        .unwrap();
    scene
}

/// The world bounds of every node that has faces, in order.
pub(super) fn all_bounds(scene: &Scene) -> Vec<Box3> {
    let has_faces = |&node: &Handle<Node>| {
        scene
            .mesh(node)
            .unwrap()
            .is_some_and(|mesh| mesh.face_count() > 0)
    };
    scene
        .nodes()
        .filter(has_faces)
        .map(|node| scene.world_bounds(node).unwrap())
        .collect()
}

#[track_caller]
pub(super) fn assert_same_bounds(found: &[Box3], expected: &[Box3], case: &str) {
    assert_eq!(found.len(), expected.len(), "{case}");
    for (found, expected) in found.iter().zip(expected) {
        let reach = expected.min.abs().max(expected.max.abs());
        let tolerance = 2e-5 * reach[reach.max_component()];
        let is_near = found.min.abs_diff_eq(expected.min, tolerance)
            && found.max.abs_diff_eq(expected.max, tolerance);
        assert!(is_near, "{case}: {found:?} is not {expected:?}");
    }
}

/// Puts a box map on every stack.
pub(super) fn map_all(scene: &mut Scene) {
    let stacks: BTreeSet<_> = scene
        .nodes()
        .filter_map(|node| scene.stack(node).unwrap())
        .collect();
    for stack in stacks {
        let map = scene.add(UvwMap::from(Gizmo::new(MapType::Box)));
        scene.push_modifier(stack, map).unwrap();
    }
}

/// The scene as it is after saving and opening it. With no folder, textures cannot be found again.
pub(super) fn through_archive(scene: &Scene, folder: Option<&Path>) -> Scene {
    let mut bytes = Vec::new();
    scene
        .write(&mut bytes, folder, &SaveOptions::default())
        .unwrap();
    let mut reopened = Scene::new();
    reopened.merge(&bytes[..], folder).unwrap();
    reopened
}

/// Where the corners of all shown triangles are, in metres, while the animation at this place plays.
pub(super) fn posed_corners(scene: &Scene, animation: Option<usize>, seconds: f64) -> Vec<Point3> {
    let animation = animation.and_then(|at| scene.animations().nth(at));
    let moment = scene.at(Time::from_seconds(seconds)).playing(animation);
    let metres = scene.unit().map_or(1.0, |unit| unit.metres() as f32);
    let mut corners = Vec::new();
    for node in scene.nodes().filter(|&node| !scene[node].hidden) {
        let Some(mesh) = moment.mesh(node).unwrap() else {
            continue;
        };
        let transform = moment.object_transform(node).unwrap();
        let own = mesh
            .triangulate()
            .into_iter()
            .flat_map(|triangle| triangle.corners);
        corners.extend(
            own.map(|at| {
                mesh.positions()[mesh.corners()[at as usize] as usize] * transform * metres
            }),
        );
    }
    corners
}

/// The same points in any order, to a thousandth of their reach.
#[track_caller]
pub(super) fn assert_same_points(found: &[Point3], expected: &[Point3], case: &str) {
    assert_eq!(found.len(), expected.len(), "{case}");
    let reach = expected
        .iter()
        .map(|point| point.length())
        .fold(1e-6, f32::max);
    let directions = [
        Point3::X,
        Point3::Y,
        Point3::Z,
        Point3::new(0.6, -0.64, 0.48),
    ];
    for direction in directions {
        let [found, expected] = [found, expected].map(|points| {
            let mut heights = Vec::from_iter(points.iter().map(|point| point.dot(direction)));
            heights.sort_by(f32::total_cmp);
            heights
        });
        let gap = found
            .iter()
            .zip(expected)
            .map(|(a, b)| (a - b).abs())
            .fold(0.0, f32::max);
        assert!(
            gap <= 1e-3 * reach,
            "{case}: a point is off by {gap} of {reach}"
        );
    }
}
