#include "tests/support/reference.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tests/support/qbf.hpp"

namespace qwitness::testing {
namespace {

const char* scheme_suffix(NaiveScheme scheme) {
  if (scheme == NaiveScheme::Standard) return "(std)";
  return scheme == NaiveScheme::Rrs ? "(rrs)" : "(pure)";
}

using Constraint = std::set<int>;

struct Wrong {};

void require(bool condition) {
  if (!condition) throw Wrong();
}

class NaiveChecker {
 public:
  NaiveChecker(const Qbf& formula, const TextProof& proof, NaiveScheme scheme)
      : formula_(formula), proof_(proof), scheme_(scheme), prefix_(formula, scheme) {}

  std::string system() {
    std::size_t root = proof_.steps.size();
    while (root > 0 && !proof_.chains && !proof_.steps[root - 1].literals.empty()) --root;
    require(root > 0 && proof_.steps[root - 1].literals.empty());
    derive(root - 1);
    const std::array<std::string, 4> names{"Q", "LD-Q", "QU", "LQU+"};
    std::string name = names.at((merges_ ? 1U : 0U) + (reducible_pivots_ ? 2U : 0U));
    if (scheme_ != NaiveScheme::Trivial) name += scheme_suffix(scheme_);
    return name;
  }

 private:
  bool is_reducible_kind(int literal) const { return prefix_.is_universal(literal) != proof_.cubes; }

  const Constraint& derive(std::size_t position) {
    if (derived_.contains(position)) return derived_[position];
    const TextStep& step = proof_.steps[position];
    const Constraint stated(step.literals.begin(), step.literals.end());
    for (const int literal : stated) require(prefix_.knows(literal));
    std::vector<Constraint> premises;
    Constraint surplus;
    for (const std::uint64_t id : step.antecedents) {
      std::size_t earlier = 0;
      while (earlier < position && proof_.steps[earlier].id != id) ++earlier;
      require(earlier < position);
      premises.push_back(derive(earlier));
      for (const int literal : proof_.steps[earlier].literals) {
        if (!premises.back().contains(literal)) surplus.insert(literal);
      }
    }
    if (premises.empty()) {
      for (const int literal : stated) require(!stated.contains(-literal));
      require(proof_.cubes ? is_initial_cube(stated) : is_input_clause(stated));
      return derived_[position] = stated;
    }
    return derived_[position] =
               proof_.chains ? follow_chain(premises, surplus, stated) : follow_step(premises, stated);
  }

  bool is_input_clause(const Constraint& stated) const {
    return std::ranges::any_of(formula_.matrix(), [&](const Numbers& numbers) {
      const Constraint clause(numbers.begin(), numbers.end());
      return std::ranges::includes(clause, stated) && std::ranges::all_of(clause, [&](int literal) {
               const auto blocks = [&](int other) {
                 return !prefix_.is_universal(other) && prefix_.block(other) >= prefix_.block(literal);
               };
               return stated.contains(literal) || std::ranges::none_of(clause, blocks);
             });
    });
  }

  bool is_initial_cube(const Constraint& cube) const {
    Numbers open;
    for (const Qbf::Quantified& entry : formula_.closed_prefix()) {
      const int variable = entry.variable;
      const auto forbids = [&](int l) {
        return std::abs(l) == variable ||
               (prefix_.is_universal(l) && prefix_.block(l) > prefix_.block(variable));
      };
      if (!entry.universal && std::ranges::none_of(cube, forbids)) open.push_back(variable);
    }
    const std::vector<Numbers> matrix = formula_.matrix();
    for (unsigned signs = 0; signs < 1U << open.size(); ++signs) {
      Constraint completed = cube;
      for (std::size_t i = 0; i < open.size(); ++i)
        completed.insert((signs >> i & 1) != 0 ? open[i] : -open[i]);
      const auto is_met = [&](const Numbers& clause) {
        return std::ranges::any_of(clause, [&](int l) { return completed.contains(l); });
      };
      if (std::ranges::all_of(matrix, is_met)) return true;
    }
    return false;
  }

  Constraint follow_step(const std::vector<Constraint>& premises, const Constraint& stated) {
    require(premises.size() <= 2);
    const Constraint before = premises.size() == 2 ? resolve(premises[0], premises[1]) : premises[0];
    require(std::ranges::includes(before, stated));
    for (const int literal : before)
      require(stated.contains(literal) || (!stated.contains(-literal) && can_reduce(literal, before)));
    return stated;
  }

  /// `surplus` has what the premises state beyond their derived constraints.
  Constraint follow_chain(const std::vector<Constraint>& premises, Constraint surplus,
                          const Constraint& stated) {
    Constraint result;
    for (std::size_t i = 0; i < premises.size(); ++i) {
      const Constraint before = i == 0 ? premises[0] : resolve(result, premises[i]);
      result = reduced(before);
      std::ranges::set_difference(before, result, std::inserter(surplus, surplus.end()));
    }
    require(std::ranges::includes(stated, result));
    for (const int literal : stated)
      require(result.contains(literal) || (scheme_ != NaiveScheme::Trivial && surplus.contains(literal)));
    return result;
  }

