"""3ds Max's UVW projections on arrays of points."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._mesh import Floats

MapType = Literal["planar", "cylindrical", "spherical", "shrink_wrap", "box", "xyz"]

# These parameters of the modifier concern a mesh's channel, and not the projection.
_OF_MESHES = frozenset({"channel", "offset", "rules"})


def map_points(
    points: ArrayLike,
    map_type: MapType = "planar",
    *,
    normals: ArrayLike | None = None,
    matrix: ArrayLike | None = None,
    **parameters: Any,
) -> Floats:
    """Return a row of U, V and W for each row of `points`.

    A gizmo is fitted to the points, as the UVW Map modifier does it. The keywords are that
    modifier's parameters, such as `u_tile`, `v_flip`, `cap`, `align` or `length`. A `matrix` takes
    the points into the mapper's space in place of a gizmo. A box and a capped cylinder need
    `normals`. Points have no faces and so no seam: to map a mesh, add the modifier to its node.
    """
    if refused := sorted(_OF_MESHES & parameters.keys()):
        raise TypeError(f"only the UVW Map modifier has {refused[0]!r}")
    rows = _rows(points, "points")
    directions = None if normals is None else _rows(normals, "normals")
    into_map = None if matrix is None else _rows(matrix, "matrix").tolist()
    uvws = np.empty_like(rows)
    _native.map_points(rows, directions, into_map, {"map_type": map_type, **parameters}, uvws)
    return uvws


def _rows(array: ArrayLike, name: str) -> Floats:
    rows: Floats = np.require(array, np.float32, ["C", "A", "E"])
    if rows.ndim != 2 or rows.shape[1] != 3:
        raise ValueError(f"{name} must have rows of three numbers, not the shape {rows.shape}")
    return rows
