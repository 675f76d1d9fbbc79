"""One material as a tree of shader nodes."""

from collections.abc import Sequence
from typing import TypeAlias

import bpy
import maxkit

from .images import Images
from .meshes import COLOR_NAME, uv_name

# A socket that gives a value, or the value itself.
Value: TypeAlias = bpy.types.NodeSocket | float | Sequence[float]

COLOR_ROLES = {"base_color", "emissive", "specular", "ambient", "reflection"}
EXTENSIONS = {"repeat": "REPEAT", "mirror": "MIRROR", "clamp": "EXTEND"}
COMPONENTS = {"red": 0, "green": 1, "blue": 2}
COLUMN_WIDTH, ROW_HEIGHT = 300, 320


class Shader:
    def __init__(self, tree: bpy.types.NodeTree, source: maxkit.Material, images: Images) -> None:
        self._tree, self._source, self._textures = tree, source, source.textures
        self._row = 0
        # A role that the Principled BSDF lacks keeps its image, unconnected.
        self._images = {role: self._add_image(it, images) for role, it in self._textures.items()}

    def connect(self, has_vertex_colors: bool) -> None:
        source = self._source
        surface, output = (
            next(node for node in self._tree.nodes if node.type == kind)
            for kind in ("BSDF_PRINCIPLED", "OUTPUT_MATERIAL")
        )
        color = self._color("base_color", source.color)
        alpha = self._number("opacity", source.opacity)
        if "base_color" in self._images:
            alpha = self._product(self._images["base_color"].outputs["Alpha"], alpha)
        if has_vertex_colors:
            painted = self._add("ShaderNodeVertexColor", 2, layer_name=COLOR_NAME)
            color = self._tinted(painted.outputs["Color"], color)
            alpha = self._product(painted.outputs["Alpha"], alpha)
        if source.alpha_mode == "mask":
            alpha = self._math("GREATER_THAN", alpha, 0.5)
        values = {
            "Base Color": color,
            "Alpha": 1.0 if source.alpha_mode == "opaque" else alpha,
            "Metallic": self._number("metallic", source.metallic, packed_in="blue"),
            "Roughness": self._number("roughness", source.roughness, packed_in="green"),
            "IOR": max(source.ior, 1.0),
            "Specular IOR Level": self._number("specular_level", source.specular / 2),
            "Specular Tint": self._color("specular", source.specular_color),
            "Transmission Weight": self._number("transmission", source.transmission),
            "Emission Color": self._color("emissive", source.emissive),
            "Emission Strength": source.emissive_strength,
        }
        if source.unlit:
            values |= {"Base Color": (0.0, 0.0, 0.0, 1.0), "Specular IOR Level": 0.0}
            values |= {"Emission Color": color, "Emission Strength": 1.0}
        for name, value in values.items():
            self._feed(surface.inputs[name], value)
        self._connect_relief(surface, output)

    def _connect_relief(self, surface: bpy.types.Node, output: bpy.types.Node) -> None:
        normal = None
        if texture := self._textures.get("normal"):
            node = self._add("ShaderNodeNormalMap", 1, uv_map=uv_name(texture.channel))
            self._feed(node.inputs["Color"], self._images["normal"].outputs["Color"])
            self._feed(node.inputs["Strength"], texture.strength)
            normal = node.outputs["Normal"]
        if texture := self._textures.get("bump"):
            node = self._add("ShaderNodeBump", 1, invert=texture.strength < 0)
            self._feed(node.inputs["Height"], self._number("bump", 1.0))
            self._feed(node.inputs["Strength"], abs(texture.strength))
            if normal is not None:
                self._feed(node.inputs["Normal"], normal)
            normal = node.outputs["Normal"]
        if normal is not None:
            self._feed(surface.inputs["Normal"], normal)
        if "displacement" in self._textures:
            # The file does not say how far it moves the surface.
            node = self._add("ShaderNodeDisplacement", 1)
            self._feed(node.inputs["Height"], self._number("displacement", 1.0))
            self._feed(node.inputs["Scale"], 0.0)
            self._feed(output.inputs["Displacement"], node.outputs[0])

    def _add_image(self, texture: maxkit.Texture, images: Images) -> bpy.types.Node:
        place = self._add("ShaderNodeUVMap", 5, uv_map=uv_name(texture.channel)).outputs[0]
        if (texture.scale, texture.rotation, texture.offset) != ((1, 1), 0, (0, 0)):
            mapping = self._add("ShaderNodeMapping", 4)
            self._feed(mapping.inputs["Vector"], place)
            self._feed(mapping.inputs["Scale"], (*texture.scale, 1.0))
            self._feed(mapping.inputs["Rotation"], (0.0, 0.0, texture.rotation))
            self._feed(mapping.inputs["Location"], (*texture.offset, 0.0))
            place = mapping.outputs[0]
        node = self._add("ShaderNodeTexImage", 3, label=texture.role.replace("_", " ").title())
        node.image = images.get(texture, texture.role in COLOR_ROLES)
        node.extension = EXTENSIONS[texture.wrap[0]]
        self._feed(node.inputs["Vector"], place)
        if texture.role == "base_color":
            self._tree.nodes.active = node
        self._row += 1
        return node

    def _color(self, role: str, factor: Sequence[float]) -> Value:
        color = (*factor, 1.0)
        image = self._images.get(role)
        return color if image is None else self._tinted(image.outputs["Color"], color)

    def _number(self, role: str, factor: float, packed_in: str | None = None) -> Value:
        if role in self._textures:
            texture = self._textures[role]
            number = self._component(role, texture.component)
            number = self._math("SUBTRACT", 1.0, number) if texture.inverted else number
        elif packed_in is not None and "metallic_roughness" in self._textures:
            number = self._component("metallic_roughness", packed_in)
        else:
            return factor
        return self._product(number, factor)

    def _component(self, role: str, component: str | None) -> bpy.types.NodeSocket:
        outputs = self._images[role].outputs
        if component not in COMPONENTS:
            return outputs["Alpha" if component == "alpha" else "Color"]
        parts = self._add("ShaderNodeSeparateColor", 2)
        self._feed(parts.inputs[0], outputs["Color"])
        return parts.outputs[COMPONENTS[component]]

    def _tinted(self, color: bpy.types.NodeSocket, tint: Value) -> Value:
        if tint == (1, 1, 1, 1):
            return color
        node = self._add("ShaderNodeMixRGB", 1, blend_type="MULTIPLY")
        for socket, value in zip(node.inputs, (1.0, color, tint), strict=True):
            self._feed(socket, value)
        return node.outputs[0]

    def _product(self, number: bpy.types.NodeSocket, factor: Value) -> Value:
        return number if factor == 1 else self._math("MULTIPLY", number, factor)

    def _math(self, operation: str, first: Value, second: Value) -> bpy.types.NodeSocket:
        node = self._add("ShaderNodeMath", 1, operation=operation)
        self._feed(node.inputs[0], first)
        self._feed(node.inputs[1], second)
        return node.outputs[0]

    def _add(self, kind: str, column: int, **settings: object) -> bpy.types.Node:
        node = self._tree.nodes.new(kind)
        node.location = (-COLUMN_WIDTH * column, -ROW_HEIGHT * (self._row - 1))
        if column < 3:
            self._row += 1
        for name, value in settings.items():
            setattr(node, name, value)
        return node

    def _feed(self, socket: bpy.types.NodeSocket, value: Value) -> None:
        if isinstance(value, bpy.types.NodeSocket):
            self._tree.links.new(value, socket)
        # Each change makes Blender update the whole tree.
        elif value != (
            socket.default_value[:] if isinstance(value, tuple) else socket.default_value
        ):
            socket.default_value = value
