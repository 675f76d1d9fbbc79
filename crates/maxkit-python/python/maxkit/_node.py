"""Nodes, with their hierarchy and their stacks."""

from typing import Any, Literal

from . import _native
from ._catalogue import exact_name
from ._layer import Layer
from ._material import Material
from ._mesh import Floats, Mesh, Spline
from ._object import Object, transaction


class Node(Object):
    """A named place in a scene, which may show an object under a stack of modifiers.

    Its transform and its switches are parameters, and so can be read, set and animated.
    """

    __slots__ = ()
    name: str
    transform: Floats
    """From the node's space into its parent's."""
    position: tuple[float, float, float]
    rotation: tuple[float, float, float, float]
    """A quaternion as X, Y, Z and W."""
    scale: tuple[float, float, float]
    object_offset: Floats
    """From the object's space into the node's. It is what moving the pivot changes."""
    hidden: bool
    frozen: bool
    renderable: bool
    user_text: str

    @property
    def parent(self) -> "Node | None":
        """Its parent. Setting another leaves the node where it is in the world."""
        parent = self._links()["parent"]
        return None if parent is None else Node(self._document, parent)

    @parent.setter
    def parent(self, parent: "Node | None") -> None:
        _native.set_parent(self._document, self._handle, _handle_of(parent))

    @property
    def children(self) -> "list[Node]":
        """Its children, in their order."""
        return [Node(self._document, it) for it in _native.children(self._document, self._handle)]

    @property
    def layer(self) -> Layer | None:
        """The layer that it is on."""
        layer = self._links()["layer"]
        return None if layer is None else Layer(self._document, layer)

    @property
    def is_group(self) -> bool:
        """Whether it is the head of a group, whose members are its descendants."""
        return self._links()["is_group"]

    @property
    def user_properties(self) -> dict[str, str]:
        """The lines of `user_text` as keys and values."""
        return dict(_native.user_data(self._document, self._handle)[0])

    @property
    def attributes(self) -> dict[str, Any]:
        """Its custom attributes by name."""
        return dict(_native.user_data(self._document, self._handle)[1])

    @property
    def material(self) -> Material | None:
        """Its material, which may be a multi-material."""
        material = self._links()["material"]
        return None if material is None else Material(self._document, material)

    @material.setter
    def material(self, material: Material | None) -> None:
        _native.set_material(self._document, self._handle, _handle_of(material))

    def face_material(self, material_id: int) -> Material | None:
        """Return the material of the polygons that have this id."""
        material = _native.face_material(self._document, self._handle, material_id)
        return None if material is None else Material(self._document, material)

    @property
    def object(self) -> Object | None:
        """The object at the bottom of its stack, such as a primitive, a camera or a light."""
        base = _native.stack(self._document, self._handle)[0]
        return None if base is None else Object(self._document, base)

    @property
    def modifiers(self) -> list[Object]:
        """Its modifiers in the order they apply, from the bottom of the stack up."""
        entries = _native.stack(self._document, self._handle)[1]
        return [Object(self._document, modifier) for modifier, _ in entries]

    def add_modifier(self, class_name: str, /, **parameters: Any) -> Object:
        """Put a new modifier on top of the stack, which the node's instances share.

        For example, `node.add_modifier("Bend", angle=math.radians(90))`.
        """
        class_name = exact_name(class_name, "modifier")
        with transaction(self._document, f"Add {class_name}"):
            modifier = _native.add_object(self._document, class_name, parameters)
            _native.add_modifier(self._document, self._handle, modifier)
        return Object(self._document, modifier)

    def remove_modifier(self, modifier: Object) -> None:
        """Take a modifier out of the stack."""
        _native.remove_modifier(self._document, self._handle, modifier._handle)

    def is_modifier_enabled(self, modifier: Object) -> bool:
        """Return whether a modifier is in the stack and switched on."""
        return (modifier._handle, True) in _native.stack(self._document, self._handle)[1]

    def set_modifier_enabled(self, modifier: Object, enabled: bool) -> None:
        """Switch a modifier of the stack on or off."""
        _native.set_modifier_enabled(self._document, self._handle, modifier._handle, enabled)

    def mesh(self, time: float | None = None, *, world: bool = False) -> Mesh | None:
        """Return the stack's result at a time in seconds, or else at the scene's.

        It is in the object's space, or with `world` in the world's. A node without geometry, such
        as a camera or a bare spline, gives `None`.
        """
        mesh = _native.mesh(self._document, self._handle, time, world)
        return None if mesh is None else Mesh(mesh)

    def splines(self) -> list[Spline]:
        """Return the stack's splines in the object's space, if its result is still a shape."""
        return [
            Spline(knots[:, 1], knots[:, 0], knots[:, 2], closed)
            for knots, closed in _native.splines(self._document, self._handle)
        ]

    def world_transform(self, time: float | None = None) -> Floats:
        """Return the matrix from the node's space into the world."""
        return _native.transform(self._document, self._handle, time, False)

    def object_transform(self, time: float | None = None) -> Floats:
        """Return the matrix from the space of the node's mesh into the world."""
        return _native.transform(self._document, self._handle, time, True)

    def clone(self, kind: Literal["copy", "instance", "reference"] = "copy") -> "Node":
        """Add a copy of the node, without its children.

        An instance shares the stack. A reference builds on it, and can have modifiers of its own.
        """
        return Node(self._document, _native.clone_node(self._document, self._handle, kind))

    def delete(self) -> None:
        """Delete the node, its descendants, and all that only they used."""
        _native.delete_node(self._document, self._handle)

    def _links(self) -> "_native.NodeLinks":
        return _native.node_links(self._document, self._handle)


def _handle_of(part: Object | None) -> _native.Object | None:
    if part is not None and not isinstance(part, Object):
        raise TypeError(f"a part of the scene or None is needed, not {type(part).__name__}")
    return None if part is None else part._handle
