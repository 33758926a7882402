#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/remark.hpp"
#include "pipeline/report/resources.hpp"

namespace qwitness {

using ReportRows = std::vector<std::vector<std::string>>;
using ReportValue = std::variant<std::nullptr_t, bool, std::uint64_t, double, std::string,
                                 std::vector<std::string>, ReportRows>;

/// Receives what the stages of a call find. A tool prints that and writes it as JSON, and the library returns
/// it.
class Reporter {
 public:
  virtual ~Reporter() = default;

  /// A path such as "proof/steps" nests. A later value replaces an earlier one.
  virtual void record(std::string path, ReportValue value) = 0;
  /// Appends to the `ReportRows` that were recorded under the path. A front end may have no use for them.
  virtual void add_row(std::string_view /*path*/, const std::vector<std::string>& /*row*/) {}
  virtual void remark(const Remark& remark) = 0;
  /// Ends the stage before, and times this one.
  virtual void begin_stage(std::string_view name) = 0;

  /// Lines for people. Those of `say` and `say_in_detail` tell nothing that is not recorded too.
  virtual void say(const std::string& /*text*/) {}
  virtual void say_in_detail(const std::string& /*text*/) {}
  /// Says how a long stage is getting on, even where its other lines are left out.
  virtual void say_progress(const std::string& text) { say(text); }
  /// Lines to be said if the call ends at a limit or a signal, in place of those that were given before.
  virtual void say_if_undecided(const std::vector<std::string>& /*lines*/) {}
  /// The last chance for a warning that the user should not have to wait for.
  virtual void expect_long_stage() {}
  /// Runs a stage that has something to report if it is stopped. A front end that would end its process at a
  /// limit first asks such a stage to stop by itself.
  virtual void run_stoppable(const std::function<void()>& stage) { stage(); }
  /// For a stage that is optional, and so must leave room for the others. Any thread may ask.
  virtual Headroom headroom() const { return {}; }
  /// Since the call began.
  virtual double seconds_so_far() const { return 0; }
};

}  // namespace qwitness
