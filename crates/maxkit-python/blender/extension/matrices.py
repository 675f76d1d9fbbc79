"""Arrays of matrices in Blender's form, in which a point is a column."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Doubles = NDArray[np.float64]

# How far from square the axes may be, and still count as a rotation with a scale.
SHEAR_TOLERANCE = 1e-4


def from_rows(rows: ArrayLike) -> Doubles:
    """From maxkit's four rows of three."""
    columns = np.swapaxes(np.asarray(rows, np.float64), -1, -2)
    matrices = np.zeros((*columns.shape[:-2], 4, 4))
    matrices[..., :3, :], matrices[..., 3, 3] = columns, 1
    return matrices


def from_quaternions(rotations: ArrayLike) -> Doubles:
    """maxkit's quaternions end with W and turn the other way, as 3ds Max's do."""
    return np.asarray(rotations, np.float64)[..., [3, 0, 1, 2]] * [1, -1, -1, -1]


def is_invertible(matrices: Doubles) -> bool:
    sizes = np.linalg.svd(matrices[..., :3, :3], compute_uv=False)
    return bool((sizes[..., 2] > sizes[..., 0] * 1e-6).all())


def decompose(matrices: Doubles) -> tuple[Doubles, Doubles, Doubles] | None:
    """Locations, quaternions and scales, or `None` if a matrix is sheared or flat."""
    axes = matrices[..., :3, :3]
    scales = np.linalg.norm(axes, axis=-2) * np.sign(np.linalg.det(axes))[..., None]
    if not scales.all():
        return None
    turns = axes / scales[..., None, :]
    if np.abs(np.swapaxes(turns, -1, -2) @ turns - np.eye(3)).max(initial=0) > SHEAR_TOLERANCE:
        return None
    return matrices[..., :3, 3], _quaternions(turns), scales


def _quaternions(turns: Doubles) -> Doubles:
    # Each row of these products is the quaternion times one of its parts. The longest is safest.
    products = np.empty((*turns.shape[:-2], 4, 4))
    trace = np.trace(turns, axis1=-2, axis2=-1)
    transposed = np.swapaxes(turns, -1, -2)
    products[..., 1:, 1:] = turns + transposed + (1 - trace)[..., None, None] * np.eye(3)
    products[..., 0, 0] = 1 + trace
    products[..., 0, 1:] = products[..., 1:, 0] = (turns - transposed)[..., [2, 0, 1], [1, 2, 0]]
    best = np.diagonal(products, axis1=-2, axis2=-1).argmax(-1)[..., None, None]
    rows = np.take_along_axis(products, best, -2)[..., 0, :]
    unit: Doubles = rows / np.linalg.norm(rows, axis=-1, keepdims=True)
    return unit
