# A GitHub Actions workflow for a solver's repository. Put a git URL of QWitness into QWITNESS_URL below, and your own
# commands into the three steps after it. The URL stands in this file since GitHub withholds a repository's variables
# from the pull requests of forks.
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
      - name: Fuzz it
        run: qbf-fuzz --time-limit 300 -j 4 --seed "$GITHUB_RUN_ID" --keep faults -- ./solver --trace {proof} {formula}
      - name: Certify its answers on the repository's formulas
        run: qbf-certify-solver --time-limit 60 --keep faults formulas ./solver --trace {proof} {formula}
      - name: Upload the faults
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: faults
          path: faults
          if-no-files-found: ignore
