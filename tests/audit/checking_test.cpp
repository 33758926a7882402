#include "audit/checks/checking.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "formats/io/file.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

/// A solver's answer on the true formula "for all x there is a y equal to x", checked by the tools of this
/// build with no plan, results file or report.
class OneAnswer {
 public:
  Status status_of(std::optional<bool> claim, std::string_view evidence = "",
                   FileRole role = FileRole::Proof) {
    std::vector<Entry> entries(1);
    entries[0].solver = "solver";
    entries[0].claim = claim;
    entries[0].formula.path = file_with("p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n");
    if (!evidence.empty()) entries[0].evidence.push_back({file_with(evidence), "", role});
    check_entries(entries, tools_, options);
    return judge(entries).status;
  }

  CheckingOptions options;

 private:
  std::string file_with(std::string_view text) {
    files_.emplace_back(nameless_file())->write(text);
    return files_.back()->path();
  }

  Toolset tools_{own_folder().parent_path() / "bin"};
  std::vector<std::shared_ptr<File>> files_;
};

}  // namespace

TEST_CASE("one answer is checked and judged by itself") {
  OneAnswer answer;
  const char* proof =
      "p qrp 2 2\na 1 0\ne 2 0\n1 1 2 0 0\n2 -1 -2 0 0\n3 1 0 1 0\n4 -1 0 2 0\n5 0 3 4 0\nr SAT\n";
  CHECK(answer.status_of(/*claim=*/true, proof) == Status::Verified);
  CHECK(answer.status_of(/*claim=*/false, proof) == Status::Invalid);
  CHECK(answer.status_of(/*claim=*/true, "aag 1 1 0 1 0\n2\n2\ni0 1\no0 2\n", FileRole::Circuit) ==
        Status::Verified);
  CHECK(answer.status_of(/*claim=*/true, "aag 1 1 0 1 0\n2\n3\ni0 1\no0 2\n", FileRole::Circuit) ==
        Status::Invalid);
  CHECK(answer.status_of(/*claim=*/true, "p qrp") == Status::Error);
  CHECK(answer.status_of(/*claim=*/true) == Status::Unknown);
  answer.options.solves = true;
  CHECK(answer.status_of(/*claim=*/true) == Status::Verified);
  CHECK(answer.status_of(std::nullopt, "s cnf 0\n", FileRole::Log) == Status::Invalid);
}

}  // namespace qwitness::audit
