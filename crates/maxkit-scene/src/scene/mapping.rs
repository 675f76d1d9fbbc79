//! Mapping whole nodes.

use maxkit_math::{AffineParts, Box3, Matrix3, Placement, Point3, UvwMapper};
use maxkit_refgraph::{AnyHandle, Handle};

use super::Scene;
use crate::error::SceneError;
use crate::modifiers::{Morpher, Projection, Skin, UvwMap};
use crate::node::Node;
use crate::stack::{ModifierContext, StackEntry};

/// The space that [`Scene::map_nodes`] lays a gizmo in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GizmoSpace {
    /// Each object's own.
    #[default]
    Object,
    /// Each object's own, but in the units of the scene, whatever the node's scale.
    ObjectInSceneUnits,
    /// The world's. One gizmo is fitted to all of the nodes, so a texture runs on across them.
    World,
}

/// # Mapping
impl Scene {
    /// Puts a UVW Map on each of these nodes, and changes no other node.
    ///
    /// It goes on top of the stack, but below a skin or morphs there, so that the coordinates do
    /// not depend on the pose. Instances that are mapped alike stay instances. Nodes without a mesh
    /// are passed over; for each of the others, the mapper that it gets for now is returned.
    ///
    /// # Example: one tile to a unit on a scaled node
    ///
    /// ```
    /// use maxkit_math::{Box3, Gizmo, MapType, Matrix3, Point3};
    /// use maxkit_mesh::ChannelId;
    /// use maxkit_scene::{GizmoSpace, Node, PlaneObject, Scene, UvwMap};
    ///
    /// let mut scene = Scene::new();
    /// let floor = Node::new("Floor").with_transform(Matrix3::from_scale(Point3::splat(8.0)));
    /// let (floor, square) = (scene.add_node(floor), scene.add(PlaneObject::new(1.0, 1.0)));
    /// scene.set_object(floor, square)?;
    ///
    /// let mut gizmo = Gizmo::new(MapType::Planar);
    /// gizmo.real_world = true;
    /// let map = scene.add(UvwMap::from(gizmo));
    /// scene.map_nodes(&[(floor, map)], GizmoSpace::ObjectInSceneUnits)?;
    ///
    /// let uvws = scene.mesh(floor)?.unwrap().channel(ChannelId::TEXTURE).unwrap();
    /// assert_eq!(uvws.values().iter().collect::<Box3>().size().x, 8.0);
    /// # Ok::<(), maxkit_scene::SceneError>(())
    /// ```
    ///
    /// # Errors
    /// If a handle is stale, or a mesh cannot be evaluated before or after. Nothing is then changed.
    pub fn map_nodes(
        &mut self,
        maps: &[(Handle<Node>, Handle<UvwMap>)],
        space: GizmoSpace,
    ) -> Result<Vec<UvwMapper>, SceneError> {
        let (mut uses, mut gizmos) = (Vec::new(), Vec::new());
        for &(node, handle) in maps {
            let map = self.now().get(handle)?.into_owned();
            let mesh = match self.mesh(node)? {
                Some(_) if self.is_posed(node)? => {
                    self.now().mesh_without(node, |it| self.poses(it))?
                }
                mesh => mesh.cloned(),
            };
            let Some(mesh) = mesh else { continue };
            let transform = match space {
                GizmoSpace::Object => Matrix3::IDENTITY,
                GizmoSpace::ObjectInSceneUnits => stretch(self.unposed_transform(node)?, &map),
                GizmoSpace::World => self.unposed_transform(node)?,
            };
            let mut entry = StackEntry::new(handle);
            entry.context = ModifierContext::new(transform, None);
            uses.push((node, entry));
            gizmos.push((map.bounds(&mesh, transform), map));
        }
        if space == GizmoSpace::World {
            let mut all = Box3::EMPTY;
            gizmos.iter().for_each(|&(bounds, _)| all.add_box(bounds));
            uses.iter_mut()
                .for_each(|(_, entry)| entry.context.bounds = Some(all));
        }
        self.transact("Map", |scene| {
            scene.add_to_nodes(&uses, Self::poses)?;
            let mut mappers = Vec::new();
            for (&(node, entry), (bounds, map)) in uses.iter().zip(gizmos) {
                // A gizmo that gives no mapper fails here, with the names of the node and the class.
                scene.mesh(node)?;
                let bounds = entry.context.bounds.unwrap_or(bounds);
                mappers.extend(map.mapper(entry.context.transform, || bounds));
            }
            Ok(mappers)
        })
    }

