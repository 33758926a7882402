#include "certify/validation.hpp"

#include "certify/lemma_sinks.hpp"
#include "rup/linear_proof.hpp"
#include "rup/searched_proof.hpp"
#include "validate/lrat_checker.hpp"
#include "validate/search.hpp"
#include "validate/window_checker.hpp"

namespace qwitness {
namespace {

/// Below this many inferences and clauses, a thread costs more than it gains.
constexpr std::size_t worth_a_thread = 2000;

class Judge {
 public:
  Judge(const CheckedProof& proof, const Layout& layout, const ValidateOptions& options)
      : proof_(proof), formula_(proof.game().formula()), layout_(layout), options_(options) {}

  ValidationReport by_linear_proof(const DecisionLists& lists) {
    return check_lemmas([&](LemmaSink& sink) { write_linear_proof(proof_, lists, layout_, sink); });
  }

  ValidationReport by_search() {
    const LegalStrategy strategy = legal_strategy();
    const Cnf cnf = validation_cnf(formula_, strategy);
    ValidationReport report;
    bool refuted = false;
    if (!options_.writers.empty()) {
      report = check_lemmas([&](LemmaSink& sink) { refuted = write_searched_proof(cnf, sink); });
    }
    if (!refuted) validate_by_search(formula_, strategy, cnf);
    report.searched = true;
    return report;
  }

 private:
  LegalStrategy legal_strategy() const { return {formula_, layout_.netlist, proof_.game().winner()}; }
  Cnf cnf() const { return validation_cnf(formula_, legal_strategy()); }

  template <class Write>
  ValidationReport check_lemmas(Write write) {
    std::vector<std::unique_ptr<LemmaSink>> checkers;
    const Validator validator = options_.validator;
    if (validator == Validator::Lrat || validator == Validator::Both) {
      const auto make = [this] { return std::unique_ptr<LemmaSink>(std::make_unique<LratChecker>(cnf())); };
      const bool in_background =
          options_.threads > 1 && proof_.inferences().size() + formula_.matrix.size() >= worth_a_thread;
      checkers.push_back(in_background ? std::make_unique<BackgroundSink>(make) : make());
    }
    if (validator == Validator::Cadical || validator == Validator::Both) {
      checkers.push_back(std::make_unique<WindowChecker>(cnf(), options_.threads));
    }
    std::vector<LemmaSink*> sinks = options_.writers;
    for (const std::unique_ptr<LemmaSink>& checker : checkers) sinks.push_back(checker.get());
    LemmaFanOut all(std::move(sinks));
    write(all);
    return {false, all.lemmas(), all.hints()};
  }

  const CheckedProof& proof_;
  const Formula& formula_;
  const Layout& layout_;
  const ValidateOptions& options_;
};

}  // namespace

Layout lay_out_for_validation(const CheckedProof& proof, const Extraction& extraction) {
  return lay_out(proof.game().formula(), extraction.strategy(),
                 {.helper_gates = extraction.lists() != nullptr, .only = {}});
}

ValidationReport validate(const CheckedProof& proof, const Extraction& extraction, const Layout& layout,
                          const ValidateOptions& options) {
  try {
    Judge judge(proof, layout, options);
    return extraction.lists() != nullptr ? judge.by_linear_proof(*extraction.lists()) : judge.by_search();
  } catch (const Rejection& rejection) {
    // The proof has passed its check, so this does not show it to be wrong.
    if (extraction_is_guaranteed(proof))
      throw std::logic_error(fmt::format("the extracted circuit fails: {}", rejection.what()));
    throw Undecided(
        "no method is known to extract a strategy from a cube proof in {}, and this one fails: {}",
        system_name(proof.rules()), rejection.what());
  }
}

}  // namespace qwitness
