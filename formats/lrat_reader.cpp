#include "formats/lrat_reader.hpp"

#include <cstdlib>

#include "core/limits.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {

void read_lrat(Input& input, LemmaSink& sink) {
  Scanner scanner(input, input.name());
  const auto number = [&](std::string_view what, std::uint64_t largest) {
    scanner.skip_space_and_comments();
    return scanner.integer(what, largest);
  };
  std::vector<Lit> lemma;
  std::vector<ClauseId> ids;
  try {
    while (scanner.skip_space_and_comments() != Scanner::end) {
      const ClauseId id{scanner.natural("the id of a lemma", limits::id)};
      const bool deletes = scanner.skip_space() == 'd';
      if (deletes) scanner.advance();
      lemma.clear();
      while (const std::int64_t literal = deletes ? 0 : number("a literal or 0", limits::variable_number)) {
        lemma.emplace_back(static_cast<Var>(std::abs(literal) - 1), literal < 0);
      }
      ids.clear();
      while (const std::int64_t cited = number("a clause id or 0", limits::id)) {
        if (cited < 0) throw Rejection("lemma {} is a RAT step, but only RUP steps are allowed", index(id));
        ids.push_back(static_cast<ClauseId>(cited));
      }
      deletes ? sink.remove(ids) : sink.add(id, lemma, ids);
    }
    sink.finish();
  } catch (const Rejection& rejection) {
    throw Rejection("{}: {}", scanner.place(), rejection.what());
  }
}

}  // namespace qwitness
