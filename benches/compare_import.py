#!/usr/bin/env python3
"""Time the Blender extension, and Blender's own import of maxkit's glTF of the same scenes.

    VENV/bin/python benches/compare_import.py EXTENSION.zip SCENE.max...

The Python must have the `bpy` package. Making the glTF files is not timed. Each time is the best
of two, and includes Blender's first update of the scene.
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

RUNS = 2


def compare(extension: str, scenes: tuple[str, ...], folder: Path) -> list[tuple[float, float]]:
    # Blender reads this when it starts, and the extension brings the package.
    os.environ["BLENDER_USER_RESOURCES"] = str(folder)
    import bpy

    install = bpy.ops.extensions.package_install_files
    install(filepath=extension, repo="user_default", enable_on_install=True)
    import maxkit

    def seconds(operator: Callable[..., object], path: str) -> float:
        bpy.ops.wm.read_homefile(use_empty=True)
        start = time.perf_counter()
        operator(filepath=path)
        bpy.context.view_layer.update()
        return time.perf_counter() - start

    times = []
    for scene in scenes:
        glb = str(folder / "scene.glb")
        maxkit.convert(scene, glb)
        own = min(seconds(bpy.ops.import_scene.maxkit, scene) for _ in range(RUNS))
        theirs = min(seconds(bpy.ops.import_scene.gltf, glb) for _ in range(RUNS))
        print(f"{Path(scene).name}: {own * 1e3:.0f} ms against {theirs * 1e3:.0f} ms")
        times.append((own, theirs))
    return times


def main(extension: str, *scenes: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        times = compare(extension, scenes, Path(folder))
    own, theirs = (sum(side) for side in zip(*times, strict=True))
    ratios = [own / theirs for own, theirs in times]
    print(f"in all: {own / theirs:.2f} times the time")
    print(f"each: {statistics.median(ratios):.2f} in the median, and {max(ratios):.2f} at worst")
    print(f"slower in {sum(ratio > 1 for ratio in ratios)} of {len(ratios)} scenes")


if __name__ == "__main__":
    main(*sys.argv[1:])
