import multiprocessing
import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import maxkit
import pytest


def test_progress_goes_through_the_phases(parts, tmp_path):
    heard = []
    maxkit.convert(parts, tmp_path / "a.glb", progress=heard.append)
    phases = list(dict.fromkeys(it.phase for it in heard))
    assert phases == ["reading", "building", "evaluating", "writing"]
    assert (heard[0].total, heard[0].fraction) == (parts.stat().st_size, 0)


def test_an_exception_in_the_callback_cancels_and_leaves_the_scene(scene, parts):
    def stop(progress):
        if progress.phase == "evaluating":
            len(scene.nodes)

    with pytest.raises(maxkit.SceneError, match="busy"):
        scene.merge(parts, progress=stop)
    assert (len(scene.nodes), scene.undo()) == (1, "Add Box")


def test_ctrl_c_stops_a_read_during_which_other_threads_run(scene, tmp_path):
    """The pipe never ends, so only Ctrl-C can end the read. A Python thread fills it."""
    os.mkfifo(pipe := tmp_path / "endless.obj")

    def fill():
        with pytest.raises(BrokenPipeError), pipe.open("wb", buffering=0) as out:
            out.write(b"v 0 0 0\n" * 100_000)
            os.kill(os.getpid(), signal.SIGINT)
            while True:
                out.write(b"# more\n" * 10_000)

    # A shell starts a background job with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    (writer := threading.Thread(target=fill)).start()
    with pytest.raises(KeyboardInterrupt):
        scene.merge(pipe)
    writer.join()
    assert len(scene.nodes) == 1


def test_a_forked_worker_does_not_wait_for_its_parents_threads(parts):
    expected = maxkit.inspect(parts)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(maxkit.inspect, [parts]).get(timeout=60) == expected


def test_the_manuals_recipe_converts_a_library_on_dask(parts, tmp_path):
    from dask.distributed import Client

    manual = (Path(__file__).parents[1] / "README.md").read_text(encoding="utf-8")
    [recipe] = [it for it in re.findall(r"```python\n(.*?)```", manual, re.DOTALL) if "dask" in it]
    exec(recipe, names := {"__name__": "recipe"})  # noqa: S102
    (tmp_path / "in" / "props").mkdir(parents=True)
    (tmp_path / "in" / "props" / "Good.MAX").write_bytes(parts.read_bytes())
    (tmp_path / "in" / "bad.max").write_bytes(b"not a scene")
    with Client(n_workers=2, host="127.0.0.1", dashboard_address=None) as client:
        results = names["convert_library"](client, tmp_path / "in", tmp_path / "out")
    bad, good = (results[path] for path in sorted(results))
    assert (type(bad), bad.path.name, bad.kind) == (maxkit.FormatError, "bad.max", "invalid")
    assert (good.destination, good.problems) == (tmp_path / "out" / "props" / "Good.glb", ())
    assert len(maxkit.load(good.destination).nodes) == 3


def test_many_objects_that_use_the_memory_up_raise_an_error(scene, tmp_path):
    for _ in range(390):
        scene.add("Plane", length_segments=100, width_segments=100)
    scene.save(tmp_path / "planes.mkit")
    program = """
import maxkit, resource
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + (150 << 20),) * 2)
maxkit.convert("planes.mkit", "planes.glb")
"""
    one_thread = os.environ | {"RAYON_NUM_THREADS": "1"}
    command = [sys.executable, "-c", program]
    ended = subprocess.run(command, cwd=tmp_path, env=one_thread, capture_output=True, check=False)
    assert ended.returncode == 1 and b"LimitError" in ended.stderr and b"memory" in ended.stderr
