"""The keyword arguments of reading and writing."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypedDict

from ._errors import ProblemKind

StrPath = str | os.PathLike[str]
Phase = Literal["reading", "building", "evaluating", "sampling", "writing"]


@dataclass(frozen=True)
class Progress:
    """How far one phase of a read or a write has come."""

    phase: Phase
    done: int
    """Bytes while reading and writing, frames while sampling, and otherwise nodes."""
    total: int | None
    """`None` if it is not known."""

    @property
    def fraction(self) -> float | None:
        """The share that is done, from 0 to 1, if the total is known."""
        return min(self.done / self.total, 1.0) if self.total else None


class Limits(TypedDict, total=False):
    """How much a file may ask for before it is refused. Those left out keep their defaults."""

    file_bytes: int
    expanded_bytes: int
    generated_faces: int
    placed_faces: int
    objects: int
    nesting_depth: int


class ReadOptions(TypedDict, total=False):
    """The keyword arguments of every function that reads a file."""

    progress: Callable[[Progress], object] | None
    """Is called at each new phase, and up to 20 times a second. If it raises, the work stops."""
    strict: bool
    """Whether a problem raises `StrictError`, and nothing is changed."""
    allow: Sequence[ProblemKind]
    """The kinds of problem that `strict` lets pass."""
    texture_folders: Sequence[StrPath]
    """Further folders in which to look for textures and other side files."""
    allow_outside_files: bool
    """Whether files outside the model's folder may be read. Only for models that you trust."""
    obj_up: Literal["y", "z"]
    """The axis that points up in OBJ files. The default is Y."""
    obj_colors: Literal["linear", "srgb"]
    """What the numbers of vertex colours mean in OBJ files. The default is linear."""
    limits: Limits


class WriteOptions(ReadOptions, total=False):
    """The keyword arguments of every function that writes a file."""

    collapse: bool
    """Whether a `.mkit` file gets each stack's result in place of the stack."""
    copy_textures: bool
    """Whether texture files that the output would only name are copied beside it."""
    separate_bin: bool
    """Whether a `.gltf` file keeps its geometry in a `.bin` file beside it."""
    for_release: Literal[1, 2] | None
    """The earlier release of maxkit that must open a `.mkit` file."""


def native_options(options: Mapping[str, object]) -> dict[str, object]:
    callback = options.get("progress")
    if callback is None:
        return dict(options)
    if not callable(callback):
        raise TypeError("the option 'progress' must be a function")

    def report(phase: Phase, done: int, total: int | None) -> None:
        callback(Progress(phase, done, total))

    return {**options, "progress": report}
