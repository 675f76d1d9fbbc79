"""The classes that can be added by name, as they describe themselves."""

import difflib
from dataclasses import dataclass
from functools import cache
from typing import Literal

from . import _native

Role = Literal["object", "modifier"]

_ALIASES = {"turbosmooth": "subdivide", "meshsmooth": "subdivide", "opensubdiv": "subdivide"}


@dataclass(frozen=True)
class Parameter:
    """The description of one parameter of a class."""

    name: str
    kind: str
    """Such as `length`, `angle`, `integer`, `flag`, `choice`, `point`, `color` or `matrix`."""
    help: str
    range: tuple[float, float] | None
    choices: tuple[str, ...]


@dataclass(frozen=True)
class Class:
    """A class of objects or modifiers."""

    name: str
    role: Role
    parameters: tuple[Parameter, ...]


def to_parameter(fields: "_native.ParameterFields") -> Parameter:
    choices = tuple(fields["choices"])
    return Parameter(fields["name"], fields["kind"], fields["help"], fields["range"], choices)


@cache
def classes(role: Role | None = None) -> tuple[Class, ...]:
    """Return the classes that can be added by name: all of them, or those of one role."""
    return tuple(
        Class(name, own_role, tuple(map(to_parameter, parameters)))
        for name, own_role, parameters in _native.classes()
        if role in (None, own_role)
    )


def exact_name(name: str, role: Role) -> str:
    """A class's name, however its letters are cased and its words are parted."""
    known = {_letters(it.name): it.name for it in classes(role)}
    wanted = _ALIASES.get(_letters(name), _letters(name))
    if wanted in known:
        return known[wanted]
    near = [repr(known[it]) for it in difflib.get_close_matches(wanted, known)]
    hint = f"did you mean {' or '.join(near)}?" if near else "maxkit.classes() lists them"
    raise ValueError(f"there is no {role} class {name!r}; {hint}")


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name)).lower()
