import math
import os
import zipfile
from pathlib import Path

import bpy
import maxkit
import numpy as np
import pytest
from agreement import differences
from characters import arm

CRATES = Path(__file__).parents[3]
PARTS = CRATES / "maxkit-python" / "tests" / "models" / "parts.max"
ORGANISED = CRATES / "maxkit" / "tests" / "fixtures" / "organised-release-3.mkit"


@pytest.fixture
def bring(tmp_path):
    def bring(scene, **settings):
        scene.save(tmp_path / "built.mkit")
        bpy.ops.import_scene.maxkit(filepath=str(tmp_path / "built.mkit"), **settings)
        return bpy.data.objects

    return bring


def assert_agrees(scene, frames=(0,), scale=1.0):
    for frame in frames:
        found = list(differences(scene, frame, scale))
        assert found and [it for it in found if not it[1] < 2e-4] == [], f"at frame {frame}"


def test_a_max_file_arrives_in_metres_with_its_polygons():
    assert bpy.ops.import_scene.maxkit(filepath=str(PARTS), scale=2) == {"FINISHED"}
    assert_agrees(maxkit.load(PARTS), scale=2)
    ground = bpy.data.objects["Part000"].data
    assert {len(it.vertices) for it in ground.polygons} == {4} and not ground.validate()
    assert ground.uv_layers["UVMap"].uv[2].vector[:] == (1, 1)


def test_several_files_and_an_archive_arrive_though_one_is_bad(tmp_path, capfd):
    (tmp_path / "bad.max").write_bytes(b"nothing")
    (tmp_path / "good.max").write_bytes(PARTS.read_bytes())
    with zipfile.ZipFile(tmp_path / "packed.zip", "w") as archive:
        archive.write(PARTS, "parts.max")
    files = [{"name": name} for name in ("bad.max", "good.max", "packed.zip")]
    assert bpy.ops.import_scene.maxkit(directory=str(tmp_path), files=files) == {"FINISHED"}
    assert [(it.name, len(it.objects)) for it in bpy.data.collections] == [
        ("good", 3),
        ("packed", 3),
    ]
    assert "bad.max: this is not a 3ds Max scene" in capfd.readouterr().out
    with pytest.raises(RuntimeError, match="not a 3ds Max scene"):
        bpy.ops.import_scene.maxkit(filepath=str(tmp_path / "bad.max"))


def test_it_is_in_the_menu_and_takes_dropped_files():
    assert any("maxkit" in it.__module__ for it in bpy.types.TOPBAR_MT_file_import.draw._draw_funcs)
    handler = bpy.types.FileHandler.bl_rna_get_subclass_py("IO_FH_maxkit")
    assert handler.bl_import_operator == "import_scene.maxkit"
    assert ".max" in handler.bl_file_extensions.split(";")


def test_smoothing_groups_become_sharp_edges(bring):
    scene = maxkit.Scene()
    can = scene.add("Cylinder", sides=12, height_segments=2).mesh()
    mesh = bring(scene)["Cylinder"].data
    assert sum(edge.use_edge_sharp for edge in mesh.edges) == 24
    normals = [it.vector[:] for it in mesh.corner_normals]
    assert np.allclose(normals, can.normals.per_corner, atol=1e-3)


def test_colours_normals_lines_and_polygons_with_a_slit_arrive(bring, capfd):
    text = "o Odd\nv 0 0 0 1 0 0\nv 2 0 0 0 1 0\nv 0 2 0 0 0 1\nv 2 2 0 1 1 1\nv 9 9 9 0 0 0\n"
    text += "vn 0 0.6 0.8\nf 1//1 2//1 3//1\nf 2//1 4//1 4//1 3//1\nl 4 5\n"
    mesh = bring(maxkit.load(text.encode(), "obj", obj_up="z"))["Odd"].data
    assert not mesh.validate() and (len(mesh.polygons), len(mesh.edges)) == (2, 6)
    assert mesh.color_attributes["Color"].data[1].color[:] == (0, 1, 0, 1)
    assert np.allclose(mesh.corner_normals[0].vector, (0, 0.6, 0.8), atol=1e-3)
    assert 'Warning: built.mkit: node "Odd" has polygons that use' in capfd.readouterr().out


def test_instances_share_a_mesh_and_keep_their_pivots_and_materials(bring):
    scene = maxkit.Scene()
    first = scene.add("Box", name="First")
    first.object_offset = np.eye(4, 3) + np.outer([0, 0, 0, 1], [5, 0, 0])
    second = first.clone("instance")
    second.name, second.transform = "Second", [[1, 0, 0], [0.5, 1, 0], [0, 0, -2], [1, 2, 3]]
    first.material, second.material = (scene.add_material(name) for name in ("Red", "Blue"))
    objects = bring(scene)
    assert_agrees(scene)
    assert objects["First"].data == objects["Second"].data
    assert np.allclose(objects["Second"].matrix_world.translation, (1, 2, 3))
    assert [it.material.name for it in objects["Second"].material_slots] == ["Blue"]


