"""The scene."""

import os
from collections.abc import Iterable, MutableMapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._catalogue import exact_name
from ._errors import Problem, make, to_problems
from ._layer import Layer
from ._material import Material
from ._node import Node
from ._object import transaction
from ._options import ReadOptions, StrPath, WriteOptions, native_options
from ._sources import SideFiles, Source, Writable, path_of, to_model

UNDO_STEPS = 100


@dataclass
class Output:
    """Where a model goes, and which nodes of it."""

    path: Path | None
    format: str | None
    is_in_memory: bool
    has_side_files: bool
    nodes: list[_native.Object] | None


class Scene:
    """Nodes with their objects, modifiers, materials and animation.

    Each change is one undo step, and changes nothing if it fails. Several threads may read a
    scene at once, but a call that meets a change on another thread raises `SceneError`.
    """

    __slots__ = ("__weakref__", "_document", "problems")
    problems: list[Problem]
    """What could not be carried over from the files that were read into it."""

    def __init__(self, *, undo_steps: int = UNDO_STEPS) -> None:
        """Make an empty scene that remembers so many undo steps."""
        self._document = _native.Document()
        self._document.set_undo_limit(undo_steps)
        self.problems = []

    @property
    def nodes(self) -> list[Node]:
        """All nodes, oldest first."""
        return [Node(self._document, it) for it in _native.nodes(self._document, None)]

    @property
    def roots(self) -> list[Node]:
        """The nodes that have no parent."""
        return [Node(self._document, it) for it in _native.roots(self._document)]

    def node(self, name: str) -> Node:
        """Return the first node of this name, or raise `KeyError`."""
        for handle in _native.nodes(self._document, name):
            return Node(self._document, handle)
        raise KeyError(f"there is no node named {name!r}")

    @property
    def materials(self) -> list[Material]:
        """All materials, apart from the multi-materials that only list them."""
        return [Material(self._document, it) for it in _native.materials(self._document)]

    @property
    def layers(self) -> list[Layer]:
        """All layers, oldest first."""
        return [Layer(self._document, it["layer"]) for it in _native.layers(self._document, None)]

    def add(self, class_name: str | None, /, name: str | None = None, **parameters: Any) -> Node:
        """Add a node with a new primitive, shape, camera or light, or with `None` an empty one.

        For example, `scene.add("Sphere", name="Ball", radius=2)`. `maxkit.classes()` lists the
        classes with their parameters.
        """
        if class_name is None and parameters:
            raise TypeError("an empty node takes no parameters")
        class_name = None if class_name is None else exact_name(class_name, "object")
        with self.transaction(f"Add {class_name or 'node'}"):
            base = None
            if class_name is not None:
                base = _native.add_object(self._document, class_name, parameters)
            name = (class_name or "Node") if name is None else name
            return Node(self._document, _native.add_node(self._document, name, base))

    def add_material(self, name: str, **parameters: Any) -> Material:
        """Add a material, which `node.material = ...` puts to use."""
        handle = _native.add_object(self._document, "Material", {"name": name, **parameters})
        return Material(self._document, handle)

    def merge(
        self,
        source: Source,
        format: str | None = None,
        *,
        side_files: SideFiles | None = None,
        **options: Unpack[ReadOptions],
    ) -> list[Node]:
        """Add a model to the scene, in the scene's unit, and return its nodes.

        The arguments are those of `maxkit.load`. If it fails or is interrupted, the scene stays as
        it was.
        """
        model = to_model(source, format, side_files)
        nodes, problems = _native.read(self._document, model, native_options(options))
        self.problems += to_problems(problems)
        return [Node(self._document, it) for it in nodes]

    def save(
        self,
        destination: StrPath | Writable,
        format: str | None = None,
        *,
        nodes: Iterable[Node] | None = None,
        side_files: MutableMapping[str, bytes] | None = None,
        **options: Unpack[WriteOptions],
    ) -> list[Problem]:
        """Write the scene, or some nodes with their descendants, and return what was lost.

        `destination` is a path or a binary stream. The format is `glb`, `gltf`, `fbx`, `obj` or
        `mkit`, and by default the extension tells it. Files that go with the model, such as an
        OBJ's materials, are written beside a path, or put into `side_files`. If it fails or is
        interrupted, existing files stay as they were.
        """
        chosen = None if nodes is None else [node._handle for node in nodes]
        is_stream = not isinstance(destination, str | os.PathLike)
        if is_stream and not hasattr(destination, "write"):
            raise TypeError("the destination is a path or a binary stream")
        path = path_of(destination)
        if path is None and format is None:
            cause = "a stream does not tell its format; name it, as in format='glb'"
            raise make("unsupported", cause, None, [])
        if path is not None and is_stream:
            path = Path(path.name)
        output = Output(path, format, is_stream, side_files is not None, chosen)
        written = _native.write(self._document, output, native_options(options))
        if not isinstance(destination, str | os.PathLike):
            _write_all(destination, written["data"])
        if side_files is not None:
            side_files.update(written["side_files"])
        return to_problems(written["problems"])

    def to_bytes(self, format: str, **options: Unpack[WriteOptions]) -> bytes:
        """Return the scene as a file's bytes. `save` to an `io.BytesIO` also gives the problems."""
        output = Output(None, format, is_in_memory=True, has_side_files=False, nodes=None)
        return _native.write(self._document, output, native_options(options))["data"]

    @property
    def time(self) -> float:
        """The time in seconds at which parameters and meshes are read. It is not undone."""
        return _native.settings(self._document)["time"]

    @time.setter
    def time(self, seconds: float) -> None:
        _native.set_time(self._document, seconds)

    @property
    def frame(self) -> float:
        """The same time in frames."""
        return self.time * self.frame_rate

    @frame.setter
    def frame(self, frame: float) -> None:
        self.time = frame / self.frame_rate

    @property
    def frame_rate(self) -> float:
        """The number of frames in a second. Keys keep their times when it changes."""
        return _native.settings(self._document)["frame_rate"]

    @frame_rate.setter
    def frame_rate(self, per_second: float) -> None:
        _native.set_frame_rate(self._document, per_second)

    @property
    def time_range(self) -> tuple[float, float] | None:
        """The first and the last second of the stretch that the author works in."""
        return _native.settings(self._document)["time_range"]

    @time_range.setter
    def time_range(self, seconds: tuple[float, float] | None) -> None:
        _native.set_time_range(self._document, seconds)

    @property
    def metres_per_unit(self) -> float | None:
        """The length that 1.0 stands for, if it is known. Setting it scales nothing."""
        return _native.settings(self._document)["metres_per_unit"]

    @metres_per_unit.setter
    def metres_per_unit(self, metres: float | None) -> None:
        _native.set_unit(self._document, metres)

    @property
    def animations(self) -> list[str]:
        """The names of the animations that `play` takes. A `.max` file's keys always play."""
        return [name for _, name in _native.animations(self._document)]

    def play(self, animation: str | int | None) -> None:
        """Play an animation by its name or its place in `animations`, or with `None` stop."""
        if isinstance(animation, str):
            if animation not in self.animations:
                raise KeyError(f"there is no animation named {animation!r}")
            animation = self.animations.index(animation)
        handle = None if animation is None else _native.animations(self._document)[animation][0]
        _native.play(self._document, handle)

    def transaction(self, name: str = "Edit") -> AbstractContextManager[None]:
        """Make the changes of a `with` block one undo step. An exception rolls them back."""
        return transaction(self._document, name)

    def undo(self) -> str | None:
        """Take the last step back and return its name, or return `None` if there is none."""
        return self._document.undo()

    def redo(self) -> str | None:
        """Do an undone step again and return its name, or return `None` if there is none."""
        return self._document.redo()

    def __reduce__(self) -> str:
        raise TypeError("a scene cannot be pickled; pass its path, or to_bytes('mkit'), instead")

    def __repr__(self) -> str:
        return f"<Scene of {len(_native.nodes(self._document, None))} nodes>"


def _write_all(stream: Writable, data: bytes) -> None:
    # A stream without a buffer may take only a part, and then says how much.
    while isinstance(count := stream.write(data), int) and 0 < count < len(data):
        data = data[count:]
