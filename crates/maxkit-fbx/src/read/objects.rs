//! What each node shows: a mesh with its skin and blend shapes, lines, a camera or a light.

use std::collections::HashMap;

use maxkit_io::{Error, Phase, WarningKind};
use maxkit_math::Matrix3;
use maxkit_refgraph::{AnyHandle, Handle};
use maxkit_scene::{MeshObject, Morpher, Node, SceneError, Stack};
use ufbx::ElementType;

use super::deformers::{self, Morph, Unweighted};
use super::import::{Import, in_node, invalid};
use super::materials::Materials;
use super::nodes::{NODE_BYTES, Nodes, add_holder, index_of, top_down};
use super::placement::Placement;
use super::smoothing::Smoothing;
use super::{cameras, lights, losses, mesh, nurbs, organisation, values};
use crate::facing;

/// What one of the file's node attributes has become.
#[derive(Clone, Copy)]
struct Object {
    base: AnyHandle,
    morpher: Option<Handle<Morpher>>,
    /// The stack that its instances share, unless it has a skin.
    stack: Option<Handle<Stack>>,
}

struct Builder<'a> {
    nodes: &'a Nodes,
    smoothing: &'a Smoothing<'a>,
    materials: Materials<'a>,
    objects: HashMap<u32, Option<Object>>,
    morphs: Vec<Morph<'a>>,
    /// For each node, whether it is a skin's bone or has one below it.
    holds_bone: Vec<bool>,
    /// For each node, whether it or an ancestor has keys.
    may_move: Vec<bool>,
}

/// Returns the morph channels, for the animations to drive.
pub(super) fn add_all<'a>(
    nodes: &'a Nodes,
    smoothing: &'a Smoothing<'a>,
    import: &mut Import<'a, '_>,
) -> Result<Vec<Morph<'a>>, Error> {
    let file = import.file;
    let mut builder = Builder {
        nodes,
        smoothing,
        materials: Materials::default(),
        objects: HashMap::new(),
        morphs: Vec::new(),
        holds_bone: bones_and_ancestors(file),
        may_move: keyed_and_descendants(file),
    };
    let monitor = &import.context.options().monitor;
    for (index, (stored, node)) in nodes.iter(file).enumerate() {
        monitor.report_item(Phase::Building, index, file.nodes.len())?;
        for attribute in &stored.all_attribs {
            (builder.show(attribute, stored, node, import)).map_err(in_node(stored))?;
        }
    }
    Ok(builder.morphs)
}

fn bones_and_ancestors(file: &ufbx::Scene) -> Vec<bool> {
    let mut marks = vec![false; file.nodes.len()];
    for bone in (file.skin_clusters.iter()).filter_map(|cluster| cluster.bone_node.as_deref()) {
        marks[index_of(bone)] = true;
    }
    for node in top_down(file).rev() {
        marks[node.parent.as_deref().map_or(0, index_of)] |= marks[index_of(node)];
    }
    marks
}

fn keyed_and_descendants(file: &ufbx::Scene) -> Vec<bool> {
    let mut marks = vec![false; file.nodes.len()];
    let properties = file.anim_layers.iter().flat_map(|layer| &layer.anim_props);
    for node in properties.filter_map(|property| ufbx::as_node(&property.element)) {
        marks[index_of(node)] = true;
    }
    for node in top_down(file) {
        marks[index_of(node)] |= marks[node.parent.as_deref().map_or(0, index_of)];
    }
    marks
}

