//! The extensions that maxkit knows by name.

pub(crate) const DRACO: &str = "KHR_draco_mesh_compression";
pub(crate) const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
pub(crate) const QUANTIZATION: &str = "KHR_mesh_quantization";
pub(crate) const TEXTURE_TRANSFORM: &str = "KHR_texture_transform";
pub(crate) const LIGHTS: &str = "KHR_lights_punctual";
pub(crate) const INSTANCING: &str = "EXT_mesh_gpu_instancing";
pub(crate) const VARIANTS: &str = "KHR_materials_variants";
pub(crate) const VISIBILITY: &str = "KHR_node_visibility";
pub(crate) const POINTER: &str = "KHR_animation_pointer";
pub(crate) const WEBP: &str = "EXT_texture_webp";
pub(crate) const BASIS: &str = "KHR_texture_basisu";
pub(crate) const XMP: [&str; 2] = ["KHR_xmp_json_ld", "KHR_xmp"];
pub(crate) const CENTRE: &str = "CESIUM_RTC";
pub(crate) const LOD: &str = "MSFT_lod";
pub(crate) const IMAGE_LIGHTS: &str = "EXT_lights_image_based";
pub(crate) const IES_LIGHTS: &str = "EXT_lights_ies";
pub(crate) const MESH_FEATURES: &str = "EXT_mesh_features";
pub(crate) const INSTANCE_FEATURES: &str = "EXT_instance_features";
pub(crate) const METADATA: &str = "EXT_structural_metadata";

/// Whether it only says how the file stores its numbers, which ends with reading them.
pub(crate) fn is_storage(name: &str) -> bool {
    [DRACO, QUANTIZATION].contains(&name) || MESHOPT.contains(&name)
}

/// Whether maxkit knows every index that it holds. Any other may point at anything, so a file that
/// has one keeps its numbering and all its data.
pub(crate) fn is_transparent(name: &str) -> bool {
    let known = [
        TEXTURE_TRANSFORM,
        LIGHTS,
        INSTANCING,
        VISIBILITY,
        WEBP,
        BASIS,
        "EXT_texture_avif",
        "MSFT_texture_dds",
        XMP[0],
        XMP[1],
        CENTRE,
    ];
    is_storage(name) || known.contains(&name) || name.starts_with("KHR_materials_")
}

/// Whether it leaves the meaning of a primitive's accessors as it is.
pub(crate) fn leaves_geometry_alone(name: &str) -> bool {
    let known = [
        POINTER,
        MESH_FEATURES,
        INSTANCE_FEATURES,
        METADATA,
        "CESIUM_primitive_outline",
        "KHR_gaussian_splatting",
    ];
    is_transparent(name) || known.contains(&name)
}

/// Whether it may name accessors or buffer views that nothing else does.
pub(crate) fn may_name_data(name: &str) -> bool {
    !(is_transparent(name)
        || [POINTER, LOD, IMAGE_LIGHTS, MESH_FEATURES, INSTANCE_FEATURES].contains(&name))
}
