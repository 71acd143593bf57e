# Runs the suites on a display that is wired to a self-hosted runner. See docs/hil.md.
# It starts only by hand, so no pull request can run code on that machine.
name: hil

on:
  workflow_dispatch:
    inputs:
      rig:
        description: The rig file, in the repository or on the runner
        required: true
        default: hil/rigs/gtc-20042v22.toml
      filter:
        description: Run only the cases whose names contain this
        default: ""

permissions:
  contents: read

# There is one display, and a run that is cut short proves nothing.
concurrency:
  group: hil
  cancel-in-progress: false

jobs:
  suites:
    runs-on: [self-hosted, linux, lcdkit-rig]
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Run the suites
        # The inputs pass through the environment, so the shell never reads them as code.
        env:
          RIG: ${{ inputs.rig }}
          FILTER: ${{ inputs.filter }}
        run: cargo xtask hil --rig "$RIG" --local --unattended --seed "$GITHUB_RUN_NUMBER" --junit target/hil/junit.xml -- "$FILTER"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: junit
          path: target/hil/junit.xml
