"""An object for each node, with what it shows."""

from collections import defaultdict

import bpy
import maxkit
import numpy as np

from .armatures import Armature
from .contents import build_camera, build_curve, build_light
from .materials import Materials, override
from .matrices import from_quaternions
from .meshes import Faces, build_mesh
from .organisation import Collections, copy_properties, copy_switches
from .source import MeshIndex, NodeIndex, Source, plain_name

EMPTY_SIZE_IN_FILE_UNITS = 5
WEIGHT_LIMIT = 10


class Objects:
    def __init__(self, file: Source, collections: Collections, armatures: list[Armature]) -> None:
        self._file, self._collections, self._armatures = file, collections, armatures
        self._bones = {joint: it for it in armatures if it.is_keyed for joint in it.joints}
        self.materials = Materials()
        self.hidden: list[bpy.types.Object] = []
        self.placed: dict[NodeIndex, bpy.types.Object] = {}
        """The objects that have their node's own transform."""
        self.stand_ins: dict[NodeIndex, bpy.types.Object] = {}
        """The object that a node's children hang on."""
        self.bodies: dict[NodeIndex, bpy.types.Object] = {}
        """The object that has a node's mesh."""

    def add_all(self) -> None:
        self._add_meshes()
        self._add_cameras_and_lights()
        self._add_curves()
        needed = {it["parent"] for it in self._file.nodes} - self._bones.keys()
        needed |= {joint for it in self._armatures if not it.is_keyed for joint in it.joints}
        for index in self._file.baked.parents_first():
            is_there = index in self.bodies or index in self._bones
            if index not in self.stand_ins and (index in needed or not is_there):
                empty = self.stand_ins[index] = self._add(index, None)
                empty.empty_display_size = EMPTY_SIZE_IN_FILE_UNITS * self._file.scale
            if index in self.stand_ins:
                self._place(index)

    def _add(self, index: NodeIndex, data: bpy.types.ID | None) -> bpy.types.Object:
        node, fields = self._file.node(index), self._file.nodes[index]
        added = bpy.data.objects.new(plain_name(fields["name"]), data)
        self._collections.of(node.layer).objects.link(added)
        copy_switches(node, added)
        if not fields["is_helper"]:
            copy_properties(node, added)
        if node.hidden:
            self.hidden.append(added)
        return added

    def _place(self, index: NodeIndex) -> None:
        own, fields = self.stand_ins[index], self._file.nodes[index]
        own.rotation_mode = "QUATERNION"
        if index in self._bones:
            self._bones[index].adopt(own, index)
            return
        if (parent := fields["parent"]) in self._bones:
            self._bones[parent].adopt(own, parent)
        elif parent is not None:
            own.parent = self.stand_ins[parent]
        own.location, own.scale = fields["position"], fields["scale"]
        own.rotation_quaternion = from_quaternions(fields["rotation"])
        self.placed[index] = own

    def _add_meshes(self) -> None:
        users: dict[MeshIndex, list[NodeIndex]] = defaultdict(list)
        for shown in self._file.objects:
            if shown["mesh"] is not None:
                users[shown["mesh"]].append(shown["node"])
        for index, nodes in users.items():
            self._add_mesh(index, nodes)

    def _add_mesh(self, index: MeshIndex, users: list[NodeIndex]) -> None:
        file, fields = self._file, self._file.meshes[index]
        source, nodes = maxkit.Mesh(fields["mesh"]), [file.node(user) for user in users]
        faces, is_cage = Faces.of(source), all(node in file.subdivisions for node in nodes)
        if faces.cut_count > 0:
            text = "has polygons that use a vertex twice, which are cut into triangles"
            file.warn("repaired", nodes[0], text)
        mesh = build_mesh(plain_name(nodes[0].name), source, faces, file.scale, is_cage)
        slots = self.materials.assign(mesh, source, faces, nodes)
        for user, node, materials in zip(users, nodes, slots, strict=True):
            body = self.bodies[user] = self._add(user, mesh)
            override(body, materials)
            if fields["morphs"] and mesh.shape_keys is None:
                self._add_shape_keys(body, index, source)
            if fields["skin"] is None:
                self.stand_ins[user] = body
            else:
                next(it for it in self._armatures if index in it.meshes).deform(
                    body, fields["skin"]
                )
            if node in file.subdivisions:
                _subdivide(body, file.subdivisions[node])

    def _add_shape_keys(self, body: bpy.types.Object, mesh: MeshIndex, base: maxkit.Mesh) -> None:
        body.shape_key_add(name="Basis")
        for name, weight, offsets in self._file.meshes[mesh]["morphs"]:
            key = body.shape_key_add(name=plain_name(name, "Key"), from_mix=False)
            if len(offsets) > 0:
                key.data.foreach_set("co", ((base.positions + offsets) * self._file.scale).ravel())
            set_weight_range(key, weight, weight)
            key.value = weight

    def _add_cameras_and_lights(self) -> None:
        file = self._file
        shown = [it["node"] for it in file.objects if it["mesh"] is None]
        places = file.baked.world_transforms([*shown, *self.bodies], None, [0.0])[:, 3]
        center = places[len(shown) :].mean(axis=0) if self.bodies else np.zeros(3)
        for index, place in zip(shown, places, strict=False):
            node = file.node(index)
            if (source := node.object) is None:
                continue
            if source.class_name == "Light":
                distance = max(float(np.linalg.norm(place - center)), file.scale)
                data = build_light(node, source, file, distance)
            else:
                data = build_camera(plain_name(node.name), source, file.scale)
            self.stand_ins[index] = self._add(index, data)

    def _add_curves(self) -> None:
        file = self._file
        shown = {it["source"] for it in file.objects}
        curves: dict[tuple[object, ...], bpy.types.Curve] = {}
        for index, fields in enumerate(file.nodes):
            if fields["is_helper"] or fields["source"] in shown:
                continue
            node = file.node(index)
            if splines := [it for it in node.splines() if len(it.points) > 0]:
                key = (node.object, *node.modifiers, node.object_offset.tobytes())
                if key not in curves:
                    curves[key] = build_curve(node, splines, file.scale)
                self.stand_ins[index] = self._add(index, curves[key])


def set_weight_range(key: bpy.types.ShapeKey, least: float, most: float) -> None:
    """Blender holds a weight to its slider's range."""
    key.slider_min = max(min(key.slider_min, least), -WEIGHT_LIMIT)
    key.slider_max = min(max(key.slider_max, most), WEIGHT_LIMIT)


def _subdivide(body: bpy.types.Object, steps: int) -> None:
    modifier = body.modifiers.new("Subdivision", "SUBSURF")
    modifier.levels = modifier.render_levels = steps
    modifier.use_limit_surface = False
    modifier.boundary_smooth, modifier.uv_smooth = "PRESERVE_CORNERS", "PRESERVE_BOUNDARIES"
