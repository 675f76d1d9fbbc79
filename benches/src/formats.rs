//! Reading OBJ. `benches/compare.py` times the whole `maxkit map` command.

use maxkit_formats::{Format, ReadOptions, UpAxis, import_bytes};
use maxkit_mesh::ChannelId;
use maxkit_scene::Scene;

use crate::mesh::{TRIANGLES, bumpy_sphere, write_obj};
use crate::{Measure, Row, Suite, Target, job};

/// Offers the rows of this area.
pub fn rows(suite: &mut Suite) {
    let row = || Row::new("read an OBJ of 1.3 million triangles (144 MB)", "tobj");
    for row in [
        row().target(Target::TimesAsFast(3.0)),
        row().measure(Measure::PeakHeap),
    ] {
        suite.compare(row, |race| {
            let text = obj_text(TRIANGLES);
            race.run(
                job(|| read(&text)),
                job(|| read_with_tobj(&text)),
                same_corners,
            )
        });
    }
    suite.scale("read an OBJ", TRIANGLES, |size, gauge| {
        let text = obj_text(size);
        gauge.run(job(|| read(&text)))
    });
}

fn obj_text(triangles: usize) -> Vec<u8> {
    let mut text = Vec::new();
    write_obj(&bumpy_sphere(triangles), &mut text).unwrap();
    text
}

fn read(text: &[u8]) -> Scene {
    let (mut scene, mut options) = (Scene::new(), ReadOptions::default());
    options.obj_up = UpAxis::Z;
    import_bytes(&mut scene, text, Format::Obj, &options).unwrap();
    scene
}

/// With its default options, which neither triangulate nor merge the three kinds of index.
fn read_with_tobj(mut text: &[u8]) -> tobj::Mesh {
    let no_materials = |_: &_| Ok(Default::default());
    let loaded = tobj::load_obj_buf(&mut text, &tobj::LoadOptions::default(), no_materials);
    loaded.unwrap().0.remove(0).mesh
}

fn same_corners(scene: &Scene, peer: &tobj::Mesh) -> bool {
    let mesh = scene.mesh(scene.nodes().next().unwrap()).unwrap().unwrap();
    let (uvws, normals) = (
        mesh.channel(ChannelId::TEXTURE).unwrap(),
        mesh.corner_normals(),
    );
    let agrees = |(corner, &vertex): (usize, &u32)| {
        let (position, uvw) = (mesh.positions()[vertex as usize], uvws.get(corner).unwrap());
        let normal = normals.get(corner).unwrap();
        peer.positions[3 * peer.indices[corner] as usize..].starts_with(&position.to_array())
            && peer.texcoords[2 * peer.texcoord_indices[corner] as usize..]
                .starts_with(&[uvw.x, uvw.y])
            && peer.normals[3 * peer.normal_indices[corner] as usize..]
                .starts_with(&normal.to_array())
    };
    mesh.corners().len() == peer.indices.len() && mesh.corners().iter().enumerate().all(agrees)
}
