#pragma once

#include <cstdint>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tests/support/qbf.hpp"

/// A deliberately naive proof checker, written from the definitions. It shares no code with lib/proof/check
/// or lib/proof/dependency: it does not negate cubes, and keeps every constraint as a set.
namespace qwitness::testing {

struct TextStep {
  std::uint64_t id;
  Numbers literals;
  std::vector<std::uint64_t> antecedents;
};

struct TextProof {
  bool cubes = false;
  /// In the format of Qute.
  bool chains = false;
  std::vector<TextStep> steps;

  std::string text(const Qbf& formula) const;
};

enum class NaiveScheme : std::uint8_t { Trivial, Standard, Rrs, Pure };

class NaivePrefix {
 public:
  NaivePrefix(const Qbf& formula, NaiveScheme scheme);

  bool knows(int literal) const { return blocks_.contains(std::abs(literal)); }
  int block(int literal) const { return blocks_.at(std::abs(literal)); }
  bool is_universal(int literal) const { return universal_.contains(std::abs(literal)); }
  bool depends(int inner, int outer) const;

 private:
  bool connects(int literal, int outer) const {
    return !is_universal(literal) && block(literal) >= block(outer);
  }
  std::set<int> reached_from(int start) const;

  NaiveScheme scheme_;
  std::vector<Numbers> matrix_;
  std::map<int, int> blocks_;
  std::set<int> universal_;
  mutable std::map<int, std::set<int>> reached_;
};

/// The weakest system that holds the proof, such as "LD-Q(rrs)", or nothing if the proof is wrong.
std::optional<std::string> reference_check(const Qbf& formula, const TextProof& proof);

}  // namespace qwitness::testing
