# shellcheck shell=bash
# The Debian packages that pixtex needs, and the means to get them. Sourced by the other scripts.
# shellcheck disable=SC2034

BUILD_PACKAGES=(
  g++ cmake ninja-build pkg-config python3 khronos-api libgl-dev libegl-dev
  libglx-dev libx11-dev nlohmann-json3-dev libcli11-dev libfmt-dev libhwy-dev libpng-dev
  libopenexr-dev libpugixml-dev libffi-dev zlib1g-dev
)
BENCH_PACKAGES=(libbenchmark-dev libopencolorio-dev liblcms2-dev libavfilter-dev libosmesa6-dev)
TEST_PACKAGES=(
  "${BENCH_PACKAGES[@]}" libgtest-dev libgmock-dev python3-pytest python3-jsonschema libegl-mesa0
  libglx-mesa0 libgl1-mesa-dri xvfb xauth chromium dpkg-dev file git chromium-driver
  python3-selenium libopengl-dev man-db
)
LINT_PACKAGES=(git clang-format-16 clang-tidy-16 flake8 mypy shellcheck)
COVERAGE_PACKAGES=(gcovr)
PIGLIT_PACKAGES=(piglit xvfb xauth libglx-mesa0 libegl-mesa0 libgl1-mesa-dri)

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }
is_installed() { [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | sort -u)" = installed ]; }
is_offered() { LC_ALL=C apt-cache policy "$1" | grep 'Candidate: [^(]' >/dev/null; }

# Installs those of the packages that are missing, wherever there is apt. It names those that it
# cannot get and goes on, as they may be there under other names.
ensure_packages() {
  local missing=() offered=() unknown=() sudo=() package
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  [ ${#missing[@]} -gt 0 ] || return 0
  if has_apt; then
    [ "$(id -u)" -eq 0 ] || sudo=(sudo)
    # A source that has nothing to do with pixtex may fail, and the others still serve.
    "${sudo[@]}" apt-get update -qq >&2 || true
  fi
  for package in "${missing[@]}"; do
    if has_apt && is_offered "$package"; then offered+=("$package"); else unknown+=("$package"); fi
  done
  [ ${#unknown[@]} -eq 0 ] ||
    echo "If a step fails, install your system's counterparts of: ${unknown[*]}" >&2
  [ ${#offered[@]} -gt 0 ] || return 0
  echo "Installing: ${offered[*]}" >&2
  if ! "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${offered[@]}" >&2; then
    echo "Could not install them. As root, run: apt-get install ${offered[*]}" >&2
    exit 2
  fi
}

# The system's Python modules are installed for its own Python, which may not be the first on PATH.
if has_apt; then PATH=/usr/bin:$PATH; fi

# configure PRESET, and build PRESET [TARGET...]. Both keep standard output free for the caller.
configure() { (cd "$ROOT" && cmake --preset "$1" --log-level=WARNING >/dev/null); }
build() {
  configure "$1"
  cmake --build "$ROOT/build/$1" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${2-all}" "${@:3}" >&2
}
