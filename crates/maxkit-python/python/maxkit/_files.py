"""Whole jobs on a file."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._errors import Problem
from ._options import ReadOptions, StrPath, WriteOptions, native_options
from ._scene import UNDO_STEPS, Scene
from ._sources import SideFiles, Source, Writable, path_of, to_model


@dataclass(frozen=True)
class Conversion:
    """What `convert` has to report. A path is `None` for data that had no name."""

    source: Path | None
    destination: Path | None
    problems: tuple[Problem, ...]
    """Those of reading, and then those of writing."""


class Report(Mapping[str, Any]):
    """What a file holds, under the keys of `maxkit inspect --json`. `str` gives it as text."""

    def __init__(self, entries: dict[str, Any], text: str) -> None:
        """Only `inspect` makes these."""
        self._entries, self._text = entries, text

    @property
    def problems(self) -> tuple[Problem, ...]:
        """What could not be carried over."""
        return tuple(
            Problem(it["kind"], it["message"], it["node"], it["class"]) for it in self["problems"]
        )

    def __getitem__(self, key: str) -> Any:
        return self._entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<Report of {len(self['nodes'])} nodes, with {len(self['problems'])} problems>"


def load(
    source: Source,
    format: str | None = None,
    *,
    side_files: SideFiles | None = None,
    **options: Unpack[ReadOptions],
) -> Scene:
    """Read a model into a new scene, whose `problems` say what did not come out whole.

    `source` is a path, bytes or a binary stream. The format is `max`, `zip`, `mat`, `fbx`, `glb`,
    `gltf`, `obj` or `mkit`; by default the extension or the first bytes tell it. `side_files` is a
    folder or a mapping from names to bytes, for the textures and other files that a model names.
    By default they are sought beside it. `ReadOptions` describes the other keywords.
    """
    scene = Scene(undo_steps=0)
    scene.merge(source, format, side_files=side_files, **options)
    scene._document.set_undo_limit(UNDO_STEPS)
    return scene


def convert(
    source: Source,
    destination: StrPath | Writable,
    *,
    format: str | None = None,
    to: str | None = None,
    side_files: SideFiles | None = None,
    time: float | None = None,
    skip_hidden: bool = False,
    shapes_as_lines: bool = False,
    **options: Unpack[WriteOptions],
) -> Conversion:
    """Read a model as `load` does, and write it as `Scene.save` does, in the format `to`.

    `time` poses the scene at that second, with its first animation. `skip_hidden` leaves hidden
    nodes out, and `shapes_as_lines` writes splines that have no faces as lines.
    """
    scene = Scene(undo_steps=0)
    reading: ReadOptions = options
    scene.merge(source, format, side_files=side_files, **reading)
    if time is not None:
        if scene.animations and _native.settings(scene._document)["playing"] is None:
            scene.play(0)
        scene.time = time
    if skip_hidden:
        _native.remove_hidden(scene._document)
    if shapes_as_lines:
        _native.shapes_to_lines(scene._document)
    # What a modifier says is heard both in reading and in writing.
    heard = set(scene.problems)
    lost = [it for it in scene.save(destination, to, **options) if it not in heard]
    return Conversion(path_of(source), path_of(destination), (*scene.problems, *lost))


def inspect(
    source: Source,
    format: str | None = None,
    *,
    side_files: SideFiles | None = None,
    **options: Unpack[ReadOptions],
) -> Report:
    """Read a model as `load` does, and say what it holds."""
    entries, text = _native.inspect(to_model(source, format, side_files), native_options(options))
    return Report(json.loads(entries), text)
