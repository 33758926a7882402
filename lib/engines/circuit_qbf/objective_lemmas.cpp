// A definition has a *head* h, which is a literal of the defined variable, *allowing* clauses (-h, Ai) and
// *forcing* clauses (h, Fj). Ai and Fj are the *rests* of these clauses, and the head's gate is the
// conjunction of all Ai. All rests together are unsatisfiable, unless the definition is *one-sided*: then its
// allowing clauses are all the clauses with -h.
//
//   input_of(literal)             the literal itself, as the goal clauses have it
//   qbf_.signal(literal)          the literal in the circuit form: its gate, if it is defined
//   lemmas_.add(clause, hints)    adds a RUP lemma, and gives the hint that names it
//   Hint::given(k)                names goal clause k
//   binary_clauses, long_clause   name the Tseitin clauses (-g, a_i), and (g, -a_1, ..., -a_n), of a gate g

#include "engines/circuit_qbf/objective_lemmas.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "definitions/local_refutation.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/derivation/selector_hints.hpp"

namespace qwitness {
namespace {

/// Relates the goal clauses, which are over variables, to the signals of the circuit form. In the circuit
/// form, a clause is a negated conjunction in *layers*: a chain of gates, one for each quantifier level. With
/// a universal winner, `goal_variables` counts just the variables of the matrix.
class GoalTranslator {
 public:
  GoalTranslator(CircuitQbf& qbf, Derivation& lemmas)
      : qbf_(qbf),
        graph_(qbf.graph()),
        formula_(qbf.formula()),
        lemmas_(lemmas),
        implies_signal_(2 * goal_variables(formula_, Player::Forall)),
        refuter_(implies_signal_.size() / 2) {}

  /// For goal clauses that contain the definitions' clauses: proves that each literal of a defined variable
  /// implies its signal. A one-sided definition shows that only for its head. That is enough, since the
  /// negated head occurs in no clause outside the definition.
  void link_definitions() {
    for (const ClauseDefinition& definition : qbf_.definitions()) {
      link_head(definition);
      if (!definition.is_one_sided) link_negated_head(definition);
    }
  }

  /// After `link_definitions`: the unit lemma of the signal that stands for a goal clause.
  Hint prove_clause(std::size_t clause, Signal signal) {
    hints_.clear();
    cite_layers_downward(~signal, formula_.matrix[clause].size());
    cite_goal(clause);
    return lemmas_.add({signal}, hints_);
  }

  /// For goal clauses which say that a CNF is false: the lemma that the matrix is false. They have a
  /// *selector* variable for each clause, which each literal of the clause implies. Were the matrix true, so
  /// would be each selector, which the last goal clause denies.
  Hint refute_selectors() {
    const Signal matrix = qbf_.objective(Player::Exists);
    Hints all;
    for (Signal layer = matrix; graph_.is_gate(layer); layer = graph_.layer_before(layer))
      all.push_back(binary_clauses(graph_, layer));
    for (std::size_t k = 0; k < formula_.matrix.size(); ++k) all.push_back(prove_selector(k));
    all.push_back(some_selector_is_false(formula_));
    return lemmas_.add({~matrix}, all);
  }

 private:
  /// Carries the truth of a layered conjunction to its operands. Their number bounds that of the layers, and
  /// keeps the walk from going on into an operand that is a conjunction itself.
  void cite_layers_downward(Signal conjunction, std::size_t operands) {
    for (Signal layer = conjunction; operands-- > 1 && graph_.is_gate(layer);
         layer = graph_.layer_before(layer))
      hints_.push_back(binary_clauses(graph_, layer));
  }
  /// Carries the truth of all operands to their layered conjunction.
  void cite_layers_upward(Signal conjunction, std::size_t operands) {
    const auto first = std::ssize(hints_);
    cite_layers_downward(conjunction, operands);
    std::reverse(hints_.begin() + first, hints_.end());
    for (Hint& hint : std::span(hints_).subspan(static_cast<std::size_t>(first)))
      hint = long_clause(graph_, hint.signal());
  }
  /// The clause (-conjunction, operand), for an operand in any layer of the conjunction.
  Hint implication(Signal conjunction, Signal operand) {
    Hints path;
    for (Signal layer = conjunction; layer != operand && graph_.is_gate(layer);) {
      const bool is_here = binary_clause(graph_, layer, operand).exists();
      const Signal next = is_here ? operand : graph_.layer_before(layer);
      path.push_back(binary_clause(graph_, layer, next));
      layer = next;
    }
    return path.size() == 1 ? path.front() : lemmas_.add({~conjunction, operand}, path);
  }

  /// Cites a goal clause so that it acts on the signals of its literals.
  void cite_goal(std::size_t clause) {
    for (const Lit literal : formula_.matrix[clause])
      hints_.insert(hints_.end(), {implies_signal_[literal], implies_signal_[~literal]});
    hints_.push_back(Hint::given(clause));
  }

  std::size_t rest_size(std::size_t clause) const { return formula_.matrix[clause].size() - 1; }

  /// The head implies each allowing rest, and so their conjunction.
  void link_head(const ClauseDefinition& definition) {
    const Lit head = definition.head;
    Hints rests;
    for (const std::uint32_t k : definition.allowing) {
      const Signal rest = qbf_.disjunction(k, head.var());
      hints_.clear();
      cite_layers_downward(~rest, rest_size(k));
      cite_goal(k);
      rests.push_back(lemmas_.add({~input_of(head), rest}, hints_));
    }
    hints_ = rests;
    cite_layers_upward(qbf_.signal(head), rests.size());
    implies_signal_[head] = lemmas_.add({~input_of(head), qbf_.signal(head)}, hints_);
  }

