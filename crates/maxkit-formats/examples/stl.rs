//! Binary STL as a format of your own.

use std::io::Write;

use maxkit_formats::*;
use maxkit_math::Point3;
use maxkit_mesh::Mesh;
use maxkit_scene::{BoxObject, MeshObject, Node, Scene, Unit};

/// 80 bytes of text and a count. Then each triangle is a normal, three corners and two spare bytes.
struct Stl;

impl Reader for Stl {
    fn read(
        &self,
        input: Input<'_>,
        scene: &mut Scene,
        context: &mut ReadContext<'_>,
    ) -> Result<Option<Unit>, Error> {
        let bytes = input.into_bytes()?;
        let damaged = || Error::new(ErrorKind::Invalid, "this is not a whole binary STL file");
        let (header, body) = bytes.split_first_chunk::<84>().ok_or_else(damaged)?;
        let count = u32::from_le_bytes([header[80], header[81], header[82], header[83]]);
        let records = body.as_chunks::<50>().0;
        let records = records.get(..count as usize).ok_or_else(damaged)?;

        let corners = records
            .iter()
            .flat_map(|record| record[12..48].as_chunks::<12>().0);
        let point = |bytes: &[u8; 12]| {
            Point3::from([0, 1, 2].map(|at| f32::from_le_bytes(bytes.as_chunks().0[at])))
        };
        let triangles = (0..count).map(|face| [0, 1, 2].map(|corner| 3 * face + corner));
        let mesh = Mesh::from_triangles(
            Vec::from_iter(corners.map(point)),
            Vec::from_iter(triangles),
        );
        let mesh = mesh.map_err(|cause| Error::new(ErrorKind::Invalid, cause))?;
        if records.iter().any(|record| record[48..] != [0, 0]) {
            context.warn(Warning::lost("the colours of faces are left out"));
        }
        let (node, object) = (
            scene.add_node(Node::new("Part")),
            scene.add(MeshObject::new(mesh)),
        );
        scene.set_object(node, object)?;
        Ok(None)
    }
}

impl Writer for Stl {
    fn write(
        &self,
        scene: &Scene,
        out: &mut dyn Write,
        context: &mut WriteContext<'_>,
    ) -> Result<(), Error> {
        let mut triangles = Vec::new();
        for node in scene.nodes() {
            let Some(mut mesh) = scene.mesh(node)?.cloned() else {
                continue;
            };
            let placed = mesh.transform(scene.object_transform(node)?);
            placed.map_err(|cause| Error::new(ErrorKind::Scene, cause))?;
            let point = |corner: u32| mesh.positions()[mesh.corners()[corner as usize] as usize];
            triangles.extend(
                mesh.triangulate()
                    .iter()
                    .map(|triangle| triangle.corners.map(point)),
            );
            if scene.material(node)?.is_some() {
                let name = &scene[node].name;
                let message = format!("node {name:?}: STL has no materials");
                context.warn(Warning::lost(message).with_node(name));
            }
        }
        out.write_all(&[0; 80])?;
        out.write_all(&(triangles.len() as u32).to_le_bytes())?;
        for [a, b, c] in triangles {
            // A normal of zero leaves it to the reader to compute one.
            for number in [Point3::ZERO, a, b, c].map(Point3::to_array).as_flattened() {
                out.write_all(&number.to_le_bytes())?;
            }
            out.write_all(&[0; 2])?;
        }
        Ok(())
    }
}

fn main() -> Result<(), Error> {
    let mut formats = Formats::new();
    formats.register("stl", Stl);

    let mut scene = Scene::new();
    let (node, object) = (
        scene.add_node(Node::new("Crate")),
        scene.add(BoxObject::new(1.0, 2.0, 3.0)),
    );
    scene.set_object(node, object)?;
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("crate.stl");
    formats.save(&scene, &path, &WriteOptions::default())?;

    let part = formats
        .import(&mut scene, &path, &ReadOptions::default())?
        .nodes[0];
    assert_eq!(scene.mesh(part)?.map(Mesh::face_count), Some(12));
    assert_eq!(scene.world_bounds(part)?, scene.world_bounds(node)?);
    Ok(())
}
