#!/usr/bin/env python3
"""Time maxkit writing an FBX of 1.3 million triangles beside Blender's exporter.

    cargo build --release -p maxkit-benches --bins
    VENV/bin/python benches/compare_fbx.py --large-fbx target/release/large-fbx

The Python must have the `bpy` package. Each side writes the same mesh, with normals and UVs, from
its own scene in memory to a file. The best of three runs counts.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import bpy  # type: ignore[import-not-found, import-untyped, unused-ignore]

RUNS = 3
TARGET = 10


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--large-fbx", type=Path, required=True, help="the benches' binary")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = Path(folder, "maxkit.fbx"), Path(folder, "blender.fbx")
        own = min(float(subprocess.check_output([args.large_fbx, ours])) for _ in range(RUNS))
        polygons = load(ours)
        other = min(export(theirs) for _ in range(RUNS))
        if load(theirs) != polygons:
            sys.exit("the two files have different numbers of polygons")
        print(f"| write an FBX of {polygons:,} triangles | time | file |\n|---|---|---|")
        print(f"| maxkit | {own:.2f} s | {ours.stat().st_size / 1e6:.0f} MB |")
        print(f"| Blender {bpy.app.version_string} | {other:.2f} s | {theirs.stat().st_size / 1e6:.0f} MB |")
        print(f"\nmaxkit is {other / own:.1f} times as fast, and the target is {TARGET}.")


def load(path: Path) -> int:
    """Makes the file Blender's scene, and returns its number of polygons."""
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.wm.fbx_import(filepath=str(path))
    return sum(len(mesh.polygons) for mesh in bpy.data.meshes)


def export(path: Path) -> float:
    start = time.perf_counter()
    bpy.ops.export_scene.fbx(filepath=str(path), bake_anim=False)
    return time.perf_counter() - start


if __name__ == "__main__":
    main()
