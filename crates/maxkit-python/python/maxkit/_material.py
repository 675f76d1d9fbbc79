"""Materials and their textures."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from . import _native
from ._object import Object

Wrap = Literal["repeat", "mirror", "clamp"]
Component = Literal["red", "green", "blue", "alpha", "brightness"]


@dataclass(frozen=True)
class Texture:
    """An image as one material uses it. Coordinates are scaled, then turned, then offset."""

    role: str
    """Such as `base_color`, `normal`, `bump`, `roughness`, `metallic`, `opacity` or `emissive`."""
    name: str
    path: Path | None
    """Its file, which may be missing. `None` if the image is embedded."""
    data: bytes | None = field(repr=False)
    """The bytes of an embedded image's file."""
    channel: int
    """The map channel that places it."""
    wrap: tuple[Wrap, Wrap]
    scale: tuple[float, float]
    rotation: float
    offset: tuple[float, float]
    strength: float
    """The scale of a normal or bump map."""
    component: Component | None
    """Where a role that takes one number finds it."""
    inverted: bool
    """Whether that number is taken from 1, as for a map of glossiness."""


class Material(Object):
    """How a surface looks. Colours are linear.

    A multi-material has only a name. `Node.face_material` gives the materials inside it.
    """

    __slots__ = ()
    name: str
    color: tuple[float, float, float]
    opacity: float
    metallic: float
    roughness: float

    @property
    def textures(self) -> dict[str, Texture]:
        """Its textures by their role."""
        found = _native.textures(self._document, self._handle)
        return {fields["role"]: Texture(**fields) for fields in found}
