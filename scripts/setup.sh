# Shared by the scripts: installs what is missing, and builds. It writes to standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/build/venv

# Installs the Debian packages of the named groups in scripts/packages.txt.
need_packages() {
  # Elsewhere CMake says what is missing, and the README lists it.
  command -v dpkg-query >/dev/null || return 0
  local group package missing=() as_root=()
  for group in "$@"; do
    for package in $(sed -n "s/^$group: *//p" "$root/scripts/packages.txt"); do
      is_installed "$package" || missing+=("$package")
    done
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing: ${missing[*]}" >&2
  if ! install_packages "${missing[@]}" >&2 </dev/null; then
    echo "Could not install these packages. The README says how to build without root." >&2
    return 2
  fi
}

# "a|b" is satisfied by either package.
is_installed() {
  dpkg-query -W -f '${Status}\n' ${1//|/ } 2>/dev/null | grep -c 'ok installed' >/dev/null ||
    ((PIPESTATUS[1] == 0))
}

install_packages() {
  local choices package chosen=()
  "${as_root[@]}" apt-get update -qq || return
  for choices in "$@"; do
    for package in ${choices//|/ }; do
      [[ -z $(apt-cache show "$package" 2>/dev/null) ]] || break
    done
    chosen+=("$package")
  done
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${chosen[@]}"
}

# Installs a requirements file into build/venv, unless that is already done.
need_python() {
  local stamp=$venv/installed-${1//\//-}
  cmp -s "$root/$1" "$stamp" && return 0
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv" >&2
  "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$root/$1" >&2
  cp "$root/$1" "$stamp"
}

# Installs zig into build/zig-venv, and exports it as ZIG for cmake/zig.cmake.
need_zig() {
  venv=$root/build/zig-venv need_python scripts/zig.txt
  ZIG=$(echo "$root"/build/zig-venv/lib/python*/site-packages/ziglang/zig)
  export ZIG
}

# build PRESET TARGET [CMAKE OPTIONS...]
build() (
  preset=$1 target=$2
  shift 2
  cd "$root"
  mkdir -p build
  # The two sides of a pipe may start this at once.
  exec 9>build/lock
  if command -v flock >/dev/null; then flock 9; fi
  if (($#)) || [[ ! -f build/$preset/build.ninja ]]; then
    echo "Building mulfold ($preset); the first build takes a few minutes." >&2
    cmake --preset "$preset" "$@" >build/configure.log 2>&1 || { cat build/configure.log; exit 2; }
  fi
  cmake --build "build/$preset" --target "$target" --parallel "$(getconf _NPROCESSORS_ONLN)" \
    >build/build.log 2>&1 || { cat build/build.log; exit 2; }
) >&2 </dev/null

# Installs the library, its headers and the command into a new build/install/prefix.
install_library() {
  build release all
  rm -rf "$root/build/install"
  cmake --install "$root/build/release" --prefix "$root/build/install/prefix" >/dev/null
}

# Builds the one wheel in build/wheel, and installs it into build/venv, which must exist.
install_wheel() (
  cd "$root"
  options=(--quiet --disable-pip-version-check --no-deps)
  # pip's own isolation moves the headers on each call, and so all would be compiled again.
  # This environment stays, and likewise holds only what pyproject.toml asks for.
  builder=$root/build/wheel-venv
  "$venv/bin/python" -c 'import sys, tomllib
print(*tomllib.load(sys.stdin.buffer)["build-system"]["requires"], sep="\n")' \
    <pyproject.toml >build/wheel-requirements.txt
  venv=$builder need_python build/wheel-requirements.txt
  rm -rf build/wheel
  "$builder/bin/pip" wheel "${options[@]}" --no-build-isolation \
    --config-settings build-dir=build/wheel-objects --wheel-dir build/wheel .
  "$venv/bin/pip" install "${options[@]}" --force-reinstall build/wheel/*.whl
) >&2 </dev/null