impl<'a> Builder<'a> {
    fn show(
        &mut self,
        attribute: &'a ufbx::Element,
        stored: &'a ufbx::Node,
        node: Handle<Node>,
        import: &mut Import<'_, '_>,
    ) -> Result<(), Error> {
        let known = self.objects.get(&attribute.element_id).copied();
        let Some(mut object) = known.map_or_else(|| self.add(attribute, stored, import), Ok)?
        else {
            self.objects.insert(attribute.element_id, None);
            return Ok(());
        };
        let stack = object.stack.map_or_else(|| add_stack(object, import), Ok)?;
        let mut needs_holder = import.scene.stack(node)?.is_some();
        let skinned = ufbx::as_mesh(attribute).and_then(|it| Some((it, deformers::skin_of(it)?)));
        if let Some((mesh, skin)) = skinned {
            let follows_node =
                self.may_move[index_of(stored)] && deformers::has_unweighted_vertices(skin, mesh);
            let unweighted = match follows_node {
                true => Unweighted::FollowNode,
                false => Unweighted::StandStill,
            };
            let vertex_count = mesh.vertices.len();
            let skin =
                deformers::add_skin(skin, vertex_count, stored, unweighted, self.nodes, import)?;
            import.scene.push_modifier(stack, skin)?;
            // A skin depends on its bones, so none of them may depend on the node that has it.
            needs_holder |= follows_node || self.holds_bone[index_of(stored)];
        } else {
            object.stack = Some(stack);
        }
        self.objects.insert(attribute.element_id, Some(object));

        let mut holder = node;
        if needs_holder {
            import
                .budget
                .spend(NODE_BYTES + stored.element.name.len(), 1)?;
            holder = add_holder(node, import.scene)?;
        }
        let offset = object_offset(attribute, stored, import.file);
        if !offset.is_finite() {
            return Err(invalid("its geometric transform is not finite"));
        }
        if offset != Matrix3::IDENTITY {
            let graph = import.scene.graph_mut();
            (graph.edit(holder, |node| node.object_offset = offset)).map_err(SceneError::from)?;
        }
        import.scene.set_object(holder, stack)?;
        let material = self.materials.of_node(stored, import)?;
        Ok(import.scene.set_material(holder, material)?)
    }

    /// `node` is the first that has the attribute.
    fn add(
        &mut self,
        attribute: &'a ufbx::Element,
        node: &ufbx::Node,
        import: &mut Import<'_, '_>,
    ) -> Result<Option<Object>, Error> {
        let mut morpher = None;
        let base = if let Some(stored) = ufbx::as_mesh(attribute) {
            losses::warn_of_mesh(stored, node, import);
            let mesh = mesh::mesh(stored, self.smoothing.of(stored), node, import)?;
            morpher = deformers::add_morpher(stored, node, &mut self.morphs, import)?;
            import.scene.add(MeshObject::new(mesh)).any()
        } else if let Some(stored) = ufbx::as_line_curve(attribute) {
            import
                .scene
                .add(MeshObject::new(mesh::lines(stored)?))
                .any()
        } else if let Some(stored) = ufbx::as_camera(attribute) {
            cameras::add(stored, import.scene)
        } else if let Some(stored) = ufbx::as_light(attribute) {
            lights::add(stored, node, import)
        } else if attribute.type_ == ElementType::Empty {
            let Some(helper) = organisation::add_helper(attribute, import.scene) else {
                return Ok(None);
            };
            helper
        } else if let Some(mesh) = nurbs::tessellate(attribute, node, import)? {
            import.scene.add(MeshObject::new(mesh)).any()
        } else {
            let (kind, what) = match attribute.type_ {
                ElementType::Bone | ElementType::Marker | ElementType::CameraSwitcher => {
                    return Ok(None);
                }
                ElementType::LodGroup => (WarningKind::Lost, "distances for levels of detail"),
                ElementType::StereoCamera => (WarningKind::Lost, "a stereo rig"),
                _ => (
                    WarningKind::Geometry,
                    "a trimmed, faulty or procedural shape",
                ),
            };
            import.warn(
                kind,
                node,
                format_args!("is read without its object: {what}"),
            );
            return Ok(None);
        };
        Ok(Some(Object {
            base,
            morpher,
            stack: None,
        }))
    }
}

fn add_stack(object: Object, import: &mut Import<'_, '_>) -> Result<Handle<Stack>, Error> {
    let stack = import.scene.add_stack(object.base)?;
    if let Some(morpher) = object.morpher {
        import.scene.push_modifier(stack, morpher)?;
    }
    Ok(stack)
}

fn object_offset(attribute: &ufbx::Element, node: &ufbx::Node, file: &ufbx::Scene) -> Matrix3 {
    let offset = values::matrix(&node.geometry_to_node);
    match attribute.type_ {
        _ if Placement::of(node, file).facing != Matrix3::IDENTITY => offset,
        ElementType::Camera => facing::CAMERA * offset,
        ElementType::Light => facing::LIGHT * offset,
        _ => offset,
    }
}
