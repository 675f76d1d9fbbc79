#!/usr/bin/env python3
"""Compares each library's public items with .ci/public-api/, or rewrites that with --update.

It reads the signatures from the pages of `cargo doc --no-deps --all-features`, which must have run.
"""

import difflib
import html
import os
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
DOCS = Path(os.environ.get("CARGO_TARGET_DIR", HERE.parent / "target")) / "doc"
LIBRARIES = ["containers", "math", "mesh", "refgraph", "scene", "formats"]
SIGNATURE = re.compile(
    r'<pre class="rust item-decl">(.*?)</pre>|<h[34] class="code-header">(.*?)</h[34]>', re.S
)
# What these sections list belongs to other crates, or changes with the compiler.
FOREIGN = re.compile(
    r'<h2 id="(?:deref-methods|synthetic-impl|blanket-impl|aliased-type).*?(?=<h2 id="trait-impl|\Z)', re.S
)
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


def public_items(folder):
    lines = set()
    for page in folder.rglob("*.*.html"):
        item = "::".join([*page.relative_to(folder).parts[:-1], page.name.split(".")[1]])
        lines.update(f"{item}: {line}\n" for line in signatures(page.read_text(encoding="utf-8")))
    if not lines:
        sys.exit(f"no rustdoc pages in {folder}")
    return sorted(lines)


def main():
    differences = []
    for library in LIBRARIES:
        record = HERE / "public-api" / f"maxkit-{library}.txt"
        found = public_items(DOCS / f"maxkit_{library}")
        if "--update" in sys.argv:
            record.write_text("".join(found), encoding="utf-8")
        recorded = record.read_text(encoding="utf-8").splitlines(keepends=True)
        differences += difflib.unified_diff(recorded, found, record.name, "now", n=0)
    sys.stdout.writelines(differences)
    sys.exit(1 if differences else 0)


main()
