"""qbf-audit-slurm, against a stand-in for sbatch that runs each job at once."""

import json
import os
import sys

from support import BIN, ROOT, STONES, ToolTest

SBATCH = f"""#!{sys.executable}
import argparse, json, os, re, subprocess, sys
parser = argparse.ArgumentParser()
parser.add_argument("--parsable", action="store_true")
for name in ("chdir", "job-name", "array", "cpus-per-task", "mem", "dependency", "output"):
    parser.add_argument("--" + name)
parser.add_argument("command", nargs=argparse.REMAINDER)
job = parser.parse_args()
last = int(job.array.split("%")[0].split("-")[1]) if job.array else 1
if last >= 3:
    sys.exit("Invalid job array specification")
with open("jobs", "a") as jobs:
    print(json.dumps(vars(job)), file=jobs)
for task in range(1, last + 1):
    if job.array and str(task) == os.environ.get("LOST_TASK"):
        continue
    pattern = os.path.join(job.chdir, job.output)
    with open(re.sub("%(.)", lambda found: "%" if found[1] == "%" else str(task), pattern), "w") as log:
        subprocess.run(["sh", *job.command], cwd=job.chdir, stdout=log, stderr=log,
                       env=os.environ | dict(SLURM_ARRAY_TASK_ID=str(task)))
print(len(open("jobs").readlines()), "cluster", sep=";")
"""


class Slurm(ToolTest):
    def setUp(self):
        super().setUp()
        self.write("bin/sbatch", SBATCH).chmod(0o755)
        self.write("bin/scontrol", "#!/bin/sh\necho 'MaxArraySize            = 3'\n").chmod(0o755)
        for number in range(5):
            self.write(f"official/{number}.qdimacs", STONES)
            self.write(f"in $(x)/a/{number}.log", "SAT\nV -1 0\n")

    def submit(self, *options, code=0, **variables):
        self.write("jobs", "")
        environment = os.environ | {"PATH": f"{self.folder}/bin:{BIN}:/usr/bin:/bin"} | variables
        self.call(ROOT / "scripts/qbf-audit-slurm", "in $(x)", 5, "out %j", "--formulas", "official", *options,
                  code=code, env=environment)
        return [json.loads(line) for line in self.read("jobs").splitlines()]

    def test_arrays_keep_to_the_cluster_s_limits(self):
        jobs = self.submit("-j2", "--threads=3", "--memory-limit", 1000, "--throttle", 7, "--keep=kept",
                           "--own-evidence")
        self.assertEqual([(job["array"], job["dependency"]) for job in jobs],
                         [("1-2%7", None), ("1-2%7", "afterany:1"), ("1-1%7", "afterany:2"), (None, "afterany:1:2:3")])
        self.assertEqual({(job["cpus_per_task"], job["mem"]) for job in jobs[:3]}, {("6", "2512M")})
        report = json.loads(self.read("out %j/report.json"))
        self.assertEqual([(entry["status"], entry["grounds"]) for entry in report["entries"]],
                         [("unknown", "completed")] * 5)
        self.assertEqual(len(list(self.folder.glob("kept/*.lrat"))), 5)
        self.assertEqual(len(list(self.folder.glob("out %j/shard-*.log"))), 5)

    def test_without_a_throttle_the_arrays_run_side_by_side(self):
        jobs = self.submit("--throttle=0", "--memory-limit", 1000, SBATCH_MEM_PER_CPU="2G")
        self.assertEqual([(job["array"], job["dependency"], job["mem"]) for job in jobs[:2]], [("1-2", None, None)] * 2)
        self.assertEqual(self.submit("--jobs", "$(x)", code=2), [])

    def test_file_times_play_no_part(self):
        self.submit()
        self.assertIn(b"s VERIFIED", self.read("out %j/merge.log"))
        for results in self.folder.glob("out %j/*.jsonl"):
            os.utime(results, (2 ** 32, 2 ** 32))
        self.submit(LOST_TASK="2")
        self.assertIn(b"2-of-5.audit.jsonl: this shard is from another run", self.read("out %j/merge.log"))

    def test_a_refused_job_cancels_the_others_on_their_own_cluster(self):
        self.write("bin/sbatch", """#!/bin/sh
echo "$SBATCH_CLUSTERS" >> asked
case $* in *qbf-audit-merge*) exit 1 ;; esac
echo "$(wc -l < asked);far"
""")
        self.write("bin/scancel", '#!/bin/sh\necho "$@" > cancelled\n').chmod(0o755)
        self.submit(code=2, SBATCH_CLUSTERS="near,far")
        self.assertEqual(self.read("cancelled"), b"--clusters far 1 2 3\n")
        self.assertEqual(self.read("asked").split(), [b"near,far", b"far", b"far", b"far"])
