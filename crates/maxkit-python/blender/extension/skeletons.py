"""Which skins share an armature, and where its bones rest."""

from dataclasses import dataclass, field

import numpy as np
from maxkit import _native

from .matrices import Doubles, from_rows, is_invertible
from .source import MeshIndex, NodeIndex, Source

Joint = NodeIndex | None
"""`None` stands still, and holds the vertices that no bone moves."""


@dataclass
class Skeleton:
    roots: set[NodeIndex]
    """The tops of the hierarchies that its joints are in."""
    inverse_binds: dict[Joint, Doubles]
    """From the world into each joint's space, when the skins were bound."""
    meshes: list[MeshIndex] = field(default_factory=list)

    def suits(self, other: "Skeleton") -> bool:
        def agree(joint: Joint) -> bool:
            own, theirs = self.inverse_binds[joint], other.inverse_binds[joint]
            return bool((np.abs(own - theirs) <= 2e-5 * np.abs(own).max(axis=0)).all())

        shared = self.inverse_binds.keys() & other.inverse_binds.keys()
        return bool(self.roots & other.roots) and all(map(agree, shared))


def bind_transform(skin: "_native.SkinFields") -> Doubles:
    matrix = from_rows(skin["bind_transform"])
    return matrix if is_invertible(matrix) else np.eye(4)


def find_skeletons(file: Source) -> list[Skeleton]:
    """Skins of one hierarchy share a skeleton, unless they were bound in different poses."""
    skeletons: list[Skeleton] = []
    for index, mesh in file.meshes.items():
        if (skin := mesh["skin"]) is None:
            continue
        inverse_binds = from_rows(skin["inverse_binds"]) @ np.linalg.inv(bind_transform(skin))
        roots = {[it, *file.ancestors(it)][-1] for it in skin["joints"] if it is not None}
        own = Skeleton(roots, dict(zip(skin["joints"], inverse_binds, strict=True)), [index])
        if shared := next((it for it in skeletons if it.suits(own)), None):
            shared.roots |= own.roots
            shared.inverse_binds = own.inverse_binds | shared.inverse_binds
            shared.meshes.append(index)
        else:
            skeletons.append(own)
    return skeletons


def rest_bones(binds: Doubles, parents: list[int | None]) -> tuple[Doubles, Doubles]:
    """Each bone's matrix and length. Parents come first.

    A bone keeps its joint's axes, renamed so that Y is the one that points to its first child.
    """
    heads = binds[:, :3, 3]
    shortest = max(float(np.ptp(heads, axis=0).max()) * 0.02, 0.001)
    children = {parent: child for child, parent in reversed(list(enumerate(parents)))}
    matrices = np.tile(np.eye(4), (len(binds), 1, 1))
    lengths, ways = np.full(len(binds), 5 * shortest), np.tile([1.0, 0, 0], (len(binds), 1))
    for bone, parent in enumerate(parents):
        left, _, right = np.linalg.svd(binds[bone, :3, :3])
        axes = left @ right
        if parent is not None:
            lengths[bone], ways[bone] = max(lengths[parent] / 2, shortest), ways[parent]
        if bone in children:
            way = (heads[children[bone]] - heads[bone]) @ axes
            if (length := np.linalg.norm(way)) > shortest:
                lengths[bone], ways[bone] = length, way
        along = int(np.abs(ways[bone]).argmax())
        y, z = axes[:, along] * np.sign(ways[bone, along]), axes[:, (along + 1) % 3]
        matrices[bone, :3] = np.column_stack([np.cross(y, z), y, z, heads[bone]])
    return matrices, lengths