def test_layers_groups_switches_and_properties_arrive(capfd):
    bpy.ops.import_scene.maxkit(filepath=str(ORGANISED))
    objects, collections = bpy.data.objects, bpy.data.collections
    assert_agrees(scene := maxkit.load(ORGANISED))
    assert 'node "Post" changes its shape with time' in capfd.readouterr().out
    scene.node("Post").delete()
    assert_agrees(scene, frames=(20, 45))
    assert collections["House"].children[:] == [collections["Attic"]]
    assert objects["Trunk"].users_collection == (collections["Attic"],)
    assert not objects["Trunk"].visible_get() and not objects["Trunk"].hide_get()
    assert objects["Ghost"].hide_get() and objects["Ghost"].hide_render
    assert {it.name for it in objects["Tea"].children} == {"Cup", "Saucer"}
    assert (objects["Cup"]["mass"], objects["Cup"]["fragile"]) == ("40", True)


def test_curves_cameras_and_lights_arrive(bring):
    scene = maxkit.Scene()
    scene.metres_per_unit = 0.01
    scene.add("Circle", radius=200)
    scene.add("Camera", field_of_view=1.0, field_axis="horizontal")
    scene.add("Light", kind="spot", outer_cone=0.4, color=(1, 0.5, 0), intensity=683)
    objects = bring(scene)
    [spline] = objects["Circle"].data.splines
    assert spline.use_cyclic_u and [it.co.length for it in spline.bezier_points] == [2] * 4
    assert bpy.context.scene.camera == objects["Camera"]
    assert objects["Camera"].data.angle_x == pytest.approx(1.0)
    light = objects["Light"].data
    assert (light.type, light.color[:]) == ("SPOT", (1, 0.5, 0))
    assert (light.spot_size, light.energy) == pytest.approx((0.8, 4 * math.pi))


def test_a_missing_texture_keeps_its_path_and_an_embedded_one_is_packed(bring, tmp_path):
    image = bpy.data.images.new("Made", 4, 2)
    image.save(filepath=str(tmp_path / "made.png"))
    library = b"newmtl Wall\nmap_Kd -s 2 3 1 maps/brick.png\nmap_Pr dirt.png\n"
    files = {"a.mtl": library, "dirt.png": (tmp_path / "made.png").read_bytes()}
    text = b"mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl Wall\nf 1/1 2/1 3/1\n"
    bring(maxkit.load(text, "obj", side_files=files))
    nodes = bpy.data.materials["Wall"].node_tree.nodes
    images = {it.label: it for it in nodes if it.type == "TEX_IMAGE"}
    assert images["Base Color"].image.filepath.endswith("maps/brick.png")
    assert images["Base Color"].outputs["Color"].is_linked
    assert nodes["Mapping"].inputs["Scale"].default_value[:] == (2, 3, 1)
    dirt = images["Roughness"].image
    assert dirt.packed_file and dirt.size[:] == (4, 2) and dirt.colorspace_settings.is_data


def test_keys_play_at_the_files_frame_rate(bring):
    scene = maxkit.Scene()
    scene.frame_rate, scene.time_range = 25, (0, 2)
    carrier, rider = scene.add("Teapot"), scene.add("Box")
    rider.parent, rider.position = carrier, (50, 0, 0)
    carrier.animate("rotation", {0: (0, 0, 0, 1), 1: (0.6, 0, 0.8, 0), 2: (0, 0, 0, 1)})
    rider.animate("scale", {0: (1, 1, 1), 1: (1, 2, 3)}, "step")
    bring(scene)
    assert (bpy.context.scene.render.fps, bpy.context.scene.frame_end) == (25, 50)
    assert_agrees(scene, frames=(0, 7, 24, 25, 40))


@pytest.mark.parametrize("is_live", [True, False])
def test_a_subdivision_on_top_can_stay_live(bring, is_live):
    scene = maxkit.Scene()
    for name in ("Box", "Plane"):
        scene.add(name).add_modifier("TurboSmooth", iterations=2)
    below = scene.add("Box", name="Below")
    below.add_modifier("Subdivide")
    below.clone("reference").add_modifier("Bend", angle=1)
    objects = bring(scene, live_subdivision=is_live)
    assert_agrees(scene)
    assert len(objects["Box"].data.polygons) == (6 if is_live else 96)
    assert len(objects["Below"].modifiers) == 0


@pytest.mark.parametrize(("stretch", "is_keyed"), [([1, 3, 1], True), ([1, 0, 1], False)])
def test_a_character_gets_an_armature_and_shape_keys(bring, stretch, is_keyed):
    scene = maxkit.load(arm(stretch))
    objects = bring(scene)
    scene.play("Wave")
    assert_agrees(scene, frames=(0, 11, 30))
    bones = objects["Armature"].pose.bones
    assert bones["Elbow"].parent == bones["Shoulder"]
    assert (objects["Prop"].parent_bone == "Elbow") == is_keyed != bool(bones["Elbow"].constraints)
    assert objects["Arm"].data.shape_keys.key_blocks["Swell"].value == 1.5


@pytest.mark.skipif("MAXKIT_TEST_DATA" not in os.environ, reason="it needs real .max files")
def test_real_scenes_have_our_vertices():
    paths = sorted(Path(os.environ["MAXKIT_TEST_DATA"], "scenes").glob("*.max"))
    assert paths
    for path in paths:
        bpy.ops.wm.read_homefile(use_empty=True)
        bpy.ops.import_scene.maxkit(filepath=str(path))
        wrong = [it for it in differences(maxkit.load(path), 0) if not it[1] < 1e-3]
        assert wrong == [], path.name
