#!/usr/bin/env python3
"""Build the Blender extension: one zip with the importer and the wheel that it needs."""

import argparse
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
PACKAGE = FOLDER.parent

# From a wheel's platform tag to Blender's names.
PLATFORMS = {
    r"linux.*x86_64": "linux-x64",
    r"linux.*aarch64": "linux-arm64",
    r"macosx.*arm64": "macos-arm64",
    r"macosx.*x86_64": "macos-x64",
    r"win_amd64": "windows-x64",
    r"win_arm64": "windows-arm64",
}


def build_wheel(folder: Path) -> Path:
    pip = [sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", str(folder)]
    subprocess.run([*pip, str(PACKAGE)], check=True)
    return next(folder.glob("*.whl"))


def pack(wheel: Path, folder: Path) -> Path:
    _, version, *_, tag = wheel.stem.split("-")
    platform = next((name for it, name in PLATFORMS.items() if re.search(it, tag)), None)
    if platform is None:
        sys.exit(f"Blender does not run on the wheel's platform, {tag}")
    manifest = (FOLDER / "manifest.toml.in").read_text(encoding="utf-8")
    manifest = manifest.format(version=version, platform=platform, wheel=wheel.name)
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"maxkit-blender-{version}-{platform}.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("blender_manifest.toml", manifest)
        archive.write(wheel, f"wheels/{wheel.name}")
        for file in sorted([*FOLDER.glob("extension/*.py"), *PACKAGE.glob("LICENSE-*")]):
            archive.write(file, file.name)
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wheel", type=Path, help="a maxkit wheel that is built already")
    target = PACKAGE.parents[1] / "target" / "blender"
    parser.add_argument("--output-dir", type=Path, default=target, help="default: target/blender")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        print(pack(arguments.wheel or build_wheel(Path(scratch)), arguments.output_dir))


if __name__ == "__main__":
    main()
