#include "formats/steps/map_writer.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/printer.hpp"
#include "formats/steps/map_header.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {
namespace {

class MapWriter {
 public:
  MapWriter(const Map& map, ByteSink& sink) : map_(map), out_(sink), variables_(map.formula().names.size()) {}

  void write() {
    const Formula& formula = map_.formula();
    out_ << "p map " << map_version << ' ' << formula.names.size() << ' ' << formula.matrix.size() << ' '
         << formula_fingerprint(formula) << '\n';
    for (std::size_t step = 0; step < map_.steps().size(); ++step) {
      write_step(map_.steps()[step], map_.hints(step));
      out_ << '\n';
    }
    out_ << "e " << map_.steps().size() << '\n';
    out_.flush();
  }

 private:
  void put(Var var) { out_ << ' ' << index(var) + 1; }
  void put(Lit literal) {
    out_ << ' ';
    if (literal.negative()) out_ << '-';
    out_ << index(literal.var()) + 1;
  }
  /// Ids count from 1, and None wraps around to the 0 that ends a case.
  void put(ClauseRef clause) { out_ << ' ' << static_cast<std::uint32_t>(index(clause) + 1); }
  template <class Items, class Project = std::identity>
  void put_list(const Items& items, Project project = {}) {
    for (const auto& item : items) put(std::invoke(project, item));
    out_ << ' ' << '0';
  }
  void put_pivot(const MapStep& step) {
    put(step.pivot);
    out_ << ' ' << step.bound;
  }
  void begin(char letter, ClauseRef clause) {
    out_ << letter;
    put(clause);
  }

  void write_step(const MapStep& step, ClauseRefs hints) {
    switch (step.rule) {
      case MapRule::AddImplied:
        out_ << 'i';
        put_list(map_[step.clause]);
        return put_list(hints);
      case MapRule::DropImplied: begin('d', step.clause); return put_list(hints);
      case MapRule::AddBlocked:
        for (; variables_ <= index(step.pivot.var()); ++variables_)
          out_ << "v " << map_.block_of(var_at(variables_)) + 1 << '\n';
        out_ << 'a';
        put_pivot(step);
        return put_list(map_[step.clause]);
      case MapRule::DropBlocked:
        begin(step.cover.exists() ? 'k' : 'b', step.clause);
        put_pivot(step);
        if (!step.cover.exists()) return put_list(hints);
        put(step.cover);
        return put(step.other);
      case MapRule::Reduce: begin('r', step.clause); return put_list(map_[step.other]);
      case MapRule::ReduceBlocked: begin('l', step.clause); return put_pivot(step);
      case MapRule::Expand: return write_expansion(map_.expansions()[expansions_++]);
      case MapRule::Close: out_ << 'z'; return;
      default: throw std::logic_error("a map file has no letter for this rule");
    }
  }

  void write_expansion(const Expansion& expansion) {
    out_ << 'x';
    put(expansion.universal);
    put_list(expansion.copies, &Expansion::Copy::original);
    put_list(expansion.clauses, &Expansion::Instances::clause);
    variables_ += expansion.copies.size();
  }

  const Map& map_;
  Printer out_;
  /// How many variables the file has introduced so far.
  std::size_t variables_;
  std::size_t expansions_ = 0;
};

}  // namespace

void write_map(const Map& map, ByteSink& sink) {
  MapWriter(map, sink).write();
}

}  // namespace qwitness