  /// Proves the lemma (head, -gate). If the gate were true and the head false, the rests of all clauses of
  /// the definition would be true. But the rests are unsatisfiable. So their refutation is copied into the
  /// proof, with the literals head and -gate added to each of its lemmas.
  void link_negated_head(const ClauseDefinition& definition) {
    const Lit head = definition.head;
    const Clauses rests = rests_of(definition, formula_.matrix);
    const std::optional<Derivation> refutation = refuter_.refute(rests);
    if (!refutation) throw std::logic_error("a definition does not define its variable");
    const auto prove_weakened = [&](Signals over_inputs, const Hints& hints) {
      std::vector<Signal> clause{input_of(head), ~qbf_.signal(head)};
      for (const Signal input : over_inputs) clause.push_back(qbf_.signal(literal_of_input(input)));
      return lemmas_.add(clause, hints);
    };
    Hints rest_lemmas;
    for (std::size_t i = 0; i < rests.size(); ++i) {
      hints_.clear();
      if (i < definition.allowing.size()) {
        const Signal rest = qbf_.disjunction(definition.allowing[i], head.var());
        hints_.push_back(implication(qbf_.signal(head), rest));
        cite_layers_upward(~rest, rests[i].size());
      } else {
        cite_goal(definition.forcing[i - definition.allowing.size()]);
      }
      std::vector<Signal> rest(rests[i].size());
      std::ranges::transform(rests[i], rest.begin(), input_of);
      rest_lemmas.push_back(prove_weakened(rest, hints_));
    }
    const auto cite_rest = [&](Hint given, Hints& hints) { hints.push_back(rest_lemmas[given.position()]); };
    implies_signal_[~head] = refutation->join(std::identity(), cite_rest, prove_weakened).front();
  }

  /// The lemma that a clause's selector is true, or its conjunct of the matrix false. A false selector makes
  /// all literals of the clause false. A clause that is no conjunct is true by its definition.
  Hint prove_selector(std::size_t clause) {
    hints_.clear();
    for (std::size_t i = 0; i < formula_.matrix[clause].size(); ++i)
      hints_.push_back(literal_implies_selector(formula_, clause, i));
    const auto [definition, is_allowing] = qbf_.role(clause);
    Signal conjunct = always_true;
    if (definition == nullptr) {
      conjunct = qbf_.disjunction(clause);
      cite_layers_upward(~conjunct, formula_.matrix[clause].size());
    } else if (is_allowing) {
      const Signal rest = qbf_.disjunction(clause, definition->head.var());
      hints_.push_back(implication(qbf_.signal(definition->head), rest));
      cite_layers_upward(~rest, rest_size(clause));
    } else {
      cite_blocked(clause, *definition);
    }
    return lemmas_.add({input_of(selector(formula_, clause)), ~conjunct}, hints_);
  }

  /// For a forcing clause that is assumed false. Its rest has the negation of a literal of each allowing
  /// rest. So the allowing rests are true, and so is the head, which contradicts the assumption.
  void cite_blocked(std::size_t clause, const ClauseDefinition& definition) {
    std::vector<Lit> sorted(formula_.matrix[clause].begin(), formula_.matrix[clause].end());
    std::erase(sorted, definition.head);
    std::ranges::sort(sorted);
    for (const std::uint32_t k : definition.allowing) {
      const Lit clash = *std::ranges::find_if(formula_.matrix[k],
                                              [&](Lit l) { return std::ranges::binary_search(sorted, ~l); });
      if (rest_size(k) > 1)
        hints_.push_back(implication(~qbf_.disjunction(k, definition.head.var()), ~qbf_.signal(clash)));
    }
    cite_layers_upward(qbf_.signal(definition.head), definition.allowing.size());
  }

  CircuitQbf& qbf_;
  const WideAig& graph_;
  const Formula& formula_;
  Derivation& lemmas_;
  /// For each literal of a defined variable, the lemma (-literal, its signal).
  LitMap<Hint> implies_signal_;
  LocalRefuter refuter_;
  Hints hints_;
};

}  // namespace

ObjectiveLemmas::ObjectiveLemmas(CircuitQbf& qbf, Player winner, Derivation& lemmas) {
  const WideAig& graph = qbf.graph();
  const Formula& formula = qbf.formula();
  const Signal objective = qbf.objective(opponent_of(winner));
  const Conjuncts conjuncts(graph, std::array{objective}, /*first_level=*/1);
  GoalTranslator translator(qbf, lemmas);
  if (has_selectors(formula, winner)) {
    units_[index(objective)] = translator.refute_selectors();
  } else if (formula.form == Formula::Form::Circuit) {
    translator.link_definitions();
    units_[index(objective)] = translator.prove_clause(formula.matrix.size() - 1, objective);
  } else {
    translator.link_definitions();
    // Each clause gets a lemma of its own, so that a refutation cites only the goal clauses that it needs.
    Hints all;
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      if (qbf.role(k).definition != nullptr) continue;
      const Signal clause = qbf.disjunction(k);
      units_[index(clause)] = all.emplace_back(translator.prove_clause(k, clause));
    }
    for (const Signal gate : conjuncts.gates) all.push_back(long_clause(graph, gate));
    units_.emplace(index(objective), lemmas.add({objective}, all));
  }
  // The remaining conjuncts follow from the top down.
  for (std::size_t position = conjuncts.gates.size(); position-- > 0;) {
    const Signal gate = conjuncts.gates[position];
    for (const Signal operand : graph.operands(gate)) {
      if (!units_.contains(index(operand)))
        units_[index(operand)] =
            lemmas.add({operand}, std::array{(*this)[gate], binary_clause(graph, gate, operand)});
    }
  }
}

}  // namespace qwitness
