"""Meshes, from the package's arrays."""

from dataclasses import dataclass

import bpy
import maxkit
import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int32]

COLOR, ILLUMINATION, ALPHA = 0, -1, -2
COLOR_NAME = "Color"


def uv_name(channel: int) -> str:
    return "UVMap" if channel == 1 else f"UVMap {channel}"


@dataclass(frozen=True)
class Faces:
    """Blender's polygons, in terms of the source's."""

    sizes: Ints
    polygons: Ints
    corners: Ints
    cut_count: int
    """How many polygons used a vertex twice. Blender forbids that, so they became triangles."""

    @staticmethod
    def of(mesh: maxkit.Mesh) -> "Faces":
        sizes = mesh.polygon_sizes.astype(np.int32)
        polygons = np.arange(len(sizes), dtype=np.int32)
        owners = np.repeat(polygons, sizes)
        uses = np.sort(owners.astype(np.int64) << 32 | mesh.corner_indices)
        is_cut = np.zeros(len(sizes), bool)
        is_cut[uses[1:][uses[1:] == uses[:-1]] >> 32] = True
        corners = np.flatnonzero(~is_cut[owners])
        if is_cut.any():
            has_area = (mesh.triangles != np.roll(mesh.triangles, 1, axis=1)).all(axis=1)
            parts = mesh.triangle_corners[is_cut[owners[mesh.triangle_corners[:, 0]]] & has_area]
            sizes = np.append(sizes[~is_cut], np.full(len(parts), 3, np.int32))
            polygons = np.append(polygons[~is_cut], owners[parts[:, 0]])
            corners = np.append(corners, parts)
        return Faces(sizes, polygons, corners.astype(np.int32), int(is_cut.sum()))


def build_mesh(
    name: str, source: maxkit.Mesh, faces: Faces, scale: float, is_cage: bool
) -> bpy.types.Mesh:
    mesh = bpy.data.meshes.new(name)
    mesh.vertices.add(len(source.positions))
    mesh.vertices.foreach_set("co", (source.positions * scale).ravel())
    mesh.edges.add(len(lines := source.lines[source.lines[:, 0] != source.lines[:, 1]]))
    mesh.edges.foreach_set("vertices", lines.astype(np.int32).ravel())
    mesh.loops.add(len(faces.corners))
    mesh.loops.foreach_set("vertex_index", source.corner_indices[faces.corners].astype(np.int32))
    mesh.polygons.add(len(faces.sizes))
    mesh.polygons.foreach_set("loop_start", np.cumsum(faces.sizes, dtype=np.int32) - faces.sizes)
    mesh.update(calc_edges=True)
    if len(faces.sizes) > 0:
        _add_channels(mesh, source, faces)
        # The result of a subdivision is smooth all over.
        if not is_cage:
            _add_shading(mesh, source, faces)
    return mesh


def set_attribute(
    mesh: bpy.types.Mesh, name: str, kind: str, domain: str, values: ArrayLike
) -> None:
    field = {"FLOAT2": "vector", "FLOAT_COLOR": "color"}.get(kind, "value")
    mesh.attributes.new(name, kind, domain).data.foreach_set(field, np.ravel(values))


def _add_shading(mesh: bpy.types.Mesh, source: maxkit.Mesh, faces: Faces) -> None:
    if source.has_explicit_normals:
        normals = source.normals.per_corner[faces.corners]
        lengths = np.linalg.norm(normals, axis=1, keepdims=True)
        mesh.normals_split_custom_set((normals / np.where(lengths > 0, lengths, 1)).tolist())
        return
    groups = source.smoothing_groups[faces.polygons]
    if not groups.all():
        set_attribute(mesh, "sharp_face", "BOOLEAN", "FACE", groups == 0)
    if (groups != groups[0]).any():
        edges = np.empty(len(mesh.loops), np.int32)
        mesh.loops.foreach_get("edge_index", edges)
        shared = np.full(len(mesh.edges), 0xFFFF_FFFF, np.uint32)
        np.bitwise_and.at(shared, edges, np.repeat(groups, faces.sizes))
        set_attribute(mesh, "sharp_edge", "BOOLEAN", "EDGE", shared == 0)


def _add_channels(mesh: bpy.types.Mesh, source: maxkit.Mesh, faces: Faces) -> None:
    values = {number: it.per_corner[faces.corners] for number, it in source.channels.items()}
    for number, uvws in values.items():
        if number > COLOR:
            set_attribute(mesh, uv_name(number), "FLOAT2", "CORNER", uvws[:, :2])
    if len(mesh.uv_layers) > 0:
        mesh.uv_layers.active_index = 0
        mesh.uv_layers[0].active_render = True
    white = np.ones((len(faces.corners), 3), np.float32)
    if COLOR in values or ALPHA in values:
        colors = np.hstack([values.get(COLOR, white), values.get(ALPHA, white)[:, :1]])
        set_attribute(mesh, COLOR_NAME, "FLOAT_COLOR", "CORNER", colors)
        mesh.color_attributes.active_color_name = COLOR_NAME
        mesh.color_attributes.default_color_name = COLOR_NAME
    if ILLUMINATION in values:
        colors = np.hstack([values[ILLUMINATION], white[:, :1]])
        set_attribute(mesh, "Illumination", "FLOAT_COLOR", "CORNER", colors)
