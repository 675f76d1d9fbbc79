"""Compares Blender's evaluated vertices with the package's."""

import re
from collections import defaultdict

import bpy
import numpy as np
from mathutils.kdtree import KDTree


def evaluated_points(body):
    evaluated = body.evaluated_get(bpy.context.evaluated_depsgraph_get())
    points = np.empty(3 * len(evaluated.data.vertices), np.float32)
    evaluated.data.vertices.foreach_get("co", points)
    world = np.array(evaluated.matrix_world)
    return points.reshape(-1, 3) @ world[:3, :3].T + world[:3, 3]


def distance(body, ours):
    """As a share of the mesh's size, or of its distance from the origin if that is larger."""
    theirs = evaluated_points(body)
    if len(theirs) != len(ours):
        return np.inf
    size = max(np.ptp(ours, axis=0).max(), np.abs(ours).max() / 10, 1e-9)
    if not any(it.type == "SUBSURF" for it in body.modifiers):
        return np.abs(theirs - ours).max() / size
    # Blender numbers the new vertices in another order.
    tree = KDTree(len(theirs))
    for index, point in enumerate(theirs.tolist()):
        tree.insert(point, index)
    tree.balance()
    return max(tree.find(point)[2] for point in ours[:: 1 + len(ours) // 3000].tolist()) / size


def stem(name):
    return re.sub(r"( \(object\))?(\.\d+)*$", "", name)


def differences(scene, frame, scale=1.0):
    """The name of each node that has faces, with its distance from its nearest namesake."""
    bpy.context.scene.frame_set(frame)
    scene.frame = frame
    bodies = defaultdict(list)
    for body in bpy.context.scene.objects:
        if body.type == "MESH":
            bodies[stem(body.name)].append(body)
    for node in scene.nodes:
        mesh = node.mesh(world=True)
        is_guide = mesh and node.object and node.object.class_name == "Bone" and not node.modifiers
        if mesh and len(mesh.polygon_sizes) > 0 and not is_guide:
            ours = mesh.positions.astype(np.float64) * (scene.metres_per_unit or 1) * scale
            found = (distance(body, ours) for body in bodies[stem(node.name or "Unnamed")])
            yield node.name, min(found, default=np.inf)
