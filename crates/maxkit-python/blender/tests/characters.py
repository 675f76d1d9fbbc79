"""A skinned and morphed character, written as glTF by hand."""

import base64
import json

import numpy as np

FLOAT, UNSIGNED_BYTE = 5126, 5121
SHAPES = {1: "SCALAR", 3: "VEC3", 4: "VEC4", 16: "MAT4"}


def arm(stretch):
    """Two joints along Y. The first grows to `stretch`, and the second turns and holds a prop."""
    file = {"asset": {"version": "2.0"}, "buffers": [], "bufferViews": [], "accessors": []}

    def add(rows, kind=FLOAT):
        rows = np.array(rows, np.float32 if kind == FLOAT else np.uint8).reshape(len(rows), -1)
        at, data = len(file["buffers"]), base64.b64encode(rows.tobytes()).decode()
        uri = f"data:application/octet-stream;base64,{data}"
        file["buffers"].append({"byteLength": rows.nbytes, "uri": uri})
        file["bufferViews"].append({"buffer": at, "byteLength": rows.nbytes})
        bounds = {"min": rows.min(axis=0).tolist(), "max": rows.max(axis=0).tolist()}
        layout = {"componentType": kind, "count": len(rows), "type": SHAPES[rows.shape[1]]}
        file["accessors"].append({"bufferView": at, **layout, **bounds})
        return at

    positions = add([[0, 0, 0], [1, 1, 0.2], [0, 2, 0.5]])
    weights = add([[1, 0, 0, 0], [0.25, 0.75, 0, 0], [0, 1, 0, 0]])
    joints = add([[0, 1, 0, 0]] * 3, UNSIGNED_BYTE)
    into_elbow = np.eye(4)
    into_elbow[3, 1] = -1
    times = add([0, 1])
    skinned = {"POSITION": positions, "WEIGHTS_0": weights, "JOINTS_0": joints}
    body = {"attributes": skinned, "targets": [{"POSITION": add([[0, 0, 1]] * 3)}]}
    file["meshes"] = [
        {"primitives": [body], "extras": {"targetNames": ["Swell"]}},
        {"primitives": [{"attributes": {"POSITION": positions}}]},
    ]
    file["nodes"] = [
        {"name": "Shoulder", "children": [1], "translation": [3, 0, 0]},
        {"name": "Elbow", "children": [2], "translation": [0, 1, 0]},
        {"name": "Prop", "mesh": 1, "translation": [0, 1, 0]},
        {"name": "Arm", "mesh": 0, "skin": 0},
    ]
    file["skins"] = [{"joints": [0, 1], "inverseBindMatrices": add([np.eye(4), into_elbow])}]
    keys = [
        (0, "scale", add([[1, 1, 1], stretch])),
        (1, "rotation", add([[0, 0, 0, 1], [0.48, 0, 0.36, 0.8]])),
        (3, "weights", add([0, 1.5])),
    ]
    samplers = [{"input": times, "output": values} for _, _, values in keys]
    targets = [{"node": node, "path": path} for node, path, _ in keys]
    channels = [{"sampler": at, "target": target} for at, target in enumerate(targets)]
    file["animations"] = [{"name": "Wave", "samplers": samplers, "channels": channels}]
    return json.dumps(file | {"scenes": [{"nodes": [0, 3]}], "scene": 0}).encode()
