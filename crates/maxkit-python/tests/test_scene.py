import math
import pickle
import random

import maxkit
import numpy as np
import pytest


def size(node, time=None):
    return np.ptp(node.mesh(time, world=True).positions, axis=0).tolist()


def test_parameters_are_attributes(box):
    assert size(box) == [4, 2, 6]
    box.object.height = np.float32(10)
    assert size(box) == [4, 2, 10] and "height_segments" in dir(box.object)
    assert box.object.parameters["height"].kind == "length"
    box.transform = np.array([[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 2, 3]])
    assert (box.position, box.scale) == ((1, 2, 3), (2, 2, 2))
    matrix = box.object_transform()
    assert (box.mesh().positions @ matrix[:3] + matrix[3] == box.mesh(world=True).positions).all()


def test_mistakes_name_their_cause_and_change_nothing(scene, box):
    with pytest.raises(AttributeError, match="it has height"):
        box.object.hieght = 1
    with pytest.raises(TypeError, match="height"):
        box.object.height = "tall"
    with pytest.raises(ValueError, match="height"):
        box.object.height = math.nan
    with pytest.raises(ValueError, match="did you mean 'Sphere'"):
        scene.add("Spere")
    with pytest.raises(TypeError, match="radius"):
        scene.add("Sphere", radios=1)
    with pytest.raises(maxkit.SceneError):
        box.parent = box
    with pytest.raises(maxkit.DeletedError, match="another scene"):
        box.parent = maxkit.Scene().add(None)
    with pytest.raises(KeyError, match="Nobody"):
        scene.node("Nobody")
    assert (scene.undo(), scene.undo(), scene.nodes) == ("Add Box", None, [])


@pytest.mark.parametrize("described", maxkit.classes(), ids=lambda it: it.name)
def test_every_class_is_added_by_name_and_takes_its_own_values(scene, box, described):
    if described.role == "modifier":
        added = box.add_modifier(described.name.lower())
    else:
        added = scene.add(described.name).object
    assert tuple(added.parameters.values()) == described.parameters
    for name in added.parameters:
        value = getattr(added, name)
        setattr(added, name, value)
        assert np.array_equal(getattr(added, name), value), name


def test_a_deleted_node_raises_until_undo_brings_it_back(scene, box):
    cube, child = box.object, scene.add(None)
    child.parent = box
    box.delete()
    uses = [box.mesh, box.clone, box.splines, lambda: box.name, lambda: child.parent]
    for use in [*uses, lambda: cube.height, lambda: scene.save("a.glb", nodes=[box])]:
        with pytest.raises(maxkit.DeletedError):
            use()
    assert (repr(box), box.exists) == ("<deleted Node>", False)
    assert scene.undo() == "Delete node"
    assert (cube.height, box.children) == (6, [child])


def test_a_reference_has_the_modifiers_below_it_and_its_own(box):
    smooth = box.add_modifier("TurboSmooth", iterations=1)
    reference = box.clone("reference")
    again = reference.add_modifier("Subdivide")
    assert reference.modifiers == [smooth, again]
    assert [len(it.mesh().polygon_sizes) for it in (box, reference)] == [24, 96]
    reference.set_modifier_enabled(smooth, False)
    assert not box.is_modifier_enabled(smooth) and len(box.mesh().polygon_sizes) == 6
    reference.remove_modifier(again)
    assert reference.modifiers == [smooth]


def test_keys_play_at_the_scenes_time_or_any_other(scene, box):
    box.object.animate("height", {2: 10, 0: 2})
    box.animate("position", {0: (0, 0, 0), 1: (8, 0, 0)})
    scene.frame = 15
    assert (scene.time, box.object.height, box.position) == (0.5, 4, (4, 0, 0))
    assert size(box, 2)[2] == 10 and box.world_transform(1)[3].tolist() == [8, 0, 0]
    with pytest.raises(maxkit.SceneError, match="controller"):
        box.object.height = 1
    box.object.animate("height", None)
    assert box.object.height == 6


def test_a_transaction_is_one_step_or_none(scene, box):
    with pytest.raises(ZeroDivisionError), scene.transaction():
        box.name = "Lost"
        raise ZeroDivisionError
    with scene.transaction("Paint"):
        box.material = scene.add_material("Red", color=(1, 0, 0))
        box.hidden = True
    assert (box.name, box.face_material(3).color) == ("Box001", (1, 0, 0))
    assert (scene.undo(), box.material, box.hidden, scene.materials) == ("Paint", None, False, [])


def test_a_mesh_outlives_its_scene_and_can_be_pickled(box):
    mesh = box.mesh()
    box.delete()
    copy = pickle.loads(pickle.dumps(mesh))
    assert (copy.positions == mesh.positions).all() and len(copy.triangles) == 12


def test_a_straight_segment_gets_straight_handles(scene):
    [outline] = scene.add("Rectangle", length=6, width=6).splines()
    to_next = np.roll(outline.points, -1, axis=0) - outline.points
    assert outline.closed and np.allclose(outline.out_handles, outline.points + to_next / 3)


def test_random_histories_agree_with_a_list_of_heights():
    """Each node is the list of its height, which its instances share."""
    rng, scene, states, at = random.Random(1), maxkit.Scene(undo_steps=1000), [{}], 0
    for step in range(300):
        state, action = (
            dict(states[at]),
            rng.choice(["add", "set", "clone", "delete", "undo", "redo"]),
        )
        node = rng.choice(list(state)) if state else None
        if action in ("undo", "redo"):
            at += bool(getattr(scene, action)()) * (1 if action == "redo" else -1)
        else:
            if node is None or action == "add":
                state[scene.add("Box", height=1)] = [1]
            elif action == "set":
                node.object.height, old, new = step + 2, state[node], [step + 2]
                state = {key: new if it is old else it for key, it in state.items()}
            elif action == "clone":
                kind = rng.choice(["copy", "instance"])
                state[node.clone(kind)] = state[node] if kind == "instance" else list(state[node])
            else:
                node.delete()
                del state[node]
            states[at + 1 :], at = [state], at + 1
        assert {it: [size(it)[2]] for it in scene.nodes} == states[at]
    saved = maxkit.load(scene.to_bytes("mkit"))
    assert [size(it) for it in saved.nodes] == [size(it) for it in scene.nodes]
