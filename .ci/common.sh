# What the scripts of this folder share. They run in the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export INSTA_UPDATE=no

step() { printf '\n== %(%T)T %s\n' -1 "$*"; "$@"; }

install_packages() {
  local sudo=()
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" apt-get install -y -qq "$@"
}

# need COMMAND PACKAGE...: installs the Debian packages unless the command is there.
need() { command -v "$1" >/dev/null || install_packages "${@:2}"; }

need_packages() { dpkg --status "$@" >/dev/null 2>&1 || install_packages "$@"; }
