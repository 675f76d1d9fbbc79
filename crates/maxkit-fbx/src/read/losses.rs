//! Warnings of what a file holds and a scene does not.

use maxkit_io::{Warning, WarningKind};
use ufbx::WarningType;

use super::import::Import;
use super::nodes::top_down;

pub(super) fn warn_of_mesh(mesh: &ufbx::Mesh, node: &ufbx::Node, import: &mut Import<'_, '_>) {
    use WarningKind::{Geometry, Lost, Note};
    let skins = || {
        mesh.skin_deformers
            .iter()
            .filter(|skin| !skin.weights.is_empty())
    };
    // 3ds Max marks plain skins as blended, so only the blend weights tell.
    let has_dual_quaternions =
        skins().any(|skin| skin.vertices.iter().any(|it| it.dq_weight > 0.0));
    let is_subdivided = mesh.subdivision_preview_levels > 0
        && mesh.subdivision_display_mode != ufbx::SubdivisionDisplayMode::Disabled
        && mesh.subdivision_display_mode != ufbx::SubdivisionDisplayMode::Hull;
    let mut creases = mesh.edge_crease.iter().chain(&mesh.vertex_crease.values);
    let losses = [
        (
            has_dual_quaternions,
            Geometry,
            "has a dual-quaternion skin, which is blended linearly",
        ),
        (
            skins().count() > 1,
            Geometry,
            "has several skins, of which only the first is read",
        ),
        (
            !mesh.cache_deformers.is_empty(),
            Geometry,
            "has a point cache, which is left out",
        ),
        (
            is_subdivided,
            Geometry,
            "has subdivision levels, and is read without them",
        ),
        (
            mesh.face_hole.contains(&true),
            Geometry,
            "has faces that mark holes, which are read as plain faces",
        ),
        (
            creases.any(|&crease| crease != 0.0),
            Lost,
            "has creases, which are left out",
        ),
        (
            mesh.face_groups.len() > 1,
            Lost,
            "has polygon groups, which are left out",
        ),
        (
            mesh.vertex_tangent.exists,
            Note,
            "has tangents, which are left out",
        ),
    ];
    for (_, kind, predicate) in losses.into_iter().filter(|loss| loss.0) {
        import.warn(kind, node, predicate);
    }
}

pub(super) fn warn_of_file(import: &mut Import<'_, '_>) {
    let file = import.file;
    for repair in &file.metadata.warnings {
        let (kind, message) = match repair.type_ {
            WarningType::UnsupportedVersion => {
                (WarningKind::Note, "its FBX version is not a known one")
            }
            WarningType::BadUnicode => (
                WarningKind::Repaired,
                "characters that are not UTF-8 are replaced",
            ),
            WarningType::MissingGeometryData => {
                (WarningKind::Repaired, "a mesh lacks data that it names")
            }
            WarningType::BadBase64Content => (WarningKind::Lost, "an embedded file is damaged"),
            _ => (WarningKind::Repaired, &*repair.description),
        };
        (import.context).warn(Warning::new(
            kind,
            format_args!("the file is not quite valid: {message}"),
        ));
    }
    for constraint in file.constraints.iter().filter(|it| it.active) {
        if let Some(node) = constraint
            .node
            .as_deref()
            .or(constraint.ik_end_node.as_deref())
        {
            let kind = &constraint.type_name;
            let loss =
                format_args!("has a constraint ({kind:?}), which is left out; its own keys stay");
            import.warn(WarningKind::Lost, node, loss);
        }
    }
    for node in top_down(file) {
        let mut connections = node.element.connections_dst.iter();
        if connections
            .any(|it| it.dst_prop == "LookAtProperty" && it.src.type_ == ufbx::ElementType::Node)
        {
            import.warn(
                WarningKind::Lost,
                node,
                "no longer follows its target, and keeps its own rotation",
            );
        }
    }
    let has_unused_mesh = file.meshes.iter().any(|it| it.element.instances.is_empty());
    let is_stored_pose = |pose: &ufbx::Ref<ufbx::Pose>| !pose.is_bind_pose;
    let others = [
        (has_unused_mesh, "meshes that no node shows"),
        (file.poses.iter().any(is_stored_pose), "stored poses"),
        (!file.characters.is_empty(), "character definitions"),
        (!file.audio_clips.is_empty(), "sounds"),
    ];
    for (_, what) in others.into_iter().filter(|other| other.0) {
        import
            .context
            .warn(Warning::lost(format_args!("{what} are left out")));
    }
}
