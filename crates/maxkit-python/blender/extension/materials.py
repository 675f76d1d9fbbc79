"""Materials, and the slots that put them on meshes."""

import bpy
import maxkit
import numpy as np

from .images import Images
from .meshes import ALPHA, COLOR, Faces, set_attribute
from .shader import Shader
from .source import plain_name

Slots = list[bpy.types.Material | None]


class Materials:
    def __init__(self) -> None:
        self._images = Images()
        self._built: dict[tuple[maxkit.Material, bool], bpy.types.Material] = {}

    def get(self, source: maxkit.Material, has_vertex_colors: bool) -> bpy.types.Material:
        """A mesh without colours would be black under a material that reads them."""
        key = (source, has_vertex_colors and source.uses_vertex_colors)
        if key not in self._built:
            material = self._built[key] = bpy.data.materials.new(plain_name(source.name))
            if material.node_tree is None:
                material.use_nodes = True
            material.diffuse_color = (*source.color, source.opacity)
            material.metallic, material.roughness = source.metallic, source.roughness
            Shader(material.node_tree, source, self._images).connect(key[1])
        return self._built[key]

    def assign(
        self, mesh: bpy.types.Mesh, source: maxkit.Mesh, faces: Faces, users: list[maxkit.Node]
    ) -> list[Slots]:
        """Give the mesh the slots that its users need, and return each user's materials."""
        ids, id_of_face = np.unique(source.material_ids[faces.polygons], return_inverse=True)
        by_id = [tuple(user.face_material(id) for user in users) for id in ids.tolist()]
        slots = {materials: slot for slot, materials in enumerate(dict.fromkeys(by_id))}
        if not any(any(materials) for materials in slots):
            return [[] for _ in users]
        has_colors = COLOR in source.channels or ALPHA in source.channels
        of_users = [
            [None if it is None else self.get(it, has_colors) for it in materials]
            for materials in zip(*slots, strict=True)
        ]
        for material in of_users[0]:
            mesh.materials.append(material)
        if len(slots) > 1:
            slot_of_id = np.array([slots[materials] for materials in by_id], np.int32)
            set_attribute(mesh, "material_index", "INT", "FACE", slot_of_id[id_of_face])
        return of_users


def override(instance: bpy.types.Object, materials: Slots) -> None:
    """In 3ds Max a material belongs to the node, so instances may differ."""
    for slot, material in zip(instance.material_slots, materials, strict=True):
        if slot.material != material:
            slot.link = "OBJECT"
            slot.material = material
