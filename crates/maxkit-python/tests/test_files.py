import io
import json
import pickle
import subprocess
import sys
import zipfile
from pathlib import Path

import maxkit
import numpy as np
import pytest

SAIL = b"mtllib sail.mtl\no Sail\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3\n"
COMMAND = Path(sys.executable).with_name("maxkit")


def test_a_max_file_gives_nodes_stacks_and_arrays(parts):
    scene = maxkit.load(parts)
    assert [node.name for node in scene.nodes] == ["Part000", "Part001", "Part002"]
    assert (scene.problems, scene.metres_per_unit, scene.undo()) == ([], 0.0254, None)
    ground = scene.node("Part000").mesh()
    assert ground.positions.shape == (625, 3) and ground.positions.dtype == np.float32
    assert ground.polygon_sizes.tolist() == [4] * 576
    assert ground.triangles.shape == (1152, 3)
    assert (ground.normals.per_corner == [0, 0, 1]).all()
    assert (ground.channels[1].per_corner == ground.positions[ground.corner_indices]).all()
    part = scene.node("Part002")
    assert [it.class_name for it in (part.object, *part.modifiers)] == [
        "Box",
        "TurboSmooth",
        "Bend",
    ]
    assert part.modifiers[1].angle == pytest.approx(np.pi / 4)
    assert part.position == (60, 0, 0)


def test_paths_bytes_streams_and_archives_give_the_same(parts):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as entries:
        entries.write(parts, "scenes/parts.max")
    data, expected = parts.read_bytes(), maxkit.load(str(parts)).to_bytes("glb")
    with parts.open("rb") as file:
        for source in (data, bytearray(data), io.BytesIO(data), file, archive.getvalue()):
            assert maxkit.load(source).to_bytes("glb") == expected


@pytest.mark.parametrize("format", ["glb", "gltf", "fbx", "obj", "mkit"])
def test_converting_equals_the_command_and_reads_back(parts, tmp_path, format):
    (tmp_path / "other").mkdir()
    ours, theirs = tmp_path / f"a.{format}", tmp_path / "other" / f"a.{format}"
    assert maxkit.convert(parts, ours).destination == ours
    subprocess.run([COMMAND, "convert", parts, "-o", theirs], check=True)
    assert ours.read_bytes() == theirs.read_bytes()
    assert len(maxkit.load(ours).nodes) == 3


def test_the_report_is_the_commands(parts):
    report = maxkit.inspect(parts)
    assert dict(report) == json.loads(
        subprocess.check_output([COMMAND, "inspect", parts, "--json"])
    )
    assert "Part001: Box > TurboSmooth > Bend" in str(report)
    assert subprocess.run([COMMAND, "convert"], capture_output=True, check=False).returncode == 2


def test_side_files_come_from_memory_and_go_there():
    library = b"newmtl red\nKd 1 0 0\nmap_Kd cloth.png\n"
    scene = maxkit.load(SAIL, "obj", side_files={"sail.mtl": library, "cloth.png": b"pixels"})
    material = scene.node("Sail").material
    assert (material.name, material.color) == ("red", (1, 0, 0))
    assert material.textures["base_color"].data == b"pixels"
    files = {}
    scene.save(stream := io.BytesIO(), "obj", side_files=files)
    assert b"mtllib model.mtl" in stream.getvalue() and b"newmtl red" in files["model.mtl"]


def test_problems_keep_their_kind_and_node_and_can_be_strict():
    scene = maxkit.Scene()
    for name in ("Hoop", "Halo"):
        scene.add("Circle", name=name)
    problems = scene.save(io.BytesIO(), "glb")
    assert [(it.kind, it.node) for it in problems] == [("lost", "Hoop"), ("lost", "Halo")]
    assert len(maxkit.summarize(problems)) == 1
    with pytest.raises(maxkit.StrictError) as raised:
        scene.to_bytes("glb", strict=True)
    assert list(pickle.loads(pickle.dumps(raised.value)).problems) == problems
    assert scene.to_bytes("glb", strict=True, allow=["lost"])


@pytest.mark.parametrize(
    ("source", "options", "error", "cause"),
    [
        ("missing.max", {}, FileNotFoundError, "missing.max"),
        ("model.dae", {}, maxkit.FormatError, "must end in"),
        (b"\xd0\xcf\x11\xe0 cut short", {}, maxkit.FormatError, "not a 3ds Max scene"),
        (SAIL, {}, maxkit.FormatError, "format='obj'"),
        (SAIL, {"format": "dae"}, maxkit.FormatError, "no format"),
        (SAIL, {"format": "obj", "limits": {"file_bytes": 9}}, maxkit.LimitError, "limit of 9"),
        (SAIL, {"format": "obj", "obj_up": "x"}, ValueError, "not one of"),
        (SAIL, {"format": "obj", "stirct": True}, TypeError, "stirct"),
        (io.StringIO("v"), {"format": "obj"}, TypeError, "binary stream"),
    ],
)
def test_bad_input_raises_an_error_that_survives_pickling(source, options, error, cause):
    with pytest.raises(error, match=cause) as raised:
        maxkit.load(source, **options)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (type(copy), str(copy), vars(copy)) == (
        raised.type,
        str(raised.value),
        vars(raised.value),
    )


def test_chosen_nodes_and_an_earlier_release_can_be_saved(scene, box, tmp_path):
    scene.add("Prism")
    scene.save(tmp_path / "a.mkit", nodes=[box], for_release=2)
    assert [node.name for node in maxkit.load(tmp_path / "a.mkit").nodes] == ["Box001"]