    /// From the space of the mesh below a skin into the world. A skin's own matrices may scale the
    /// mesh, as they do for quantized positions, and a bone of middling scale then speaks for all.
    fn unposed_transform(&self, node: Handle<Node>) -> Result<Matrix3, SceneError> {
        let (usual, rest) = (self.object_transform(node)?, self.now().playing(None));
        let modifiers = self.stack(node)?.map(|stack| self.modifiers(stack));
        let modifiers = modifiers.transpose()?.unwrap_or_default();
        let mut posing = modifiers.into_iter().rev().take_while(|&it| self.poses(it));
        let Some(skin) = posing.find_map(|it| self.cast::<Skin>(it)) else {
            return Ok(usual);
        };
        let volume = |matrix: &Matrix3| matrix.determinant().abs();
        let mut pose = Vec::new();
        for (bone, &inverse_bind) in self.bones(skin)?.into_iter().zip(&self[skin].inverse_binds) {
            let world = bone.map(|bone| rest.world_transform(bone)).transpose()?;
            pose.extend(
                world
                    .map(|it| inverse_bind * it)
                    .filter(|it| volume(it) > 0.0),
            );
        }
        if pose.is_empty() {
            return Ok(usual);
        }
        let middle = pose.len() / 2;
        let median = *pose
            .select_nth_unstable_by(middle, |a, b| volume(a).total_cmp(&volume(b)))
            .1;
        let is_scaled = (volume(&median) / volume(&usual) - 1.0).abs() > 3e-3;
        Ok(if is_scaled { median } else { usual })
    }

    fn poses(&self, modifier: AnyHandle) -> bool {
        self.cast::<Skin>(modifier).is_some() || self.cast::<Morpher>(modifier).is_some()
    }

    fn is_posed(&self, node: Handle<Node>) -> Result<bool, SceneError> {
        let entries = self.stack(node)?.map(|stack| self.stack_entries(stack));
        let top = entries.transpose()?.and_then(|mut entries| entries.pop());
        Ok(top.is_some_and(|entry| self.poses(entry.modifier)))
    }
}

/// The scale of a transform without its turn, about the point where a gizmo was placed.
fn stretch(transform: Matrix3, map: &UvwMap) -> Matrix3 {
    let AffineParts {
        stretch_rotation,
        scale,
        ..
    } = transform.decompose();
    let stretch = AffineParts {
        stretch_rotation,
        scale,
        ..AffineParts::default()
    }
    .to_matrix();
    // Without the last bits, instances that are only turned differently have the same scale.
    let rounded = |row: Point3, scale: f32| {
        let step = f32::from_bits(scale.to_bits() & 0x7f80_0000).max(1e-30) / (1 << 19) as f32;
        Point3::from(
            row.to_array()
                .map(|number| (number / step).round() * step + 0.0),
        )
    };
    let [x, y, z, _] = stretch.rows().map(|row| rounded(row, row.length() * 1.5));
    let stretch = Matrix3::from_rows([x, y, z, Point3::ZERO]);
    let center = match map.projection {
        Projection::Gizmo(gizmo) => match gizmo.placement {
            Placement::Matrix(matrix) | Placement::Modifier(matrix) => matrix.translation(),
            _ => Point3::ZERO,
        },
        Projection::Mapper(_) => Point3::ZERO,
    };
    stretch.with_translation(center - center * stretch)
}
