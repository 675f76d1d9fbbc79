#!/usr/bin/env python3
"""Time the conversion of a folder of models to GLB on one thread and on two.

    cargo build --release -p maxkit-cli
    python3 benches/batch.py target/release/maxkit FOLDER

The two take turns, and the best of three runs counts.
"""

import subprocess
import sys
import tempfile
import time

RUNS = 3


def seconds(maxkit: str, folder: str, jobs: int) -> float:
    with tempfile.TemporaryDirectory() as output:
        flags = ["--quiet", "--jobs", str(jobs), "--to", "glb", "--output-dir", output]
        start = time.perf_counter()
        subprocess.run([maxkit, "convert", folder, *flags], check=True)
        return time.perf_counter() - start


def main(maxkit: str, folder: str) -> None:
    runs = [[seconds(maxkit, folder, jobs) for jobs in (1, 2)] for _ in range(RUNS)]
    one, two = map(min, zip(*runs))
    print(f"One thread takes {one:.2f} s and two take {two:.2f} s: {one / two:.2f} times as fast.")


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) == 3 else sys.exit(__doc__)
