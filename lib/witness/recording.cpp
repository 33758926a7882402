#include "witness/recording.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/searched_proof.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// The CNF which says that some play beats the strategy. Its leading clauses are the *goal clauses*, by which
/// the opponent wins. Then come three for each gate. The trailing ones are the *links* (-v, f) and (v, -f) of
/// each variable v of the winner and its function f. This is `validation_cnf`, but for its numbering: node n
/// of the AIG is variable n, counted from 1. So lemmas come out over the strategy's own signals.
struct StrategyClauses {
  explicit StrategyClauses(const Strategy& strategy)
      : cnf{strategy.aig.node_count() - 1, goal_clauses(*strategy.formula, strategy.winner),
            var_at(strategy.aig.input_count())} {
    for (const Node gate : strategy.aig.gates()) {
      const auto [left, right] = strategy.aig.operands(gate);
      cnf.gates.push_back({literal_of_input(left), literal_of_input(right)});
    }
    for (const Var var : strategy.formula->prefix.variables()) {
      for (const Lit literal : {Lit(var), ~Lit(var)}) {
        const Signal function = strategy.signal(literal);
        if (!strategy.has_function(var) || function == always_true) continue;
        cnf.trailing.push(~literal);
        if (function != always_false) cnf.trailing.push(literal_of_input(function));
        cnf.trailing.close();
      }
    }
  }

  /// Names a clause by what it is. Positions count from 0, and those past the CNF are of lemmas.
  Hint hint_for(std::size_t position) const {
    const std::size_t first_link = cnf.size() - cnf.trailing.size();
    if (position >= cnf.size()) return Hint::lemma(position - cnf.size());
    if (position >= first_link) return Hint::link(cnf.trailing[position - first_link].front().var());
    if (position < cnf.leading.size()) return Hint::given(position);
    return Hint::gate(input_of(Lit(var_at(index(cnf.first_gate) + (position - cnf.leading.size()) / 3))));
  }

  Cnf cnf;
};

/// A `LemmaStream` numbers its lemmas without gaps, and sends none after the empty clause.
class LemmaRecorder final : public LemmaSink {
 public:
  explicit LemmaRecorder(const StrategyClauses& clauses) : clauses_(clauses) {}

  void add(ClauseId /*id*/, Literals lemma, std::span<const ClauseId> hints) override {
    signals_.clear();
    hints_.clear();
    for (const Lit literal : lemma) signals_.push_back(input_of(literal));
    for (const ClauseId hint : hints) hints_.push_back(clauses_.hint_for(index(hint) - 1));
    const Hint added = derivation.add(signals_, hints_);
    if (lemma.empty()) derivation.conclusions = {added};
  }
  void remove(std::span<const ClauseId> /*ids*/) override {}
  void finish() override {
    if (derivation.conclusions.empty())
      throw Rejection({Rule::Lemma}, "its RUP proof does not end in the empty clause");
    derivation.trim();
  }

  Derivation derivation;

 private:
  const StrategyClauses& clauses_;
  std::vector<Signal> signals_;
  Hints hints_;
};

}  // namespace

std::optional<Derivation> search_lemmas(const Strategy& strategy, std::uint64_t& ticks,
                                        const std::function<bool()>& is_over_budget) {
  const StrategyClauses clauses(strategy);
  const std::optional<Derivation> found = search_refutation(clauses.cnf, ticks, is_over_budget);
  if (!found) return std::nullopt;
  Derivation derivation;
  derivation.conclusions = found->join(
      std::identity(), [&](Hint given, Hints& hints) { hints.push_back(clauses.hint_for(given.position())); },
      [&](Signals clause, const Hints& hints) { return derivation.add(clause, hints); });
  return derivation;
}

std::optional<Derivation> record_lemmas(const Witness& witness) {
  if (!witness.lemmas) {
    std::uint64_t ticks = 0;
    return search_lemmas(witness.strategy, ticks, [] { return false; });
  }
  const StrategyClauses clauses(witness.strategy);
  // Each node keeps its number in this CNF.
  NodeMap<Signal> places;
  for (std::uint32_t node = 0; node < witness.strategy.aig.node_count(); ++node)
    places.emplace_back(Node{node});
  LemmaRecorder recorder(clauses);
  write_lemmas(witness, std::move(places), clauses.cnf, recorder);
  recorder.finish();
  return std::move(recorder.derivation);
}

}  // namespace qwitness
