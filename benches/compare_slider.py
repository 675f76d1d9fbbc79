#!/usr/bin/env python3
"""Time a move of a Bend's slider above 1,000,000 subdivided faces, in maxkit and in Blender.

    cargo build --release -p maxkit-benches --bin slider
    taskset -c 0 VENV/bin/python benches/compare_slider.py target/release/slider

The Python must have the `bpy` package. maxkit's time includes the normals and a viewport's
buffers. Blender's is only the update of its stack, without the limit surface. Each is the best
of several.
"""

import json
import subprocess
import sys
import time

import bpy

RUNS = 5


def main(program: str) -> None:
    ours = json.loads(subprocess.check_output([program]))
    bpy.ops.wm.read_factory_settings(use_empty=True)
    mesh = bpy.data.meshes.new("ring")
    mesh.from_pydata(ours["points"], [], ours["quads"])
    mesh.uv_layers.new().data.foreach_set("uv", ours["uvs"])
    ring = bpy.data.objects.new("ring", mesh)
    bpy.context.scene.collection.objects.link(ring)
    smooth = ring.modifiers.new("subdivision", "SUBSURF")
    smooth.levels, smooth.use_limit_surface = 2, False
    bend = ring.modifiers.new("bend", "SIMPLE_DEFORM")
    bend.deform_method = "BEND"
    graph = bpy.context.evaluated_depsgraph_get()

    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        bend.angle += 0.05
        graph.update()
        faces = len(ring.evaluated_get(graph).data.polygons)
        times.append(time.perf_counter() - start)
        if faces != 16 * len(ours["quads"]):
            sys.exit("Blender made the wrong number of faces")

    own, theirs = ours["seconds"], min(times)
    print(f"maxkit: {own * 1e3:.0f} ms")
    print(f"Blender {bpy.app.version_string}: {theirs * 1e3:.0f} ms")
    print(f"{theirs / own:.1f} times as fast")


if __name__ == "__main__":
    main(*sys.argv[1:])
