name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: Linux on x86-64, runner: ubuntu-24.04, script: .ci/run }
          - { name: Linux on ARM, runner: ubuntu-24.04-arm, script: scripts/test }
          - { name: Windows under Wine, runner: ubuntu-24.04, script: scripts/cross windows --test }
    runs-on: ${{ matrix.runner }}
    # The formatter's version and the browser's package are Debian's.
    container:
      image: debian:12
      options: --init
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # check-released reads an old commit.
          persist-credentials: false
      - run: git config --global --add safe.directory "$PWD"
      - run: ./${{ matrix.script }}

  macos:
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: brew install googletest ninja
      - run: >-
          cmake --preset release -DMULFOLD_BUNDLE=ON -DMULFOLD_TESTS=ON
          -DPython_EXECUTABLE="$(command -v python)"
      - run: cmake --build --preset release
      - run: ctest --test-dir build/release --output-on-failure
