from pathlib import Path

import maxkit
import pytest


@pytest.fixture
def parts():
    """Made by `studio-scene 3`: a grid of 24 by 24 quads, and two boxes under two modifiers."""
    return Path(__file__).parent / "models" / "parts.max"


@pytest.fixture
def scene():
    scene = maxkit.Scene()
    scene.add("Box", name="Box001", length=2, width=4, height=6)
    return scene


@pytest.fixture
def box(scene):
    return scene.node("Box001")
