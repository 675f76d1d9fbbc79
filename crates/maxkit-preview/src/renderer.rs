use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt;

use maxkit_bake::PosedMesh;
use maxkit_io::{Error, ErrorKind, ReadOptions, Warning};
use maxkit_math::Point3;
use maxkit_mesh::{CornerValues, MaterialId, Mesh, MeshError, Triangle, buffer};
use maxkit_scene::{MeshRevision, Scene, SceneError};

use crate::canvas::Canvas;
use crate::paint::{Paint, SurfacePoint};
use crate::picture::Picture;
use crate::projection::Projection;
use crate::settings::{Settings, Shading};
use crate::textures::Textures;

/// The direction to the light, in the view's space.
const TO_LIGHT: Point3 = Point3::new(-0.303, 0.505, 0.808);
/// The brightness of a face that the light does not reach.
const AMBIENT: f32 = 0.4;

/// Draws scenes. Keep one for a viewport: it triangulates a mesh and decodes a texture again only
/// when that has changed.
#[derive(Default)]
pub struct Renderer {
    /// Instances have one revision, and so share their triangles.
    geometries: HashMap<MeshRevision, Geometry>,
    textures: Textures,
    build_count: usize,
}

/// A picture of a scene, and what is missing from it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// The picture.
    pub picture: Picture,
    /// The nodes that could not be evaluated, and the textures that could not be read.
    pub warnings: Vec<Warning>,
}

struct Geometry {
    triangles: Vec<Triangle>,
    normals: CornerValues,
}

impl Renderer {
    /// A renderer that reads texture files within the access and the limits of these options.
    pub fn new(options: &ReadOptions) -> Self {
        let mut renderer = Self::default();
        renderer.textures.options = options.clone();
        renderer
    }

    /// Draws the nodes that are not hidden, at the scene's time.
    ///
    /// # Errors
    /// If the size or the view is unusable, memory runs out, or the faces would cover the picture
    /// over a thousand times.
    pub fn draw(&mut self, scene: &Scene, settings: &Settings) -> Result<Drawing, Error> {
        let mut canvas = Canvas::new(settings)?;
        let (meshes, mut warnings) = visible_meshes(scene);
        let projection = Projection::new(settings.view, &meshes, canvas.size())?;
        let mut earlier = std::mem::take(&mut self.geometries);
        self.textures.start_picture();
        for posed in &meshes {
            let paints = self.paints(scene, posed, settings)?;
            let Some(revision) = scene.mesh_revision(posed.node)? else {
                continue;
            };
            let geometry = match self.geometries.entry(revision) {
                Entry::Occupied(made) => made.into_mut(),
                Entry::Vacant(place) => place.insert(match earlier.remove(&revision) {
                    Some(geometry) => geometry,
                    None => {
                        self.build_count += 1;
                        Geometry::of(posed.mesh)
                            .map_err(|cause| Error::new(ErrorKind::Scene, cause))?
                    }
                }),
            };
            let is_outlined = settings.outlined.contains(&posed.node);
            geometry.draw(posed, &paints, is_outlined, &projection, &mut canvas)?;
        }
        warnings.append(&mut self.textures.warnings);
        let picture = canvas.into_picture()?;
        Ok(Drawing { picture, warnings })
    }

    /// How many meshes it has triangulated so far.
    pub fn build_count(&self) -> usize {
        self.build_count
    }

    fn paints<'s>(
        &mut self,
        scene: &Scene,
        posed: &PosedMesh<'s>,
        settings: &Settings,
    ) -> Result<Paints<'s>, SceneError> {
        let shows_materials = settings.shading == Shading::Materials;
        let checker = posed
            .mesh
            .channel(settings.channel)
            .filter(|_| !shows_materials);
        let mut by_id = Vec::new();
        if checker.is_none() {
            for (id, material) in posed.materials(scene)? {
                let textures = shows_materials.then_some(&mut self.textures);
                by_id.push((
                    id,
                    Paint::of_material(scene, material, posed.mesh, textures)?,
                ));
            }
        }
        let others = Paint::plain(checker);
        Ok(Paints { by_id, others })
    }
}

struct Paints<'s> {
    /// In the order of the ids.
    by_id: Vec<(MaterialId, Paint<'s>)>,
    others: Paint<'s>,
}

/// The meshes that have faces and are not hidden, and a warning for each node that fails.
pub(crate) fn visible_meshes(scene: &Scene) -> (Vec<PosedMesh<'_>>, Vec<Warning>) {
    let (mut meshes, mut warnings, now) = (Vec::new(), Vec::new(), scene.now());
    scene.evaluate_meshes(&Vec::from_iter(
        scene.nodes().filter(|&node| !scene[node].hidden),
    ));
    for node in scene.nodes() {
        let posed = now.get(node).and_then(|data| match data.hidden {
            true => Ok(None),
            false => PosedMesh::of(scene, node),
        });
        match posed {
            Ok(posed) => meshes.extend(posed.filter(|posed| posed.mesh.face_count() > 0)),
            Err(cause) => warnings.push(Warning::geometry(cause).with_node(&scene[node].name)),
        }
    }
    (meshes, warnings)
}

impl Geometry {
    fn of(mesh: &Mesh) -> Result<Self, MeshError> {
        Ok(Self {
            triangles: mesh.try_triangulate()?,
            normals: mesh.try_corner_normals()?,
        })
    }

    fn draw(
        &self,
        posed: &PosedMesh<'_>,
        paints: &Paints<'_>,
        is_outlined: bool,
        projection: &Projection,
        canvas: &mut Canvas,
    ) -> Result<(), Error> {
        let (mesh, to_view) = (posed.mesh, projection.to_view(posed.transform));
        let points = buffer::collect(mesh.positions().iter().map(|&point| point * to_view))?;
        let brightness = buffer::collect(self.normals.values().iter().map(|&normal| {
            let normal = to_view
                .transform_normal(normal)
                .try_normalize()
                .unwrap_or(Point3::Z);
            AMBIENT + (1.0 - AMBIENT) * normal.dot(TO_LIGHT).abs()
        }))?;
        for &Triangle { corners, face, .. } in &self.triangles {
            let id = mesh
                .material_ids()
                .map_or(MaterialId(0), |ids| ids[face as usize]);
            let found = paints.by_id.binary_search_by_key(&id, |entry| entry.0);
            let paint = found.map_or(&paints.others, |at| &paints.by_id[at].1);
            let lit = corners.map(|corner| match paint.is_lit {
                true => brightness[self.normals.indices()[corner as usize] as usize],
                false => 1.0,
            });
            let point = |corner: u32| points[mesh.corners()[corner as usize] as usize];
            let (polygon, count) = projection.clip(corners.map(point));
            for last in 2..count {
                let [a, b, c] = [0, last - 1, last].map(|at| polygon[at]);
                canvas.triangle([a, b, c].map(|it| it.on_canvas), is_outlined, &|shares| {
                    let sum = a.weights * shares.x + b.weights * shares.y + c.weights * shares.z;
                    let weights = sum * sum.dot(Point3::ONE).recip();
                    let (color, opacity) = paint.at(SurfacePoint { corners, weights });
                    (color * weights.dot(lit.into()), opacity)
                })?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Renderer").finish_non_exhaustive()
    }
}
