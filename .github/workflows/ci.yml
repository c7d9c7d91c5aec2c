name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
          cache-dependency-path: |
            package-lock.json
            tests/clients/package-lock.json
      - name: Every test and check, except the suites that need the recordings
        run: .ci/run
        env:
          # They belong to other projects and are not in the repository. Any other missing part fails the run.
          BOLTVAULT_TEST_SKIP: recordings
          # Ubuntu has Chromium only as a snap, and the runner comes with Chrome.
          CHROMIUM_PATH: /usr/bin/google-chrome
      - run: npm run test:install
