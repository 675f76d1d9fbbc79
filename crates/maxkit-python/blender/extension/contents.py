"""What objects show besides meshes: curves, cameras and lights."""

import math

import bpy
import maxkit
import numpy as np

from .source import Source, plain_name

LUMENS_PER_WATT = 683
SENSOR_MILLIMETRES = 36
LIGHT_TYPES = {"point": "POINT", "spot": "SPOT", "directional": "SUN"}


def build_curve(node: maxkit.Node, splines: list[maxkit.Spline], scale: float) -> bpy.types.Curve:
    curve = bpy.data.curves.new(plain_name(node.name), "CURVE")
    curve.dimensions = "3D"
    offset = node.object_offset * np.float32(scale)
    for source in splines:
        spline = curve.splines.new("BEZIER")
        spline.use_cyclic_u = source.closed
        spline.bezier_points.add(len(source.points) - 1)
        for name, points in (
            ("co", source.points),
            ("handle_left", source.in_handles),
            ("handle_right", source.out_handles),
        ):
            spline.bezier_points.foreach_set(name, (points @ offset[:3] + offset[3]).ravel())
    return curve


def build_camera(name: str, source: maxkit.Object, scale: float) -> bpy.types.Camera:
    camera = bpy.data.cameras.new(name)
    camera.clip_start = max(source.near * scale, 0.001)
    camera.clip_end = source.far * scale if getattr(source, "clips_far", True) else 100_000
    if "field_of_view" in source.parameters:
        camera.sensor_fit = source.field_axis.upper()
        camera.sensor_width = camera.sensor_height = SENSOR_MILLIMETRES
        camera.angle = source.field_of_view
    else:
        camera.type = "ORTHO"
        camera.ortho_scale = 2 * max(source.half_width, source.half_height) * scale
    return camera


def build_light(
    node: maxkit.Node, source: maxkit.Object, file: Source, distance: float
) -> bpy.types.Light:
    """`distance` is from the light to what it shines on."""
    light = bpy.data.lights.new(plain_name(node.name), LIGHT_TYPES[source.kind])
    light.color, light.use_shadow = source.color, source.casts_shadows
    is_sun = source.kind == "directional"
    if source.decay == "inverse_square":
        watts = source.intensity / LUMENS_PER_WATT
        energy = watts if is_sun else 4 * math.pi * watts * file.units_per_metre**2
    else:
        # A multiplier of 1 makes a white surface white.
        energy = source.intensity * math.pi * (1 if is_sun else 4 * math.pi * distance**2)
        if not is_sun:
            text = "has a light without natural decay; it is as bright only at the scene's centre"
            file.warn("note", node, text)
    light.energy = energy if source.on else 0
    if source.has_range and not is_sun:
        light.use_custom_distance, light.cutoff_distance = True, source.range * file.scale
    if source.kind == "spot":
        light.spot_size = 2 * source.outer_cone
        light.spot_blend = 1 - source.inner_cone / source.outer_cone if source.outer_cone else 0
    return light
