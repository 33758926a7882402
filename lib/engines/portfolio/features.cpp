#include "engines/portfolio/features.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

using Features = std::vector<std::pair<std::string_view, double>>;

double ratio(double a, double b) {
  return b == 0 ? 0 : a / b;
}
double balance(double a, double b) {
  return a == 0 || b == 0 ? 0 : a / b + b / a;
}

/// Appends the maximum, the mean, the standard deviation and the relative one.
void summarise(const std::vector<double>& values, const std::array<std::string_view, 4>& names,
               Features& features) {
  const auto count = static_cast<double>(values.size());
  double sum = 0;
  for (const double value : values) sum += value;
  const double mean = ratio(sum, count);
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const double deviation = std::sqrt(ratio(squares, count));
  features.insert(features.end(), {{names[0], values.empty() ? 0 : std::ranges::max(values)},
                                   {names[1], mean},
                                   {names[2], deviation},
                                   {names[3], ratio(deviation, mean)}});
}

Features prefix_features(const Prefix& prefix) {
  double existentials = 0;
  double universals = 0;
  std::vector<double> sizes;
  for (const Block& block : prefix.blocks()) {
    double& count = block.player == Player::Exists ? existentials : universals;
    count += sizes.emplace_back(static_cast<double>(block.variables.size()));
  }
  Features features{{"existential_variables", existentials},
                    {"universal_variables", universals},
                    {"variable_balance", balance(existentials, universals)},
                    {"blocks", static_cast<double>(sizes.size())},
                    {"min_block_size", sizes.empty() ? 0 : std::ranges::min(sizes)}};
  summarise(sizes, {"max_block_size", "mean_block_size", "sd_block_size", "relative_sd_block_size"},
            features);
  return features;
}

void add_gate_features(const Formula& formula, Features& features) {
  double positive = 0;
  double negative = 0;
  double ands = 0;
  double ors = 0;
  double unate = 0;
  std::vector<double> sizes;
  std::vector<double> depths;
  for (const Gate& gate : formula.gates) {
    // An OR is stored as an AND with its output and its inputs negated.
    const bool is_or = gate.output.negative();
    const auto negated =
        static_cast<double>(std::ranges::count_if(gate.inputs, [&](Lit l) { return l.negative() != is_or; }));
    const double size = sizes.emplace_back(static_cast<double>(gate.inputs.size()));
    negative += negated;
    positive += size - negated;
    unate += negated == 0 || negated == size ? 1 : 0;
    double& of_its_kind = is_or ? ors : ands;
    if (gate.kind == Gate::Kind::And) ++of_its_kind;
    double below = 0;
    for (const Lit input : gate.inputs) {
      if (!formula.prefix.contains(input.var()))
        below = std::max(below, depths[index(input.var()) - formula.prefix.size()]);
    }
    depths.push_back(below + 1);
  }
  features.insert(features.end(), {{"positive_gate_literals", positive},
                                   {"negative_gate_literals", negative},
                                   {"gate_literal_balance", balance(positive, negative)},
                                   {"and_gates", ands},
                                   {"or_gates", ors}});
  summarise(sizes, {"max_gate_size", "mean_gate_size", "sd_gate_size", "relative_sd_gate_size"}, features);
  summarise(depths, {"max_gate_depth", "mean_gate_depth", "sd_gate_depth", "relative_sd_gate_depth"},
            features);
  features.emplace_back("single_polarity_gates", unate);
}

}  // namespace

Features static_features(const Formula& formula) {
  Features features = prefix_features(formula.prefix);
  if (formula.form == Formula::Form::Circuit) add_gate_features(formula, features);
  return features;
}

}  // namespace qwitness
