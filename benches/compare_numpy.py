#!/usr/bin/env python3
"""Time the spherical map of 1,000,000 points from Python, and the same formula in numpy.

    RAYON_NUM_THREADS=1 VENV/bin/python benches/compare_numpy.py [POINTS]

The Python must have the `maxkit` package. Both sides work on 32-bit numbers, apply a matrix, and
make a new array. They take turns, and each side's median counts.
"""

import statistics
import sys
import time
from collections.abc import Callable

import maxkit
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
RUNS = 21
MATRIX = np.array([[0.6, 0.8, 0], [-0.8, 0.6, 0], [0, 0, 1.5], [0.1, 0.2, 0.3]], np.float32)


def in_maxkit(points: Floats) -> Floats:
    return maxkit.map_points(points, "spherical", matrix=MATRIX)


def in_numpy(points: Floats) -> Floats:
    x, y, z = MATRIX[:3].T @ points.T + MATRIX[3][:, None]
    flat = x * x + y * y
    uvws = np.empty_like(points)
    uvws[:, 0] = np.arctan2(y, x) / (2 * np.pi) + 0.5
    uvws[:, 1] = np.arctan2(z, np.sqrt(flat)) / np.pi + 0.5
    uvws[:, 2] = np.sqrt(flat + z * z)
    return uvws


def seconds(mapper: Callable[[Floats], Floats], points: Floats) -> float:
    start = time.perf_counter()
    mapper(points)
    return time.perf_counter() - start


def main(count: str = "1000000") -> None:
    points = np.random.default_rng(1).standard_normal((int(count), 3), np.float32)
    difference = in_maxkit(points) - in_numpy(points)
    # U is an angle, and very sensitive at the poles.
    difference[:, 0] -= np.round(difference[:, 0])
    if np.abs(difference).max() > 1e-3:
        sys.exit("the two sides differ")
    runs = [(seconds(in_maxkit, points), seconds(in_numpy, points)) for _ in range(RUNS)]
    own, theirs = (statistics.median(side) for side in zip(*runs, strict=True))
    print(f"maxkit: {own * 1e3:.2f} ms")
    print(f"numpy {np.__version__}: {theirs * 1e3:.2f} ms")
    print(f"{theirs / own:.1f} times as fast")


if __name__ == "__main__":
    main(*sys.argv[1:])
