#include "formats/trace/graphviz_writer.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

std::vector<bool> steps_to_draw(const ProofDag& dag, const DrawingOptions& options) {
  std::vector<bool> drawn(dag.size(), !options.around);
  if (!options.around) return drawn;
  for (std::size_t step = 0; step < dag.size(); ++step) drawn[step] = dag.ids.at(step) == options.around;
  if (std::none_of(drawn.begin(), drawn.end(), std::identity()))
    throw InputError("step {} is not in the core of the proof", index(*options.around));
  std::vector<bool> before;
  for (unsigned distance = 0; distance < options.radius && before != drawn; ++distance) {
    before = drawn;
    for (std::size_t step = 0; step < dag.size(); ++step) {
      for (const StepIndex premise : dag.antecedents[step]) {
        if (before[step] || before[index(premise)]) drawn[step] = drawn[index(premise)] = true;
      }
    }
  }
  return drawn;
}

/// An input clause that miniQU has shortened shares its id with the step after it.
std::string node_name(const ProofDag& dag, std::size_t step) {
  const bool is_shortened = step + 1 < dag.size() && dag.ids.at(step + 1) == dag.ids.at(step);
  return formatted("{}{}", is_shortened ? "input" : "s", index(dag.ids.at(step)));
}

void print_label(const Game& game, Literals literals, Printer& out) {
  constexpr std::size_t per_line = 12;
  if (literals.empty()) out << "empty " << game.constraint_word();
  for (std::size_t i = 0; i < literals.size(); ++i) {
    if (i > 0) out << (i % per_line == 0 ? "\\n" : " ");
    for (const char character : game.stated_name(literals[i])) {
      if (character == '"' || character == '\\') out << '\\';
      if (character == '&') {
        out << "&amp;";
      } else {
        out << character;
      }
    }
  }
}

}  // namespace

void write_graphviz(const Proof& proof, const DrawingOptions& options, ByteSink& sink) {
  const ProofDag& dag = proof.dag;
  const std::vector<bool> drawn = steps_to_draw(dag, options);
  Printer out(sink);
  out << "digraph proof {\n  node [shape=box, fontname=monospace];\n";
  const std::unique_ptr<LiteralCursor> cursor = proof.literals->open();
  for (std::size_t step = 0; step < dag.size(); ++step) {
    const Literals literals = cursor->next();
    if (!drawn[step]) continue;
    const StepId id = dag.ids[static_cast<StepIndex>(step)];
    out << "  " << node_name(dag, step) << " [label=\"" << index(id) << ": ";
    print_label(proof.game, literals, out);
    out << '"';
    if (id == options.failing) {
      out << ", style=filled, color=red, fillcolor=mistyrose, penwidth=3, xlabel=\"fails\"";
    } else if (dag.antecedents[step].empty()) {
      out << ", style=filled, fillcolor=gray92";
    }
    out << "];\n";
    for (const StepIndex premise : dag.antecedents[step]) {
      if (drawn[index(premise)])
        out << "  " << node_name(dag, index(premise)) << " -> " << node_name(dag, step) << ";\n";
    }
  }
  out << "}\n";
  out.flush();
}

}  // namespace qwitness
