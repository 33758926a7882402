#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "engines/portfolio/portfolio.hpp"
#include "pipeline/race_report.hpp"
#include "pipeline/report/machine_memory.hpp"
#include "process/files.hpp"

namespace qwitness::testing {

TEST_CASE("the memory that can be had is the least of the machine's and of each control group's") {
  const TemporaryFolder folder;
  const std::filesystem::path root = folder.path_of("root");
  const auto put = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
    return obtainable_megabytes(root);
  };
  const auto megabytes = [](int count) { return std::to_string(count << 20) + "\n"; };
  CHECK(obtainable_megabytes(root) == std::nullopt);
  CHECK(put("proc/meminfo", "MemTotal: 9999999 kB\nMemAvailable:    1024000 kB\n") == 1000);
  put("proc/self/cgroup", "4:memory:/old/job\n0::/batch/job\n");
  CHECK(put("sys/fs/cgroup/batch/job/memory.max", "max\n") == 1000);
  CHECK(put("sys/fs/cgroup/batch/memory.max", megabytes(800)) == 800);
  CHECK(put("sys/fs/cgroup/batch/memory.stat",
            "file " + megabytes(500) + "anon " + megabytes(70) + "shmem " + megabytes(30)) == 700);
  CHECK(put("sys/fs/cgroup/memory/old/job/memory.limit_in_bytes", "9223372036854771712\n") == 700);
  CHECK(put("sys/fs/cgroup/memory/memory.limit_in_bytes", megabytes(600)) == 600);
  CHECK(put("sys/fs/cgroup/memory/memory.stat", "total_rss " + megabytes(900)) == 0);
}

TEST_CASE("lines of progress come at growing intervals") {
  std::vector<int> due;
  for (int second = 1; second <= 900; ++second) {
    if (is_progress_due(second - 1, second)) due.push_back(second);
  }
  CHECK(due == std::vector{1, 2, 3, 5, 7, 11, 16, 23, 35, 52, 77, 116, 173, 260, 390, 584, 876});
}

TEST_CASE("a line of progress sums up each engine, and the closing lines name each configuration") {
  const std::vector<ParticipantProgress> all{
      {.engine = "qcdcl", .name = "one", .seconds = 1, .statistics = {.conflicts = 10}, .bytes = 3 << 20},
      {.engine = "sat", .name = "two", .state = ParticipantProgress::State::Dropped, .seconds = 1},
      {.engine = "qcdcl", .name = "three", .seconds = 2, .statistics = {.conflicts = 5}}};
  CHECK(progress_line({4, 50, 6}, all) ==
        "progress  4 s, 50 MB, 6 MB on disk; share and conflicts: qcdcl 75% 15, sat 25% 0");
  const std::vector<std::string> lines = closing_lines({4, 50, 6}, all);
  REQUIRE(lines.size() == 4);
  CHECK(lines[1].ends_with("25%        10 conflicts, about 3 MB"));
  CHECK(lines[2].ends_with("dropped"));
}

}  // namespace qwitness::testing
