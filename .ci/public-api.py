#!/usr/bin/env python3
"""Compares each library's public items with .ci/public-api/, or adds the new ones with --update.

It reads the signatures from the pages of `cargo doc --no-deps --all-features`, which must have run.
"""

import difflib
import html
import json
import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
DOCS = Path(os.environ.get("CARGO_TARGET_DIR", HERE.parent / "target")) / "doc"
FACADE = "maxkit"
SIGNATURE = re.compile(
    r'<pre class="rust item-decl">(.*?)</pre>|<h[34] class="code-header">(.*?)</h[34]>', re.S
)
# What these sections list belongs to other crates, or changes with the compiler.
FOREIGN = re.compile(
    r'<h2 id="(?:deref-methods|synthetic-impl|blanket-impl|aliased-type).*?(?=<h2 id="trait-impl|\Z)', re.S
)
LISTED = re.compile(r'<dt id="reexport\.(\w+)|<dt><a class="\w+" href[^>]*>(.*?)</a>')
SUMMARY = re.compile(r'<summary.*?</summary>|<a href="#" class="tooltip".*?</a>', re.S)


def plain(markup):
    markup = SUMMARY.sub("", markup)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup.replace("<div", " <div"))).split())


def members(declaration):
    lines = (plain(line).rstrip(",") for line in SUMMARY.sub("", declaration).splitlines())
    return [line for line in lines if re.search(r"\w", line) and not line.startswith("//")]


def signatures(page):
    own, _, traits = FOREIGN.sub("", page).partition('<h2 id="trait-implementations"')
    for declaration, header in SIGNATURE.findall(own):
        # A line for each field or variant, so that adding one removes no line.
        has_members = re.search(r"pub (?:struct|enum|trait) ", declaration)
        lines = members(declaration) if has_members else [plain(declaration or header)]
        yield from lines
    implementations = (plain(a or b) for a, b in SIGNATURE.findall(traits))
    yield from (line for line in implementations if line.startswith("impl"))


def public_items(package):
    folder = DOCS / package["name"].replace("-", "_")
    lines = set()
    for page in folder.rglob("*.*.html"):
        *modules, _ = page.relative_to(folder).parts
        item = "::".join([*modules, page.name.split(".")[1]])
        # The facade's modules are the other crates, which have their own records.
        if package["name"] != FACADE or not modules:
            lines.update(f"{item}: {line}\n" for line in signatures(page.read_text(encoding="utf-8")))
    if not lines:
        sys.exit(f"no rustdoc pages in {folder}")
    for index in folder.rglob("index.html"):
        module = "::".join(index.relative_to(folder).parts[:-1]) or "crate"
        if package["name"] == FACADE and module in ("crate", "prelude"):
            names = LISTED.findall(index.read_text(encoding="utf-8"))
            lines.update(f"{module}: has {plain(reexport or own)}\n" for reexport, own in names)
    lines.update(f"feature: {feature}\n" for feature in package["features"])
    return lines


def libraries():
    command = ["cargo", "metadata", "--no-deps", "--format-version", "1"]
    packages = json.loads(subprocess.check_output(command, cwd=HERE))["packages"]
    # The command's library has no docs, since it is only there for the Python package.
    is_public = lambda target: target["kind"][0] in ("lib", "proc-macro") and target["doc"]
    is_library = lambda package: any(map(is_public, package["targets"]))
    return [package for package in packages if package["publish"] != [] and is_library(package)]


def main():
    differences = []
    for package in libraries():
        record = HERE / "public-api" / f"{package['name']}.txt"
        recorded = set(record.read_text(encoding="utf-8").splitlines(keepends=True) if record.exists() else [])
        found = public_items(package)
        if "--update" in sys.argv:
            recorded |= found
            record.write_text("".join(sorted(recorded)), encoding="utf-8")
        differences += difflib.unified_diff(sorted(recorded), sorted(found), record.name, "now", n=0)
    sys.stdout.writelines(differences)
    sys.exit(1 if differences else 0)


main()
