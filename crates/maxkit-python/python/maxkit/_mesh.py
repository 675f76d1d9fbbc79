"""Meshes and splines as numpy arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from . import _native

Floats = NDArray[np.float32]
Indices = NDArray[np.uint32]


@dataclass(frozen=True, eq=False)
class CornerValues:
    """A value for each corner of a mesh: a map channel, or normals."""

    values: Floats
    """Three numbers in each row. Corners that agree share a row."""
    indices: Indices
    """For each corner, its row of the values."""

    @property
    def per_corner(self) -> Floats:
        """One row for each corner."""
        return self.values[self.indices]


@dataclass(frozen=True, eq=False)
class Spline:
    """A cubic Bézier spline, with one row of each array for a knot."""

    points: Floats
    in_handles: Floats
    out_handles: Floats
    closed: bool


class Mesh:
    """The polygons that a node had at one time.

    Each array is made when it is first used. It is a copy, so neither changing it nor editing the
    scene affects the other. A mesh can be pickled.
    """

    def __init__(self, native: _native.PolygonMesh) -> None:
        """Only a node makes these."""
        self._native = native

    @cached_property
    def positions(self) -> Floats:
        """One row of X, Y and Z for each vertex."""
        return self._native.positions()

    @cached_property
    def polygon_sizes(self) -> Indices:
        """The number of corners of each polygon."""
        return self._native.polygon_sizes()

    @cached_property
    def corner_indices(self) -> Indices:
        """The vertex of each corner, polygon after polygon and anticlockwise."""
        return self._native.corner_indices()

    @cached_property
    def triangle_corners(self) -> Indices:
        """Three corners for each triangle, in the order of the polygons. They index any array
        that has a row for each corner."""
        return self._native.triangle_corners()

    @cached_property
    def triangles(self) -> Indices:
        """Three vertices for each triangle."""
        return self.corner_indices[self.triangle_corners]

    @cached_property
    def lines(self) -> Indices:
        """Two vertices for each line that belongs to no polygon."""
        return self._native.lines()

    @cached_property
    def normals(self) -> CornerValues:
        """The normals for shading: the explicit ones, or else those of the smoothing groups."""
        return CornerValues(*self._native.normals())

    @cached_property
    def has_explicit_normals(self) -> bool:
        """Whether the normals were set, so that the smoothing groups do not count."""
        return self._native.has_explicit_normals()

    @cached_property
    def channels(self) -> dict[int, CornerValues]:
        """The map channels by 3ds Max's numbers: 1 and above are U, V and W, 0 is the colour,
        -1 the illumination and -2 the alpha."""
        return {number: CornerValues(*it) for number, it in self._native.channels().items()}

    @cached_property
    def material_ids(self) -> Indices:
        """The material id of each polygon, counted from 0."""
        return self._native.material_ids()

    @cached_property
    def smoothing_groups(self) -> Indices:
        """For each polygon, a bit for each smoothing group that it is in."""
        return self._native.smoothing_groups()

    def __getstate__(self) -> dict[str, object]:
        members = vars(Mesh).items()
        return {name: getattr(self, name) for name, it in members if type(it) is cached_property}

    def __repr__(self) -> str:
        return f"<Mesh of {len(self.positions)} vertices and {len(self.polygon_sizes)} polygons>"
