#!/usr/bin/env python3
"""Checks the licences of all dependencies, and the notices that ship with the wheel and the page.

With --update, it writes the notices.
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# None of these asks for more than a notice.
PERMISSIVE = {
    "0BSD", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "BSL-1.0", "CC0-1.0", "IJG", "ISC",
    "MIT", "MIT-0", "Unicode-3.0", "Unlicense", "Zlib",
}  # fmt: skip
LICENCE_FILE = re.compile(r"licen[cs]e|unlicense|copying|copyright|notice", re.IGNORECASE)
RULE = "=" * 78


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    licence: str
    authors: tuple[str, ...]
    folder: Path


@dataclass(frozen=True)
class Product:
    folder: str
    package: str
    target: str
    # Files beside this script, for code that Cargo does not list.
    runtimes: tuple[str, ...]


PRODUCTS = [
    Product("crates/maxkit-python", "maxkit-python", "all", ("rust",)),
    Product("crates/web", "maxkit-web", "wasm32-unknown-unknown", ("rust", "wasi-libc")),
]


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked", "--all-features"]
    return subprocess.check_output(command, cwd=ROOT, text=True)


def dependencies() -> list[Crate]:
    packages = json.loads(cargo("metadata", "--format-version", "1"))["packages"]
    return [
        Crate(
            it["name"],
            it["version"],
            it["license"] or "none",
            tuple(it["authors"]),
            Path(it["manifest_path"]).parent,
        )
        for it in packages
        if it["source"]
    ]


def is_permissive(licence: str) -> bool:
    """Whether an SPDX expression can be met with permissive licences alone."""
    while inner := re.search(r"\(([^()]*)\)", licence):
        licence = licence.replace(inner[0], "MIT" if is_permissive(inner[1]) else "other")
    choices = re.split(r" OR |/", licence)
    names = ({it.split(" WITH ")[0].strip() for it in choice.split(" AND ")} for choice in choices)
    return any(it <= PERMISSIVE for it in names)


def standard_text(crate: Crate) -> str:
    """For a package that names its licence and leaves out the text."""
    authors = ", ".join(it.split(" <")[0] for it in crate.authors) or "its contributors"
    if "MIT" in crate.licence:
        text = (ROOT / "crates/maxkit/LICENSE-MIT").read_text(encoding="utf-8")
        return f"Copyright (c) {authors}\n\n{text[text.index('Permission') :].strip()}"
    if crate.licence != "Apache-2.0":
        sys.exit(f"{crate.name} lacks the text of its licence, {crate.licence}")
    return (ROOT / "crates/maxkit/LICENSE-APACHE").read_text(encoding="utf-8").strip()


def texts(crate: Crate) -> list[str]:
    found = (it for it in crate.folder.iterdir() if LICENCE_FILE.match(it.name))
    files = sorted(file for it in found for file in (it.iterdir() if it.is_dir() else [it]))
    # Where there is a choice, the short MIT licence is taken.
    if any("MIT" in it.name.upper() for it in files) and "Apache-2.0 AND" not in crate.licence:
        files = [it for it in files if not re.search("APACHE|UNLICENSE", it.name.upper())]
    if not files:
        return [standard_text(crate)]
    lines = (it.read_text(encoding="utf-8").strip().splitlines() for it in files)
    return ["\n".join(line.rstrip() for line in it) for it in lines]


def notices(product: Product, crates: list[Crate]) -> str:
    edges = ["--edges", "normal,no-proc-macro", "--target", product.target]
    tree = cargo("tree", "--package", product.package, *edges, "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    users: dict[str, list[str]] = defaultdict(list)
    for crate in sorted(crates, key=lambda it: (it.name, it.version)):
        if (crate.name, f"v{crate.version}") in linked:
            for text in texts(crate):
                users[text].append(f"{crate.name} {crate.version} ({crate.licence})")
    parts = ["This build of maxkit contains the following software of others."]
    for name in product.runtimes:
        parts.append((ROOT / f".ci/notices/{name}.txt").read_text(encoding="utf-8").strip())
    parts += ["\n".join([*names, "", text]) for text, names in users.items()]
    return f"\n\n{RULE}\n".join(parts) + "\n"


def main() -> None:
    crates = dependencies()
    faults = [f"{it.name} is under {it.licence}" for it in crates if not is_permissive(it.licence)]
    for product in PRODUCTS:
        path = ROOT / product.folder / "THIRD-PARTY-NOTICES.txt"
        text = notices(product, crates)
        if "--update" in sys.argv:
            path.write_text(text, encoding="utf-8")
        elif path.read_text(encoding="utf-8") != text:
            faults.append(f"{path} is out of date; run .ci/notices.py --update")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
