"""Anything in a scene that has parameters."""

import difflib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal

from . import _native
from ._catalogue import Parameter, to_parameter


@contextmanager
def transaction(document: _native.Document, name: str) -> Iterator[None]:
    document.begin(name)
    try:
        yield
    except BaseException:
        document.rollback()
        raise
    document.commit()


class Object:
    """A primitive, a modifier, a material, a camera or anything else in a scene.

    Its class's parameters are attributes, such as `sphere.radius`. They read as they are at the
    scene's time, and setting one is an undo step. Once it is deleted, each use raises
    `DeletedError`.
    """

    __slots__ = ("_document", "_handle")
    _document: _native.Document
    _handle: _native.Object

    def __init__(self, document: _native.Document, handle: _native.Object) -> None:
        """Only a scene makes these."""
        self._document, self._handle = document, handle

    @property
    def class_name(self) -> str:
        """The name of its class, such as `Sphere` or `Bend`."""
        return self._document.class_name(self._handle)

    @property
    def exists(self) -> bool:
        """Whether it is still in its scene. Undo can bring a deleted one back."""
        return self._document.contains(self._handle)

    @property
    def parameters(self) -> dict[str, Parameter]:
        """The descriptions of its parameters, by name."""
        described = _native.describe(self._document, self._handle)
        return {fields["name"]: to_parameter(fields) for fields in described}

    def get(self, parameter: str, time: float | None = None) -> Any:
        """Return a parameter's value at a time in seconds, or else at the scene's."""
        return _native.parameter(self._document, self._handle, parameter, time)

    def animate(
        self,
        parameter: str,
        keys: Mapping[float, Any] | None,
        interpolation: Literal["linear", "step", "smooth"] = "linear",
    ) -> None:
        """Drive a parameter by keys, which map seconds to values. `None` removes its controller."""
        ordered = None if keys is None else sorted(keys.items(), key=lambda key: key[0])
        _native.animate(self._document, self._handle, parameter, ordered, interpolation)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self.get(name)
        except ValueError:
            self._require(name)
            raise

    def __setattr__(self, name: str, value: Any) -> None:
        if hasattr(type(self), name):
            object.__setattr__(self, name, value)
        else:
            self._require(name)
            _native.set_parameter(self._document, self._handle, name, value)

    def _require(self, name: str) -> None:
        known = self.parameters
        if name not in known:
            near = difflib.get_close_matches(name, known) or known
            cause = f"{self.class_name} has no parameter {name!r}; it has {', '.join(near)}"
            raise AttributeError(cause) from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(self.parameters if self.exists else ())]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Object)
            and self._document is other._document
            and self._handle == other._handle
        )

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> str:
        raise TypeError("a part of a scene cannot be pickled; pass its name, or a mesh, instead")

    def __repr__(self) -> str:
        if not self.exists:
            return f"<deleted {type(self).__name__}>"
        name = getattr(self, "name", "")
        return f"<{self.class_name} {name!r}>" if name else f"<{self.class_name}>"
