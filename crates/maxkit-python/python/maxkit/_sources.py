"""Paths, bytes and streams, in the form that the native half takes."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from ._errors import make
from ._options import StrPath


class Readable(Protocol):
    def read(self) -> bytes: ...


class Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


Source = StrPath | bytes | bytearray | memoryview | Readable
SideFiles = StrPath | Mapping[str, bytes]

_SIGNATURES = {
    b"\xd0\xcf\x11\xe0": "max",
    b"PK\x03\x04": "zip",
    b"glTF": "glb",
    b"{": "gltf",
    b"Kaydara FBX": "fbx",
    b"; FBX": "fbx",
    b"\x89MKIT": "mkit",
}


@dataclass
class Model:
    """A model on disk, or in memory if it has `data`."""

    path: Path | None
    data: bytes | None
    format: str | None
    folder: Path | None = None
    side_files: dict[str, bytes] | None = None


def path_of(thing: object) -> Path | None:
    """The path itself, or that of an open file."""
    name = thing if isinstance(thing, str | os.PathLike) else getattr(thing, "name", None)
    return Path(name) if isinstance(name, str | os.PathLike) else None


def to_model(source: Source, format: str | None, side_files: SideFiles | None) -> Model:
    model = Model(path_of(source), None, format)
    if not isinstance(source, str | os.PathLike):
        model.data = _read(source)
        if model.path is not None:
            model.folder = model.path.parent if model.path.is_file() else None
            model.path = Path(model.path.name)
        if format is None:
            model.format = _format_of(model.data, model.path)
    if isinstance(side_files, Mapping):
        model.side_files = {name: bytes(data) for name, data in side_files.items()}
    elif side_files is not None:
        model.folder = Path(side_files)
    return model


def _read(source: bytes | bytearray | memoryview | Readable) -> bytes:
    data: object = source.read() if hasattr(source, "read") else source
    if not isinstance(data, bytes | bytearray | memoryview):
        found = type(data).__name__
        raise TypeError(f"a model is a path, bytes or a binary stream, and this gave {found}")
    return bytes(data)


def _format_of(data: bytes, name: Path | None) -> str | None:
    for signature, format in _SIGNATURES.items():
        if data.startswith(signature):
            return format
    if name is None or not name.suffix:
        cause = "the data does not tell its format; name it, as in format='obj'"
        raise make("unsupported", cause, None, [])
    return None
