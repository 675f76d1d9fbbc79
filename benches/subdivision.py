#!/usr/bin/env python3
"""Time two Catmull-Clark steps of 100,000 quads with UVs, in maxkit and in Blender.

    cargo build --release -p maxkit-benches --bin subdivided-ring
    taskset -c 0 VENV/bin/python benches/subdivision.py target/release/subdivided-ring

The Python must have the `bpy` package. Blender's Subdivision Surface runs without the limit
surface, and `taskset` holds it to one core. Each time is the best of several.
"""

import json
import subprocess
import sys
import time

import bpy

RUNS = 3


def main(program: str) -> None:
    ours = json.loads(subprocess.check_output([program]))
    bpy.ops.wm.read_factory_settings(use_empty=True)
    mesh = bpy.data.meshes.new("ring")
    mesh.from_pydata(ours["points"], [], ours["quads"])
    mesh.uv_layers.new().data.foreach_set("uv", ours["uvs"])
    ring = bpy.data.objects.new("ring", mesh)
    bpy.context.scene.collection.objects.link(ring)

    times = []
    for _ in range(RUNS):
        ring.modifiers.clear()
        graph = bpy.context.evaluated_depsgraph_get()
        modifier = ring.modifiers.new("subdivision", "SUBSURF")
        modifier.levels, modifier.use_limit_surface = 2, False
        start = time.perf_counter()
        graph.update()
        faces = len(ring.evaluated_get(graph).data.polygons)
        times.append(time.perf_counter() - start)
        if faces != 16 * len(ours["quads"]):
            sys.exit("Blender made the wrong number of faces")

    own, theirs = ours["seconds"], min(times)
    print(f"| work | maxkit | Blender {bpy.app.version_string} | times as fast |\n|---|---|---|---|")
    print(f"| two steps with UVs | {own * 1e3:.0f} ms | {theirs * 1e3:.0f} ms | {theirs / own:.1f} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
