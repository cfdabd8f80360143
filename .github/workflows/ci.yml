name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian, because Ubuntu ships Chromium only as a snap.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          # The install from git clones this checkout.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  # What a user does, in the system's own shell: PowerShell on Windows, bash on macOS. One command a step, because
  # PowerShell goes on after a program fails.
  user:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: node xcodec.mjs compress -f yaz0 README.md -o readme.szs
      - run: node install.mjs --global
      - run: xcodec decompress readme.szs -o readme.out
      - run: git diff --no-index --exit-code README.md readme.out
      - run: node "${{ github.workspace }}/install.mjs" yaz0
        working-directory: ${{ runner.temp }}
      - run: node tools/run.mjs check installs types node examples
