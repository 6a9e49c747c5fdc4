name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    name: ${{ matrix.runner }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, check: .ci/run }
          - { runner: ubuntu-24.04-arm, check: go test ./... }
          - { runner: macos-15, check: go test ./... }
          - { runner: windows-2025, check: go test ./... }
    defaults:
      run:
        shell: bash
    steps:
      # Tests compare files byte for byte, so Windows must not change their line ends.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # .ci/outside clones the repository and fetches it as a module.
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - name: Check
        run: ${{ matrix.check }}
      - name: Time bigmul beside math/big
        run: |
          go build -o built/ ./cmd/bigmul
          { built/bigmul info; echo; built/bigmul bench --limit 1s; } | tee bench.txt
          { echo '```'; cat bench.txt; echo '```'; } >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        with:
          name: bench-${{ matrix.runner }}
          path: bench.txt
          if-no-files-found: error
