"""Armatures, whose bones follow the joints of skins."""

import bpy
import numpy as np
from mathutils import Matrix
from maxkit import _native

from .actions import Action
from .matrices import Doubles, decompose, from_rows, is_invertible
from .organisation import copy_properties
from .skeletons import Joint, Skeleton, bind_transform, rest_bones
from .source import NodeIndex, Source, plain_name

POSE_PROPERTIES = ("location", "rotation_quaternion", "scale")

Pose = tuple[Doubles, Doubles, Doubles]
"""The values of those properties, by time and bone."""


class Armature:
    """It stands at the origin, and its rest pose is the one that the skins were bound in.

    Bones take the place of the joints, and get their keys. But a pose cannot hold shear or be
    flat, so if one is, the joints stay as empties, and the bones follow them by constraints.
    """

    def __init__(
        self,
        context: bpy.types.Context,
        file: Source,
        skeleton: Skeleton,
        collection: bpy.types.Collection,
    ) -> None:
        self._file, self._collection, self.meshes = file, collection, skeleton.meshes
        chains = {it: [] if it is None else file.ancestors(it) for it in skeleton.inverse_binds}
        self._joints = sorted(chains, key=lambda it: (len(chains[it]), it is None, it))
        self._bone_of = {joint: bone for bone, joint in enumerate(self._joints)}
        self._parents = [
            next((self._bone_of[it] for it in chains[joint] if it in chains), None)
            for joint in self._joints
        ]
        self._movers = {*chains, *(it for chain in chains.values() for it in chain)}
        inverse_binds = np.array([skeleton.inverse_binds[joint] for joint in self._joints])
        self._add_bones(context, *rest_bones(np.linalg.pinv(inverse_binds), self._parents))
        bones = self.object.data.bones
        self._rests = np.array([bones[name].matrix_local for name in self._names], np.float64)
        self._offsets: Doubles = inverse_binds @ self._rests
        self._times = [self._key_times(channels) for _, channels in file.clips]
        poses = [self._pose(None, np.zeros(1))]
        poses += [self._pose(clip, times) for clip, times in enumerate(self._times)]
        self._poses = [pose for pose in poses if pose is not None]
        self.is_keyed = len(self._poses) == len(poses) and is_invertible(self._offsets)

    @property
    def joints(self) -> list[NodeIndex]:
        return [joint for joint in self._joints if joint is not None]

    def adopt(self, child: bpy.types.Object, joint: NodeIndex) -> None:
        """Parent an object to a bone, as if that were the joint."""
        bone = self._bone_of[joint]
        child.parent, child.parent_type, child.parent_bone = self.object, "BONE", self._names[bone]
        to_head = Matrix.Translation((0, -self.object.data.bones[self._names[bone]].length, 0))
        child.matrix_parent_inverse = to_head @ Matrix(np.linalg.inv(self._offsets[bone]))

    def deform(self, body: bpy.types.Object, skin: "_native.SkinFields") -> None:
        body.parent, bound = self.object, bind_transform(skin)
        if decompose(bound) is None:
            body.matrix_parent_inverse = Matrix(bound)
        else:
            body.matrix_basis = Matrix(bound)
        body.modifiers.new("Armature", "ARMATURE").object = self.object
        # The groups belong to the mesh, which an instance may have filled.
        if len(body.vertex_groups) > 0:
            return
        groups = [body.vertex_groups.new(name=self._name_of(joint)) for joint in skin["joints"]]
        order = np.lexsort((skin["weights"], skin["bones"]))
        bones, weights = skin["bones"][order], skin["weights"][order]
        starts = np.flatnonzero(np.r_[True, (np.diff(bones) != 0) | (np.diff(weights) != 0)])
        vertices, ends = skin["vertices"][order].tolist(), [*starts[1:].tolist(), len(order)]
        runs = zip(
            starts.tolist(), ends, bones[starts].tolist(), weights[starts].tolist(), strict=True
        )
        for start, end, bone, weight in runs:
            groups[bone].add(vertices[start:end], weight, "ADD")

    def add_keys(self, actions: list[Action]) -> None:
        at_rest, *clips = self._poses
        for bone, (name, joint) in enumerate(zip(self._names, self._joints, strict=True)):
            posed = self.object.pose.bones[name]
            if joint is not None:
                copy_properties(self._file.node(joint), posed)
            for part, attribute in enumerate(POSE_PROPERTIES):
                rest = at_rest[part][0, bone]
                setattr(posed, attribute, rest)
                values = [pose[part][:, bone] for pose in clips]
                # One clip must undo what another does.
                if any(np.abs(it - rest).max(initial=0) > 1e-6 for it in values):
                    for action, times, own in zip(actions, self._times, values, strict=True):
                        action.add_keys(self.object, posed.path_from_id(attribute), times, own)

    def follow(self, objects: dict[NodeIndex, bpy.types.Object]) -> None:
        for name, joint, offset in zip(self._names, self._joints, self._offsets, strict=True):
            target = bpy.data.objects.new(f"{name} (bone)", None)
            target.empty_display_size = 0.0001
            target.parent = self.object if joint is None else objects[joint]
            target.matrix_parent_inverse = Matrix(offset)
            self._collection.objects.link(target)
            self.object.pose.bones[name].constraints.new("COPY_TRANSFORMS").target = target

    def _name_of(self, joint: Joint) -> str:
        return self._names[self._bone_of[joint]]

    def _add_bones(self, context: bpy.types.Context, matrices: Doubles, lengths: Doubles) -> None:
        self.object = bpy.data.objects.new("Armature", bpy.data.armatures.new("Armature"))
        self.object.show_in_front = True
        self._collection.objects.link(self.object)
        context.view_layer.objects.active = self.object
        bpy.ops.object.mode_set(mode="EDIT")
        bones: list[bpy.types.EditBone] = []
        for index, (joint, parent) in enumerate(zip(self._joints, self._parents, strict=True)):
            name = "Still" if joint is None else self._file.nodes[joint]["name"]
            bone = self.object.data.edit_bones.new(plain_name(name, "Bone"))
            bone.tail = (0, lengths[index], 0)
            bone.matrix = Matrix(matrices[index])
            bone.parent = None if parent is None else bones[parent]
            bones.append(bone)
        self._names: list[str] = [bone.name for bone in bones]
        bpy.ops.object.mode_set(mode="OBJECT")

    def _key_times(self, channels: "list[_native.ChannelFields]") -> Doubles:
        """Every frame, and what lies between frames unless that would swamp them."""
        own = [it["times"] for it in channels if it["node"] in self._movers]
        times = np.unique(np.concatenate(own)) if own else np.zeros(1)
        frames = times * self._file.scene.frame_rate
        is_kept = np.abs(frames - np.round(frames)) < 1e-4
        is_kept[[0, -1]] = True
        return times if len(times) <= 4 * is_kept.sum() else times[is_kept]

    def _pose(self, clip: int | None, times: Doubles) -> Pose | None:
        worlds = np.tile(np.eye(4), (len(times), len(self._joints), 1, 1))
        rows = self._file.baked.world_transforms(self.joints, clip, times.tolist())
        moving = [self._bone_of[joint] for joint in self.joints]
        worlds[:, moving] = from_rows(rows.reshape(len(times), len(moving), 4, 3))
        posed = worlds @ self._offsets
        if not np.isfinite(posed).all() or not is_invertible(posed):
            return None
        deformations = posed @ np.linalg.inv(self._rests)
        unposed = np.broadcast_to(self._rests, posed.shape).copy()
        for bone, parent in enumerate(self._parents):
            if parent is not None:
                unposed[:, bone] = deformations[:, parent] @ self._rests[bone]
        return decompose(np.linalg.inv(unposed) @ posed)
