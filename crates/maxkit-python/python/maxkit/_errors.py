"""Problems and exceptions. All of them can be pickled."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from . import _native

ProblemKind = Literal["geometry", "lost", "repaired", "note"]
ErrorKind = Literal[
    "io", "access", "invalid", "unsupported", "limit", "warnings", "scene", "deleted"
]


@dataclass(frozen=True)
class Problem:
    """Something that could not be carried over, and what was done instead."""

    kind: ProblemKind
    """`geometry` for a missing or wrong shape, `lost` for other data, `repaired` for faulty input
    that was mended, and `note` where nothing that shows has changed."""
    message: str
    """A whole sentence. It quotes names from the file as they are."""
    node: str | None = None
    """The name of the node that it concerns."""
    class_name: str | None = None
    """The class of the object, modifier, controller or material that it concerns."""

    def __str__(self) -> str:
        return self.message


def summarize(problems: Iterable[Problem]) -> list[str]:
    """Return a line for each problem, but only one for those that differ only in their node."""
    return _native.summarize([(problem.message, problem.node) for problem in problems])


class Error(Exception):
    """The base of maxkit's own exceptions."""

    kind: ErrorKind
    """The cause, a little more exactly than the class tells it."""
    path: Path | None = None
    """The file at fault, if there is one."""
    problems: tuple[Problem, ...] = ()
    """The problems behind a `StrictError`."""


class FileError(Error, OSError):
    """A file could not be read or written, or is outside the model's folder."""


class MissingFileError(FileError, FileNotFoundError):
    """A file or a folder does not exist."""


class FormatError(Error, ValueError):
    """A file is damaged, or its format is not supported."""


class LimitError(Error):
    """A file asks for more than the limits or the memory allow."""


class StrictError(Error):
    """There were problems, and `strict` was on."""


class SceneError(Error):
    """The scene refused a change, or could not be evaluated."""


class DeletedError(SceneError, ReferenceError):
    """A node or an object was used after it had been deleted."""


_CLASSES: dict[ErrorKind, type[Error]] = {
    "io": FileError,
    "access": FileError,
    "invalid": FormatError,
    "unsupported": FormatError,
    "limit": LimitError,
    "warnings": StrictError,
    "scene": SceneError,
    "deleted": DeletedError,
}


def to_problems(fields: "Iterable[_native.ProblemFields]") -> list[Problem]:
    return [Problem(*problem) for problem in fields]


def make(
    kind: ErrorKind, message: str, path: Path | None, problems: "list[_native.ProblemFields]"
) -> Error:
    """The native half calls this for each of its errors."""
    # Both numbers mean that the file or its folder is missing; 3 does so only on Windows.
    is_missing = kind == "io" and message.endswith(("(os error 2)", "(os error 3)"))
    error = (MissingFileError if is_missing else _CLASSES[kind])(message)
    error.kind, error.path, error.problems = kind, path, tuple(to_problems(problems))
    for line in summarize(error.problems):
        error.add_note(line)
    return error
