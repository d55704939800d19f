# Shared by the scripts of this repository. Source it; do not run it.
# shellcheck shell=bash disable=SC2034

REPO=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Downloads and built tools live outside the checkout, so that every clone shares them.
CACHE=${CINNABAR_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/cinnabar}

say() { printf '==> %s\n' "$*" >&2; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that are missing.
need_packages() {
  command -v apt-get >/dev/null || die "install these with your package manager, then try again: $*"
  local package missing=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing ${missing[*]}"
  as_root apt-get -qq -o DPkg::Lock::Timeout=300 update >&2
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install "${missing[@]}" >&2
}

# need_command COMMAND PACKAGE: installs PACKAGE unless COMMAND is on the PATH.
need_command() {
  command -v "$1" >/dev/null || need_packages "$2"
}
