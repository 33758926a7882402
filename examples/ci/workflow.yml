# A GitHub Actions workflow for a solver's repository. Set the variable QWITNESS_URL there to a git URL of QWitness,
# and put your own commands into the last two steps.
name: Certify the solver
on: [push, pull_request]
jobs:
  certify:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Install QWitness
        env:
          QWITNESS_URL: ${{ vars.QWITNESS_URL }}
        run: |
          git clone --depth 1 "$QWITNESS_URL" "$RUNNER_TEMP/qwitness"
          "$RUNNER_TEMP/qwitness/scripts/build"
          sudo cmake --install "$RUNNER_TEMP/qwitness/build"
      - name: Build the solver
        run: make
      - name: Certify its answers
        run: qbf-certify-solver --time-limit 60 formulas ./solver --trace {proof} {formula}
