//! Having ufbx parse a file, within the limits.

use maxkit_io::{Error, ErrorKind, Phase, ReadOptions};
use ufbx::{ErrorType, IndexErrorHandling};

use super::budget::Budget;
use super::import::invalid;
use super::records;

/// Chains of joints run far deeper than a file's records do.
const LEVELS_PER_NESTING: u32 = 64;
const BYTES_BETWEEN_REPORTS: u64 = 1 << 20;

pub(super) fn load(
    bytes: &[u8],
    options: &ReadOptions,
    budget: &mut Budget,
) -> Result<ufbx::SceneRoot, Error> {
    let (limits, monitor) = (&options.limits, &options.monitor);
    let report = |progress: &ufbx::Progress| match monitor.report(
        Phase::Reading,
        progress.bytes_read,
        Some(progress.bytes_total),
    ) {
        Ok(()) => ufbx::ProgressResult::Continue,
        Err(_) => ufbx::ProgressResult::Cancel,
    };
    records::check_whole(bytes)?;
    let most_levels = (limits.nesting_depth.saturating_mul(LEVELS_PER_NESTING)).max(1);
    // ufbx opens no other file, since `load_external_files` stays off.
    let options = |ignore_geometry| ufbx::LoadOpts {
        ignore_geometry,
        file_format: ufbx::FileFormat::Fbx,
        temp_allocator: budget.allocator(),
        result_allocator: budget.allocator(),
        node_depth_limit: most_levels,
        target_axes: ufbx::CoordinateAxes::right_handed_z_up(),
        space_conversion: ufbx::SpaceConversion::AdjustTransforms,
        handedness_conversion_axis: ufbx::MirrorAxis::X,
        inherit_mode_handling: ufbx::InheritModeHandling::HelperNodes,
        // Corners may lack a UV or a colour.
        index_error_handling: IndexErrorHandling::NoIndex,
        clean_skin_weights: true,
        use_blender_pbr_material: true,
        generate_missing_normals: true,
        skip_mesh_parts: true,
        progress_cb: ufbx::ProgressCb::Ref(&report),
        progress_interval_hint: BYTES_BETWEEN_REPORTS,
        ..Default::default()
    };
    let file = ufbx::load_memory(bytes, options(false));
    let file = file.map_err(|cause| match cause.type_ {
        // ufbx does not name this cause.
        ErrorType::Unknown if ufbx::load_memory(bytes, options(true)).is_ok() => invalid(
            "the file is damaged: the arrays of a mesh are not valid, or do not fit each other",
        ),
        ErrorType::NodeDepthLimit => {
            let cause = format!("its nodes are nested past the limit of {most_levels} levels");
            Error::new(ErrorKind::Limit, cause)
        }
        _ => failure(&cause, budget),
    })?;
    budget.spend(file.metadata.result_memory_used, 1)?;
    let (count, limit) = (
        file.nodes.len().max(file.materials.len() + 1) - 1,
        limits.objects,
    );
    if count as u64 > limit {
        let cause = format!("it has {count} nodes or materials, past the limit of {limit} objects");
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Ok(file)
}

pub(super) fn failure(cause: &ufbx::Error, budget: &Budget) -> Error {
    match cause.type_ {
        ErrorType::MemoryLimit | ErrorType::AllocationLimit => budget.exceeded(),
        ErrorType::OutOfMemory => {
            Error::new(ErrorKind::Limit, "there is not enough memory for this file")
        }
        ErrorType::UnsupportedVersion => Error::new(
            ErrorKind::Unsupported,
            "the file is damaged, or has an FBX version outside 3000 to 7700",
        ),
        ErrorType::UnrecognizedFileFormat => invalid("this is not an FBX file"),
        ErrorType::TruncatedFile => invalid("the file is cut short"),
        ErrorType::Unknown => invalid("the file is damaged: its records are not valid FBX"),
        _ => invalid(format_args!("the file is damaged: {}", cause.description)),
    }
}
