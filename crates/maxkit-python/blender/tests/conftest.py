"""Installs the zip that `MAXKIT_BLENDER_ZIP` names into a Blender without settings."""

import os
import tempfile

import pytest

RESOURCES = tempfile.TemporaryDirectory()
os.environ["BLENDER_USER_RESOURCES"] = RESOURCES.name

import bpy  # noqa: E402

bpy.ops.extensions.package_install_files(
    filepath=os.environ["MAXKIT_BLENDER_ZIP"], repo="user_default", enable_on_install=True
)


@pytest.fixture(autouse=True)
def empty_scene():
    bpy.ops.wm.read_homefile(use_empty=True)
