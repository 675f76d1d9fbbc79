"""The steps of importing one file."""

import math
from pathlib import Path

import bpy
import maxkit
from maxkit import _native

from .actions import Action
from .armatures import Armature
from .matrices import from_quaternions
from .objects import Objects, set_weight_range
from .organisation import Collections
from .skeletons import find_skeletons
from .source import Settings, Source


def import_file(context: bpy.types.Context, path: Path, settings: Settings) -> list[maxkit.Problem]:
    """Add a file to the active collection. A file that is refused has changed nothing."""
    scene = context.scene
    file = Source(path, settings, scene.unit_settings.scale_length / settings.scale)
    if settings.use_timeline:
        _adopt_timeline(scene, file)
    collections = Collections(context, file)
    armatures = [Armature(context, file, it, collections.top) for it in find_skeletons(file)]
    objects = Objects(file, collections, armatures)
    objects.add_all()

    frame_rate = scene.render.fps / scene.render.fps_base
    actions = [
        Action(name or file.name, frame_rate, is_playing=number == 0)
        for number, (name, _) in enumerate(file.clips)
    ]
    for action, (_, channels) in zip(actions, file.clips, strict=True):
        _add_keys(action, channels, objects)
    for armature in armatures:
        if armature.is_keyed:
            armature.add_keys(actions)
        else:
            armature.follow(objects.stand_ins)

    collections.hide(objects.hidden)
    if scene.camera is None:
        scene.camera = next((it for it in objects.stand_ins.values() if it.type == "CAMERA"), None)
    return list(dict.fromkeys(file.problems))


def _adopt_timeline(scene: bpy.types.Scene, file: Source) -> None:
    rate, span = file.scene.frame_rate, file.scene.time_range
    if span is None and not file.clips:
        return
    scene.render.fps = min(max(round(rate), 1), 32_767)
    scene.render.fps_base = scene.render.fps / rate
    times = [float(it["times"][end]) for _, keys in file.clips for it in keys for end in (0, -1)]
    start, end = span or (min(times, default=0), max(times, default=0))
    frames = (math.floor(start * rate + 0.001), math.ceil(end * rate - 0.001))
    scene.frame_start, scene.frame_end = (min(max(it, 0), 1_000_000) for it in frames)
    scene.frame_current = scene.frame_start


def _add_keys(action: Action, channels: "list[_native.ChannelFields]", objects: Objects) -> None:
    keyed_shapes = set()
    for channel in channels:
        node, times, values = channel["node"], channel["times"], channel["values"]
        interpolation = channel["interpolation"]
        if channel["property"] == "weights":
            shapes = objects.bodies[node].data.shape_keys
            # Instances share their shape keys.
            if shapes not in keyed_shapes:
                keyed_shapes.add(shapes)
                for key, weights in zip(shapes.key_blocks[1:], values.T, strict=True):
                    set_weight_range(key, weights.min(), weights.max())
                    path = key.path_from_id("value")
                    action.add_keys(shapes, path, times, weights[:, None], interpolation)
        elif node in objects.placed:
            is_rotation = channel["property"] == "rotation"
            path = {"position": "location", "rotation": "rotation_quaternion", "scale": "scale"}[
                channel["property"]
            ]
            rows = from_quaternions(values) if is_rotation else values
            action.add_keys(objects.placed[node], path, times, rows, interpolation)
