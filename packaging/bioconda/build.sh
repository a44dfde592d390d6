#!/usr/bin/env bash
set -euo pipefail

# conda brings its own libc++, so the age of the system's does not matter.
if [[ $(uname) == Darwin ]]; then export CXXFLAGS="$CXXFLAGS -D_LIBCPP_DISABLE_AVAILABILITY"; fi

CMAKE_BUILD_PARALLEL_LEVEL=$CPU_COUNT "$PYTHON" -m pip install . --verbose --no-deps --no-build-isolation \
  --config-settings cmake.define.MULFOLD_BUNDLE=OFF

mkdir -p "$PREFIX/share/man/man1" "$PREFIX/share/bash-completion/completions"
"$PREFIX/bin/mulfold" help --as man >"$PREFIX/share/man/man1/mulfold.1"
"$PREFIX/bin/mulfold" help --as bash >"$PREFIX/share/bash-completion/completions/mulfold"
