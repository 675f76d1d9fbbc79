import maxkit
import numpy as np
import pytest

IDENTITY = np.eye(4, 3)
POINTS = np.random.default_rng(1).normal(size=(1000, 3))


def test_a_sphere_gives_the_formulas_numbers():
    x, y, z = POINTS.T
    uvws = maxkit.map_points(POINTS, "spherical", matrix=IDENTITY)
    turns = uvws[:, 0] - np.arctan2(y, x) / (2 * np.pi) - 0.5
    assert np.allclose(turns, np.round(turns), atol=1e-5) and uvws.dtype == np.float32
    assert np.allclose(uvws[:, 1], 0.5 + np.arctan2(z, np.hypot(x, y)) / np.pi, atol=1e-5)


def test_the_fitted_gizmo_is_the_modifiers(scene):
    teapot = scene.add("Teapot")
    teapot.add_modifier("UVW Map", map_type="planar", u_tile=3, v_flip=True, align="x")
    mesh = teapot.mesh()
    uvws = maxkit.map_points(mesh.positions, "planar", u_tile=3, v_flip=True, align="x")
    assert (uvws[mesh.corner_indices] == mesh.channels[1].per_corner).all()


def test_any_layout_of_an_array_will_do():
    expected = maxkit.map_points(POINTS[::2].copy())
    for points in (POINTS[::2], np.asfortranarray(POINTS[::2], np.float32), POINTS[::2].tolist()):
        assert (maxkit.map_points(points) == expected).all()
    assert maxkit.map_points(np.empty((0, 3))).shape == (0, 3)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"points": POINTS[:, :2]}, "rows of three"),
        ({"points": POINTS, "map_type": "box"}, "normal"),
        ({"points": POINTS, "map_type": "box", "normals": POINTS[1:]}, "999"),
        ({"points": POINTS, "map_type": "round"}, "spherical"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        maxkit.map_points(**arguments)
