#!/usr/bin/env python3
"""Time maxkit mapping glTF files beside glTF-Transform only reading and writing them.

    cargo build --release -p maxkit-cli -p maxkit-benches --bins
    npm install --prefix .ci --no-package-lock
    python3 benches/compare_gltf.py --maxkit target/release/maxkit \\
        --large-model target/release/large-model --models FOLDER

Each side is one process on one thread, and the best of three runs counts. glTF-Transform's time
leaves out starting Node and loading its modules. Of a folder, both get the files that
glTF-Transform can read and write. Unix only.
"""

import argparse
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from compare import Cost, measure

RUNS = 3
PEER = Path(__file__).with_name("gltf-transform.js")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--maxkit", type=Path, required=True, help="the maxkit command")
    parser.add_argument("--large-model", type=Path, help="the benches' binary")
    parser.add_argument("--models", type=Path, help="a folder of glTF files")
    parser.add_argument("--scale", action="store_true", help="also a model ten times as large")
    args = parser.parse_args()
    os.environ["NODE_PATH"] = str(PEER.resolve().parents[1] / ".ci" / "node_modules")
    os.environ["RAYON_NUM_THREADS"] = "1"

    print("| glTF to glTF | maxkit | glTF-Transform | times as fast | memory | its memory |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if args.large_model:
            text, model = folder / "large.obj", folder / "large.glb"
            subprocess.check_output([args.large_model, text])
            subprocess.check_output([args.maxkit, "convert", text, "-o", model])
            race("1.3 million triangles", [model], args.maxkit, folder)
            if args.scale:
                subprocess.check_output([args.large_model, text, "10"])
                subprocess.check_output([args.maxkit, "convert", text, "-o", model])
                race("13 million triangles", [model], args.maxkit, folder)
        if args.models:
            found = sorted(path for path in args.models.rglob("*") if path.suffix in (".gltf", ".glb"))
            readable = [Path(path) for path in peer(found, folder)[1]]
            race(f"{len(readable)} of {len(found)} files", readable, args.maxkit, folder)


def race(work: str, models: list[Path], maxkit: Path, folder: Path) -> None:
    def ours() -> Cost:
        with tempfile.TemporaryDirectory(dir=folder) as output:
            flags = ["--type", "spherical", "--quiet", "--jobs", "1", "--to", "glb", "--output-dir", output]
            return measure([maxkit, "map", *flags, *inputs])

    inputs = [models[0]] if len(models) == 1 else [copied(models, folder / "models")]
    own = min((ours() for _ in range(RUNS)), key=lambda cost: cost.seconds)
    other = min((peer(models, folder)[0] for _ in range(RUNS)), key=lambda cost: cost.seconds)
    print(
        f"| {work} | {own.seconds:.2f} s | {other.seconds:.2f} s | {other.seconds / own.seconds:.1f} "
        f"| {own.peak_bytes / 1e6:.0f} MB | {other.peak_bytes / 1e6:.0f} MB |",
        flush=True,
    )


def copied(models: list[Path], target: Path) -> Path:
    """A folder with only these models, each in a folder of its own with the files beside it."""
    for number, model in enumerate(models):
        def other_models(_: str, names: list[str]) -> list[str]:
            return [name for name in names if name.endswith((".gltf", ".glb")) and name != model.name]

        shutil.copytree(model.parent, target / str(number), ignore=other_models, copy_function=shutil.copyfile)
    return target


def peer(models: list[Path], folder: Path) -> tuple[Cost, list[str]]:
    """glTF-Transform's cost, and the files that it managed."""
    report = folder / "peer.json"
    whole = measure(["node", PEER, report, folder, *models])
    figures = json.loads(report.read_text())
    return Cost(figures["seconds"], whole.peak_bytes), figures["done"]


if __name__ == "__main__":
    main()
