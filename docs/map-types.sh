#!/usr/bin/env bash
# Makes docs/map-types.png: the sample vase under each map type. It needs ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
maxkit() { cargo run --quiet --release -- "$@"; }

panels=()
for type in planar "cylindrical --cap" spherical shrink-wrap box face; do
  read -ra flags <<<"$type"
  maxkit map crates/maxkit-cli/models/vase.obj -o "$work/vase.obj" --type "${flags[@]}"
  maxkit preview "$work/vase.obj" -o "$work/${flags[0]}.png"
  panels+=(-label "$type" "$work/${flags[0]}.png")
done
montage -background '#292b33' -fill white -pointsize 18 "${panels[@]}" \
  -tile 3x -geometry 512x256+0+4 -depth 8 -strip docs/map-types.png
