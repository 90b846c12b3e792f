# shellcheck shell=bash
# The Debian 12 packages that pixtex needs, and the means to get them. Sourced by the other scripts.
# shellcheck disable=SC2034

BUILD_PACKAGES=(
  g++ cmake ninja-build pkg-config python3 khronos-api libgl-dev libosmesa6-dev libegl-dev
  libglx-dev libx11-dev nlohmann-json3-dev libcli11-dev libfmt-dev libhwy-dev libpng-dev
  libopenexr-dev libpugixml-dev zlib1g-dev
)
TEST_PACKAGES=(
  libgtest-dev libgmock-dev python3-pytest python3-jsonschema libegl-mesa0 libglx-mesa0
  libgl1-mesa-dri xvfb xauth chromium dpkg-dev file git libbenchmark-dev libopencolorio-dev
  liblcms2-dev chromium-driver python3-selenium libopengl-dev
)
LINT_PACKAGES=(git clang-format-16 clang-tidy-16 flake8 mypy shellcheck)
COVERAGE_PACKAGES=(gcovr)

# /etc/os-release is data about this machine, not part of the project.
# shellcheck disable=SC1091
is_debian_12() { [ -r /etc/os-release ] && (. /etc/os-release && [ "${ID-} ${VERSION_ID-}" = "debian 12" ]); }

is_installed() { [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | sort -u)" = installed ]; }

# On Debian 12, installs those of the packages that are missing. Elsewhere it names them and goes
# on, as they may be there under other names.
ensure_packages() {
  local missing=() sudo=() package
  for package in "$@"; do is_installed "$package" || missing+=("$package"); done
  [ ${#missing[@]} -gt 0 ] || return 0
  if ! is_debian_12; then
    echo "This is not Debian 12, so nothing is installed for you. If the build fails, install" >&2
    echo "your system's counterparts of: ${missing[*]}" >&2
    return 0
  fi
  echo "Installing: ${missing[*]}" >&2
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  if ! { "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}"; } >&2; then
    echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
}

# Debian's Python modules are installed for Debian's Python, which may not be the first on PATH.
if is_debian_12; then PATH=/usr/bin:$PATH; fi

# configure PRESET, and build PRESET [TARGET...]. Both keep standard output free for the caller.
configure() { (cd "$ROOT" && cmake --preset "$1" --log-level=WARNING >/dev/null); }
build() {
  configure "$1"
  cmake --build "$ROOT/build/$1" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${2-all}" "${@:3}" >&2
}
