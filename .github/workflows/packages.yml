# Builds and tests every package, and keeps them as the run's artifacts. It publishes nothing.
name: Packages

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: |
            3.11
            3.12
      - run: ./scripts/package python3.11 python3.12
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.runner }}
          path: dist/
          if-no-files-found: error

  # With the compiler and the settings that are tested under Wine.
  windows-command:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: ./scripts/cross windows
      - run: cpack --config build/windows/CPackConfig.cmake -B build/archive
      - uses: actions/upload-artifact@v6
        with:
          name: windows-command
          path: build/archive/*.zip
          if-no-files-found: error

  macos-and-windows:
    needs: windows-command
    strategy:
      fail-fast: false
      matrix:
        runner: [macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.runner }}
    env:
      MACOSX_DEPLOYMENT_TARGET: "11.0"
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: python -m pip install cibuildwheel==4.4.0 ninja pytest
      - run: python -m cibuildwheel --output-dir dist
      - if: runner.os == 'macOS'
        run: |
          cmake --preset release -DMULFOLD_BUNDLE=ON -DPython_EXECUTABLE="$(command -v python)"
          cmake --build --preset release
          cpack --config build/release/CPackConfig.cmake -B build/archive
          mv build/archive/*.tar.gz dist
      - if: runner.os == 'Windows'
        uses: actions/download-artifact@v6
        with:
          name: windows-command
          path: dist
      - name: Test the wheel and the archive as users get them
        run: |
          MULFOLD_WHEEL=$(echo dist/*-abi3-*.whl) MULFOLD_ARCHIVE=$(find dist -type f ! -name '*.whl') \
            python -m pytest tests/python/test_distributions.py
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.runner }}
          path: dist/
          if-no-files-found: error
