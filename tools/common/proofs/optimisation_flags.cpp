#include "tools/common/proofs/optimisation_flags.hpp"

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "circuit/netlist.hpp"
#include "pipeline/optimisation_request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/outside_optimiser.hpp"

namespace qwitness {

OptionGroup OptimisationFlags::options() {
  Option effort = word_option(
      "optimise",
      std::string(
          "How hard to shrink the circuit; its proof is kept. `full` may change its functions. By default ") +
          (default_ == Default::Fast ? "fast, if a circuit is written and no method is named." : "none."),
      {optimisation_names.begin(), optimisation_names.end()},
      [this](std::size_t i) { effort_ = static_cast<Optimisation>(i); });
  effort.other_spelling = "optimize";
  Option outside{
      "optimiser",
      '\0',
      "COMMAND",
      {},
      "Then have this shell command rewrite the AIGER file {in} to {out}. Its result is used if it is "
      "better, and is proved equal to ours.",
      [this](const std::string& command) {
        require_placeholders(command);
        command_ = command;
      },
      "optimizer"};
  return {"Optimising (also spelt with z)", {std::move(effort), std::move(outside)}};
}

OptimisationRequest OptimisationFlags::request(bool hands_out_circuit) const {
  const bool is_fast = hands_out_circuit && default_ == Default::Fast;
  OptimisationRequest request{effort_.value_or(is_fast ? Optimisation::Fast : Optimisation::None)};
  if (command_) {
    request.outside = [this](const Netlist& circuit, const std::function<bool()>& must_finish) {
      return run_outside_optimiser(run_, *command_, circuit, must_finish);
    };
  }
  return request;
}

}  // namespace qwitness
