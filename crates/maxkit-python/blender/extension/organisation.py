"""Layers as collections, switches, and custom properties."""

import bpy
import maxkit

from .source import Source, plain_name

LONGEST_KEY_BYTES = 63
INTEGER_RANGE = range(-(2**31), 2**31)


class Collections:
    """One collection for the file, with one inside it for each layer."""

    def __init__(self, context: bpy.types.Context, file: Source) -> None:
        self._context, self._file = context, file
        self.top = bpy.data.collections.new(plain_name(file.name))
        self._of_layers = {
            layer: bpy.data.collections.new(plain_name(layer.name)) for layer in file.scene.layers
        }
        for layer, collection in self._of_layers.items():
            self.of(layer.parent).children.link(collection)
            collection.hide_select = layer.frozen
            collection.hide_render = layer in file.hidden_layers
        context.collection.children.link(self.top)

    def of(self, layer: maxkit.Layer | None) -> bpy.types.Collection:
        return self.top if layer is None else self._of_layers[layer]

    def hide(self, objects: list[bpy.types.Object]) -> None:
        """Close the eyes of these objects and of the hidden layers. Both are still evaluated."""
        for hidden in objects:
            hidden.hide_render = True
        for hidden in objects:
            hidden.hide_set(True)
        collections = {self._of_layers[layer] for layer in self._file.hidden_layers}
        pending = [self._context.view_layer.layer_collection]
        while pending:
            shown = pending.pop()
            pending += shown.children
            if shown.collection in collections:
                shown.hide_viewport = True


def copy_switches(node: maxkit.Node, target: bpy.types.Object) -> None:
    if node.frozen:
        target.hide_select = True
    if not node.renderable:
        target.hide_render = True
    if not node.casts_shadows:
        target.visible_shadow = False


def copy_properties(node: maxkit.Node, target: bpy.types.Object | bpy.types.PoseBone) -> None:
    for key, value in {**node.user_properties, **node.attributes}.items():
        key = plain_name(key).encode()[:LONGEST_KEY_BYTES].decode(errors="ignore")
        if isinstance(value, str):
            value = plain_name(value, "")
        elif isinstance(value, int) and value not in INTEGER_RANGE:
            value = float(value)
        target[key] = value
