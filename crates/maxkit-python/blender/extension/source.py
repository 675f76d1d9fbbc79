"""A file that has been read and baked. The other modules build Blender's data from it."""

from dataclasses import dataclass
from pathlib import Path

import maxkit
from maxkit import _native

NodeIndex = int
"""A place in `Source.nodes`."""
MeshIndex = int
"""A place in `Source.meshes`."""


@dataclass(frozen=True)
class Settings:
    scale: float
    live_subdivision: bool
    use_timeline: bool
    read_options: maxkit.ReadOptions


class Source:
    """The extension ships with its own wheel, so it may use the package's native half."""

    def __init__(self, path: Path, settings: Settings, metres_per_unit: float) -> None:
        self.name = path.stem
        self.scene = scene = maxkit.Scene(undo_steps=0)
        scene.merge(path, **settings.read_options)
        document = scene._document
        # The collections do this hiding, so that showing one brings its objects back.
        self.hidden_layers = {layer for layer in scene.layers if layer.hidden}
        for layer in self.hidden_layers:
            layer.hidden = False
        lifted = _native.lift_subdivisions(document) if settings.live_subdivision else []
        self.subdivisions = {maxkit.Node(document, node): steps for node, steps in lifted}

        self.baked = baked = _native.Baked(document, metres_per_unit, {})
        self.scale = baked.scale()
        self.units_per_metre = 1 / metres_per_unit
        self.nodes, self.objects, self.clips = baked.nodes(), baked.objects(), baked.clips()
        self.problems = scene.problems + [maxkit.Problem(*it) for it in baked.problems()]
        self.meshes: dict[MeshIndex, _native.MeshFields] = {}
        for shown in self.objects:
            if shown["mesh"] is not None and shown["mesh"] not in self.meshes:
                is_cage = self.node(shown["node"]) in self.subdivisions
                self.meshes[shown["mesh"]] = baked.mesh(document, shown["mesh"], is_cage)

    def node(self, index: NodeIndex) -> maxkit.Node:
        """The scene's node that a baked one stands for, or helps."""
        return maxkit.Node(self.scene._document, self.nodes[index]["source"])

    def ancestors(self, index: NodeIndex) -> list[NodeIndex]:
        """From the parent up to the root."""
        found = []
        while (parent := self.nodes[index]["parent"]) is not None:
            found.append(index := parent)
        return found

    def warn(self, kind: "maxkit._errors.ProblemKind", node: maxkit.Node, text: str) -> None:
        self.problems.append(maxkit.Problem(kind, f'node "{node.name}" {text}', node.name))


def plain_name(name: str, fallback: str = "Unnamed") -> str:
    """Blender's texts end at a NUL."""
    return name.replace("\0", "\ufffd") or fallback
