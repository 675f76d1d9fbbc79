#!/usr/bin/env python3
"""Has Blender import the FBX that maxkit makes of each model, and compares it with maxkit's OBJ.

    VENV/bin/python crates/maxkit-fbx/tests/blender.py --maxkit target/release/maxkit MODEL...

The Python must have the `bpy` package. Polygons and posed vertices are compared at each time, with
the first animation playing. It exits with 1 if a model differs.
"""

import argparse
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import bpy  # type: ignore[import-not-found, import-untyped, unused-ignore]
from mathutils import Vector, kdtree  # type: ignore[import-not-found]

TOLERANCE = 0.003  # A share of the bounds' diagonal.

Point = tuple[float, float, float]


@dataclass(frozen=True)
class Shape:
    polygons: int
    points: list[Point]

    def normalised(self) -> list[Point]:
        """OBJ has no unit, so shapes are compared at a diagonal of 1."""
        scale = 1 / Vector([max(axis) - min(axis) for axis in zip(*self.points)]).length
        return [(x * scale, y * scale, z * scale) for x, y, z in self.points]


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--maxkit", type=Path, required=True, help="the maxkit command")
    parser.add_argument("--times", type=float, nargs="+", default=[0, 0.5, 1], help="in seconds")
    parser.add_argument("--pictures", type=Path, help="a folder for a picture of each model")
    parser.add_argument("models", type=Path, nargs="+")
    args = parser.parse_args()

    faults = 0
    with tempfile.TemporaryDirectory() as folder:
        fbx, obj = Path(folder, "model.fbx"), Path(folder, "model.obj")
        for model in args.models:
            convert = [args.maxkit, "convert", "--quiet", model, "-o"]
            subprocess.run([*convert, fbx], check=True)
            load(fbx)
            for seconds in args.times:
                subprocess.run([*convert, obj, "--time", str(seconds)], check=True)
                theirs = posed(seconds)
                fault = difference(read_obj(obj), theirs)
                faults += fault is not None
                print(f"{model.name} at {seconds} s: {fault or 'the same'}", flush=True)
            if args.pictures:
                render(theirs, args.pictures / f"{model.stem}.png")
    sys.exit(faults > 0)


def load(fbx: Path) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.wm.fbx_import(filepath=str(fbx), anim_offset=0, validate_meshes=False)


def posed(seconds: float) -> Shape:
    scene = bpy.context.scene
    whole, part = divmod(seconds * scene.render.fps / scene.render.fps_base, 1)
    scene.frame_set(int(whole), subframe=part)
    polygons, points = 0, list[Point]()
    for original in scene.objects:
        if original.type == "MESH":
            # Blender evaluates only what it shows.
            original.hide_viewport = False
            evaluated = original.evaluated_get(bpy.context.evaluated_depsgraph_get())
            mesh = evaluated.data
            polygons += len(mesh.polygons)
            used = {loop.vertex_index for loop in mesh.loops}
            points += [(evaluated.matrix_world @ mesh.vertices[at].co).to_tuple() for at in used]
    return Shape(polygons, points)


def read_obj(path: Path) -> Shape:
    polygons, points, used = 0, list[Point](), set[int]()
    for word, *rest in filter(None, map(bytes.split, path.read_bytes().splitlines())):
        if word == b"v":
            x, y, z = map(float, rest[:3])
            points.append((x, -z, y))
        elif word == b"f":
            polygons += 1
            used.update(int(corner.split(b"/")[0]) - 1 for corner in rest)
    return Shape(polygons, [points[at] for at in used])


def difference(ours: Shape, theirs: Shape) -> str | None:
    if ours.polygons != theirs.polygons:
        return f"{theirs.polygons} polygons, not {ours.polygons}"
    own, other = ours.normalised(), theirs.normalised()
    distance = max(farthest(own, other), farthest(other, own))
    return f"a vertex is off by {distance:.1%}" if distance > TOLERANCE else None


def farthest(points: list[Point], others: list[Point]) -> float:
    tree = kdtree.KDTree(len(others))
    for index, point in enumerate(others):
        tree.insert(point, index)
    tree.balance()
    return max(float(tree.find(point)[2]) for point in points)


def render(shape: Shape, path: Path) -> None:
    """Through the file's camera if it has one, and otherwise from the front."""
    scene = bpy.context.scene
    scene.camera = next((it for it in scene.objects if it.type == "CAMERA"), None)
    if scene.camera is None:
        least, greatest = (Vector(map(end, zip(*shape.points))) for end in (min, max))
        back = Vector((0.7, -1.3, 0.6)) * (greatest - least).length
        bpy.ops.object.camera_add(location=(least + greatest) / 2 + back)
        scene.camera = bpy.context.object
        scene.camera.rotation_euler = back.to_track_quat("Z", "Y").to_euler()
        scene.camera.data.clip_start, scene.camera.data.clip_end = back.length / 100, back.length * 3
    bpy.ops.object.light_add(type="SUN", rotation=(0.9, 0, -0.4))
    bpy.context.object.data.energy = 2
    scene.world = bpy.data.worlds.new("Sky")
    scene.world.node_tree.nodes["Background"].inputs["Color"].default_value = (0.5, 0.55, 0.6, 1)
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 16, False
    scene.render.resolution_x, scene.render.resolution_y = 400, 300
    scene.render.filepath = str(path.resolve())
    bpy.ops.render.render(write_still=True)


if __name__ == "__main__":
    main()
