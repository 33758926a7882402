# A GitHub Actions workflow for a solver's repository. Put a git URL of QWitness into QWITNESS_URL below, and your own
# commands into the last two steps. The URL stands in this file since GitHub withholds a repository's variables from
# the pull requests of forks.
name: Certify the solver
on: [push, pull_request]
jobs:
  certify:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Install QWitness
        env:
          QWITNESS_URL: https://example.org/qwitness.git
        run: |
          git clone --depth 1 "$QWITNESS_URL" "$RUNNER_TEMP/qwitness"
          "$RUNNER_TEMP/qwitness/scripts/build"
          sudo cmake --install "$RUNNER_TEMP/qwitness/build"
      - name: Build the solver
        run: make
      - name: Certify its answers
        run: qbf-certify-solver --time-limit 60 formulas ./solver --trace {proof} {formula}