  bool can_reduce(int literal, const Constraint& constraint) const {
    return is_reducible_kind(literal) && std::ranges::none_of(constraint, [&](int other) {
             return !is_reducible_kind(other) && prefix_.depends(other, literal);
           });
  }

  Constraint reduced(const Constraint& constraint) const {
    Constraint result = constraint;
    std::erase_if(result, [&](int literal) { return can_reduce(literal, constraint); });
    return result;
  }

  Constraint resolve(const Constraint& a, const Constraint& b) {
    std::set<int> clashing;
    for (const int literal : a) {
      if (b.contains(-literal)) clashing.insert(std::abs(literal));
    }
    require(!clashing.empty());
    const int pivot = *std::ranges::min_element(
        clashing, {}, [&](int v) { return is_reducible_kind(v) ? prefix_.block(v) : -1; });
    require(a.contains(pivot) != a.contains(-pivot) && b.contains(pivot) != b.contains(-pivot));
    reducible_pivots_ |= is_reducible_kind(pivot);
    clashing.erase(pivot);
    for (const int merged : clashing) {
      require(is_reducible_kind(merged));
      require(is_reducible_kind(pivot) ? prefix_.block(pivot) < prefix_.block(merged)
                                       : !prefix_.depends(pivot, merged));
      merges_ = true;
    }
    Constraint result = a;
    result.insert(b.begin(), b.end());
    result.erase(pivot);
    result.erase(-pivot);
    return result;
  }

  const Qbf& formula_;
  const TextProof& proof_;
  NaiveScheme scheme_;
  NaivePrefix prefix_;
  std::map<std::size_t, Constraint> derived_;
  bool merges_ = false;
  bool reducible_pivots_ = false;
};

}  // namespace

std::string TextProof::text(const Qbf& formula) const {
  std::string text = (chains ? "" : "p qrp 1 1\n") + formula.prefix_text();
  const char* kind = cubes ? " 1" : " 0";
  for (const TextStep& step : steps) {
    text += std::to_string(step.id) + (chains ? kind : "");
    for (const int literal : step.literals) text += " " + std::to_string(literal);
    text += " 0";
    for (const std::uint64_t id : step.antecedents) text += " " + std::to_string(id);
    text += " 0\n";
  }
  return chains ? text : text + (cubes ? "r SAT\n" : "r UNSAT\n");
}

NaivePrefix::NaivePrefix(const Qbf& formula, NaiveScheme scheme)
    : scheme_(scheme), matrix_(formula.matrix()) {
  int block = 0;
  for (const auto [variable, universal] : formula.closed_prefix()) {
    block += (block % 2 == 1) != universal ? 1 : 0;
    blocks_[variable] = block;
    if (universal) universal_.insert(variable);
  }
}

std::set<int> NaivePrefix::reached_from(int start) const {
  std::set<int> entries{start};
  std::set<int> reached;
  for (std::size_t before = SIZE_MAX; before != reached.size();) {
    before = reached.size();
    for (const Numbers& clause : matrix_) {
      if (scheme_ == NaiveScheme::Pure && std::ranges::count(clause, -start) != 0) continue;
      for (const int entry : clause) {
        if (!entries.contains(entry) && !(scheme_ == NaiveScheme::Standard && entries.contains(-entry)))
          continue;
        for (const int exit : clause) {
          if (exit == entry) continue;
          reached.insert(exit);
          if (connects(exit, start)) entries.insert(-exit);
        }
      }
    }
  }
  return reached;
}

bool NaivePrefix::depends(int inner, int outer) const {
  if (block(inner) <= block(outer)) return false;
  if (scheme_ == NaiveScheme::Trivial) return true;
  const auto reaches = [&](int start, int end) {
    if (!reached_.contains(start)) reached_[start] = reached_from(start);
    return reached_[start].contains(end);
  };
  if (scheme_ == NaiveScheme::Standard) return reaches(outer, inner) || reaches(outer, -inner);
  return (reaches(outer, inner) && reaches(-outer, -inner)) ||
         (reaches(outer, -inner) && reaches(-outer, inner));
}

std::optional<std::string> reference_check(const Qbf& formula, const TextProof& proof) {
  for (const NaiveScheme scheme :
       {NaiveScheme::Trivial, NaiveScheme::Standard, NaiveScheme::Rrs, NaiveScheme::Pure}) {
    if (scheme == NaiveScheme::Pure && proof.cubes) break;
    try {
      return NaiveChecker(formula, proof, scheme).system();
    } catch (const Wrong&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace qwitness::testing
