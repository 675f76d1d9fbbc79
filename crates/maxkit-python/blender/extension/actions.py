"""Keys, as one action for each clip."""

from collections.abc import Sequence

import bpy
import numpy as np
from numpy.typing import ArrayLike

from .source import plain_name

INTERPOLATIONS = {"step": 0, "linear": 1}


class Action:
    """The action is made when it gets its first keys. Each object has a slot in it."""

    def __init__(self, name: str, frame_rate: float, is_playing: bool) -> None:
        self._name, self._frame_rate, self._is_playing = plain_name(name), frame_rate, is_playing
        self._action: bpy.types.Action | None = None
        self._bags: dict[bpy.types.ID, bpy.types.ActionChannelbag] = {}

    def add_keys(
        self,
        owner: bpy.types.ID,
        path: str,
        seconds: ArrayLike,
        values: ArrayLike,
        interpolation: str = "linear",
    ) -> None:
        """`values` has a row for each time, and a column for each part of the property."""
        rows = np.asarray(values)
        if path.endswith("rotation_quaternion"):
            # Blender blends the four numbers one by one, so neighbours must not be opposites.
            flips = np.cumsum(np.sum(rows[1:] * rows[:-1], axis=1) < 0) % 2
            rows = np.vstack([rows[:1], rows[1:] * (1 - 2 * flips)[:, None]])
        keys = np.empty((len(rows), 2), np.float32)
        keys[:, 0] = np.asarray(seconds) * self._frame_rate
        kinds: Sequence[int] = [INTERPOLATIONS[interpolation]] * len(rows)
        curves = self._bag(owner).fcurves
        for index, column in enumerate(rows.T):
            keys[:, 1] = column
            points = curves.new(path, index=index).keyframe_points
            points.add(len(keys))
            points.foreach_set("co", keys.ravel())
            points.foreach_set("interpolation", kinds)
            # A full update would merge the two keys of a jump.
            points.handles_recalc()

    def _bag(self, owner: bpy.types.ID) -> bpy.types.ActionChannelbag:
        if self._action is None:
            self._action = bpy.data.actions.new(self._name)
            self._action.use_fake_user = not self._is_playing
            self._action.layers.new("Layer").strips.new(type="KEYFRAME")
        if owner not in self._bags:
            slot = self._action.slots.new(owner.id_type, owner.name)
            self._bags[owner] = self._action.layers[0].strips[0].channelbag(slot, ensure=True)
            if self._is_playing:
                animation = owner.animation_data_create()
                animation.action, animation.action_slot = self._action, slot
        return self._bags[owner]
