name: Wheels

on:
  push:
    tags: ['v*']
  pull_request:
    paths: ['python/**', 'src/Sheen.Native/**', 'src/Native.targets', '.github/workflows/wheels.yml']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheel:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu, since a wheel needs a C library as new as its builder's.
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v5
        with:
          python-version: '3.11'
      - run: pip wheel --no-deps --wheel-dir dist ./python
      - run: pip install dist/*.whl pytest && pytest python/tests/test_input.py
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: dist/*.whl
