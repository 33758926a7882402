#include "tools/common/proofs/engine_flags.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/file_kind.hpp"
#include "pipeline/request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_source.hpp"

namespace qwitness {

std::vector<OptionGroup> EngineFlags::option_groups(OptionGroup own) {
  source_.relation_flags().add_options_to(own);
  own.options.push_back(source_.method_option());
  own.options.push_back(engine_option());
  std::vector<OptionGroup> groups = source_.option_groups(std::move(own));
  groups.insert(
      groups.begin() + 1,
      {"Preprocessing (the default, unless an option picks a solver variant, a system, a scheme or a method)",
       {flag("preprocess", '\0', "Preprocess before solving, even with such an option.",
             demands_preprocessing_),
        flag("no-preprocess", '\0', "Solve the formula as it is.", forbids_preprocessing_),
        text_option(
            "map", '\0', "MAP",
            "The proof, or else an AIGER certificate, is for the formula that this map leaves. It comes from "
            "qbf-preprocess, or is an unfinished QRAT proof.",
            source_.request().map)}});
  return groups;
}

Option EngineFlags::engine_option() {
  std::vector<std::string> words{"auto"};
  words.insert(words.end(), engine_names.begin(), engine_names.end());
  return word_option("engine",
                     "Who solves. `auto` shares the time among all. It is the default where preprocessing "
                     "is, and `qcdcl` elsewhere.",
                     std::move(words), [this](std::size_t i) {
                       source_.request().insists_on_engine = true;
                       engine_ = requestable_engines.at(i);
                     });
}

void EngineFlags::open(const std::vector<std::string>& paths, ProofSource::WithoutFormula policy) {
  Request& request = source_.request();
  if (demands_preprocessing_ && forbids_preprocessing_)
    throw InputError("--preprocess and --no-preprocess exclude each other");
  if (demands_preprocessing_ && request.map) throw InputError("--preprocess and --map exclude each other");
  if (demands_preprocessing_ && source_.solver().names_literals())
    throw InputError("--decisions and --reducible name literals, which --preprocess may remove");
  const bool defaults_to_qcdcl =
      forbids_preprocessing_ || !validates_by_default_ || source_.demands_resolution();
  request.preprocess = demands_preprocessing_ || (!defaults_to_qcdcl && engine_ != EngineKind::Synthesis);
  if (defaults_to_qcdcl && !request.insists_on_engine) engine_ = EngineKind::Qcdcl;
  if (request.map || takes_circuits_) {
    source_.open(paths, ProofSource::WithoutFormula::Refuse,
                 {FileKind::Proof, FileKind::Qrat, FileKind::Aiger}, engine_);
  } else {
    source_.open(paths, policy, {FileKind::Proof, FileKind::Qrat}, engine_);
  }
}

}  // namespace qwitness
