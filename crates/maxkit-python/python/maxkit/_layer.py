"""Layers."""

from dataclasses import dataclass

from . import _native


@dataclass(unsafe_hash=True)
class Layer:
    """A layer of a scene. It hides or freezes its nodes, and the layers inside it."""

    _document: _native.Document
    _handle: _native.Object

    @property
    def name(self) -> str:
        """Its name, which no other layer of the scene has."""
        return self._fields()["name"]

    @property
    def parent(self) -> "Layer | None":
        """The layer that it is inside."""
        parent = self._fields()["parent"]
        return None if parent is None else Layer(self._document, parent)

    @property
    def frozen(self) -> bool:
        """Whether its nodes are drawn but cannot be picked."""
        return self._fields()["frozen"]

    @property
    def hidden(self) -> bool:
        """Whether it is hidden. Showing it again shows only the nodes that it had hidden."""
        return self._fields()["hidden"]

    @hidden.setter
    def hidden(self, hidden: bool) -> None:
        _native.set_layer_hidden(self._document, self._handle, hidden)

    def _fields(self) -> "_native.LayerFields":
        return _native.layers(self._document, self._handle)[0]

    def __repr__(self) -> str:
        exists = self._document.contains(self._handle)
        return f"<Layer {self.name!r}>" if exists else "<deleted Layer>"
