#!/usr/bin/env python3
"""Time maxkit beside Blender and assimp on a model of 1.3 million triangles.

    cargo build --release -p maxkit-cli -p maxkit-benches --bins
    python3 benches/compare.py --maxkit target/release/maxkit \\
        --large-model target/release/large-model \\
        --blender-python VENV/bin/python --assimp assimp

The Python given for Blender must have the `bpy` package. A peer that is not given is left out.
Each whole conversion runs once; each projection alone is the best of several. Unix only.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

IN_BLENDER = "--in-blender"
PROJECTION_RUNS = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--maxkit", type=Path, required=True, help="the maxkit command")
    parser.add_argument("--large-model", type=Path, required=True, help="the benches' binary")
    parser.add_argument("--blender-python", type=Path, help="a Python that has bpy")
    parser.add_argument("--assimp", type=Path, help="the assimp command")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        model, output = Path(folder, "model.obj"), Path(folder, "output.obj")
        ours = json.loads(subprocess.check_output([args.large_model, model]))
        faces = count_faces(model)
        print(f"The model has {faces:,} triangles in {model.stat().st_size / 1e6:.0f} MB.\n")

        def check_output() -> None:
            if count_faces(output) != faces:
                sys.exit("a program wrote the wrong number of faces")
            output.unlink()

        job = [args.maxkit, "map", model, "--type", "spherical", "-o", output]
        own = measure(job)
        check_output()
        print("| OBJ to OBJ | time | against maxkit | peak memory | against the file |")
        print("|---|---|---|---|---|")

        def report(work: str, cost: Cost) -> None:
            print(
                f"| {work} | {cost.seconds:.2f} s | {cost.seconds / own.seconds:.1f}× "
                f"| {cost.peak_bytes / 1e6:.0f} MB | {cost.peak_bytes / model.stat().st_size:.2f}× |",
                flush=True,
            )

        report("maxkit map, spherical", own)
        blender = None
        if args.blender_python:
            results = Path(folder, "blender.json")
            measure([args.blender_python, __file__, IN_BLENDER, model, output, results])
            check_output()
            blender = json.loads(results.read_text())
            report(f"Blender {blender['version']}: import, project, export", Cost(*blender["whole"]))
        if args.assimp:
            report("assimp export, without mapping", measure([args.assimp, "export", model, output]))
            check_output()

        size = model.stat().st_size
        subprocess.check_output([args.large_model, model, "10"])
        faces = count_faces(model)
        larger = measure(job)
        check_output()
        print(
            f"\nWith ten times the triangles, in {model.stat().st_size / size:.1f} times the bytes, "
            f"maxkit takes {larger.seconds / own.seconds:.1f} times the time "
            f"and {larger.peak_bytes / own.peak_bytes:.1f} times the memory."
        )

    if blender:
        print("\n| projection alone | maxkit | Blender | times as fast |\n|---|---|---|---|")
        for name, seconds in ours.items():
            theirs = blender[name]
            print(f"| {name} | {seconds * 1e3:.0f} ms | {theirs * 1e3:.0f} ms | {theirs / seconds:.1f} |")


def measure(command: list[str | Path]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return Cost(time.perf_counter() - start, peak_bytes(usage))


def peak_bytes(usage: resource.struct_rusage) -> int:
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def count_faces(path: Path) -> int:
    with path.open("rb") as lines:
        return sum(line.startswith(b"f ") for line in lines)


def in_blender(model: str, output: str, results: str) -> None:
    """Blender's side. Starting Blender is not part of any time."""
    import bpy

    projections = {
        "spherical": lambda: bpy.ops.uv.sphere_project(direction="ALIGN_TO_OBJECT"),
        "cylindrical": lambda: bpy.ops.uv.cylinder_project(direction="ALIGN_TO_OBJECT"),
        "box": bpy.ops.uv.cube_project,
        "box again": bpy.ops.uv.cube_project,
    }
    bpy.ops.wm.read_factory_settings(use_empty=True)

    start = time.perf_counter()
    bpy.ops.wm.obj_import(filepath=model)
    bpy.context.view_layer.objects.active = bpy.context.scene.objects[0]
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.mesh.select_all(action="SELECT")
    projections["spherical"]()
    bpy.ops.object.mode_set(mode="OBJECT")
    bpy.ops.wm.obj_export(filepath=output, export_materials=False)
    whole = [time.perf_counter() - start, peak_bytes(resource.getrusage(resource.RUSAGE_SELF))]

    figures = {"version": bpy.app.version_string, "whole": whole}
    bpy.ops.object.mode_set(mode="EDIT")
    for name, project in projections.items():
        times = []
        for _ in range(PROJECTION_RUNS):
            start = time.perf_counter()
            project()
            times.append(time.perf_counter() - start)
        figures[name] = min(times)
    Path(results).write_text(json.dumps(figures))


if __name__ == "__main__":
    if sys.argv[1:2] == [IN_BLENDER]:
        in_blender(*sys.argv[2:])
    else:
        main()
