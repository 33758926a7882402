#include "formats/qdimacs_reader.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/formula_builder.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "formats/input_comments.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

class QdimacsReader {
 public:
  QdimacsReader(Input& input, const FormulaOptions& options, QdimacsObserver observer)
      : name_(input.name()), scanner_(input, name_), options_(options), observer_(std::move(observer)) {}

  ParsedFormula read() && {
    read_header();
    while (next() == 'a' || next() == 'e') read_block();
    if (last_player_ == Player::Forall) nonstandard("the innermost block is universal");
    while (next() != Scanner::end && next() != '%') read_clause();
    const bool has_end_mark = next() == '%';
    if (has_end_mark) read_end_mark();
    check_clause_count(has_end_mark);
    const bool has_prefix = last_player_.has_value();
    const bool takes_comments = options_.inputs_from_comments && !has_prefix;
    if (!builder_.free_variables().empty() && !takes_comments) {
      remarks_.push_back(
          Remark::note("{}: {} free variable(s), such as {}, are bound existentially and outermost", name_,
                       builder_.free_variables().size(), builder_.free_variables().front()));
    }
    Formula formula = std::move(builder_).finish(declared_variables_);
    if (options_.strict) check_all_occur(formula);
    if (options_.inputs_from_comments && has_prefix && !comments_.first_place().empty())
      remarks_.push_back(
          Remark::warning("{}: this comment is not used, since there is a prefix", comments_.first_place()));
    if (takes_comments) return {quantified_by_comments(formula), std::move(remarks_)};
    return {std::move(formula), std::move(remarks_), has_prefix ? "" : comments_.first_place()};
  }

 private:
  Formula quantified_by_comments(const Formula& cnf) const {
    if (comments_.first_place().empty()) {
      throw InputError(
          "{}: it has no prefix, and no comment names the inputs: `c p show`, `c ind` or `c a`, with "
          "the variables and a 0",
          name_);
    }
    return comments_.quantify(cnf);
  }

  int next() {
    const int first = scanner_.skip_space();
    return first != 'c' && first != '#' ? first : skip_comments();
  }

  [[gnu::noinline]] int skip_comments() {
    nonstandard("a comment follows the header");
    return read_comments();
  }

  int read_comments() {
    for (int first = scanner_.skip_space();; first = scanner_.skip_space()) {
      if (first != 'c' && first != '#') return first;
      comments_.read_comment(scanner_);
    }
  }

  /// Notes a departure from QDIMACS 1.1, which is an error only in strict mode.
  void nonstandard(std::string_view what) {
    if (options_.strict) scanner_.fail("{}, which --strict does not allow", what);
  }

  void warn(std::string_view what) {
    nonstandard(what);
    remarks_.push_back(Remark::warning("{}: {}", scanner_.place(), what));
  }

  void read_header() {
    read_comments();
    const auto expect = [&](std::string_view word) {
      const std::string_view found = scanner_.word();
      if (found == "wcnf")
        scanner_.fail("expected the header `p cnf`, but this is MaxSAT (WCNF), which is not read");
      if (found == "dqbf" || found == "dqcnf")
        scanner_.fail("expected the header `p cnf`, but this is a DQBF, which is not read");
      if (found != word)
        scanner_.fail("expected the header `p cnf VARIABLES CLAUSES`, found {}", in_quotes(found));
      scanner_.skip_blanks();
    };
    expect("p");
    expect("cnf");
    declared_variables_ = scanner_.natural("the number of variables", limits::variable_number);
    scanner_.skip_blanks();
    declared_clauses_ = scanner_.natural("the number of clauses", limits::id);
    const int rest = scanner_.skip_blanks();
    if (!scanner_.at_line_end() && rest != 'c' && rest != '#') {
      scanner_.fail("{} follows the header on its line", in_quotes(scanner_.word()));
    }
  }

  [[gnu::always_inline]] std::int32_t read_number(std::string_view what) {
    next();
    const auto number = static_cast<std::int32_t>(scanner_.integer(what, limits::variable_number));
    if (static_cast<std::uint64_t>(std::abs(number)) > declared_variables_) warn_of_count(std::abs(number));
    return number;
  }

  [[gnu::noinline]] void warn_of_count(std::int32_t variable) {
    if (warned_of_count_) return;
    warned_of_count_ = true;
    warn(formatted("variable {} exceeds the {} of the header", variable, declared_variables_));
  }

  /// After the 0 of a block or a clause.
  void require_own_line(std::uint64_t first_line) {
    if (!options_.strict) return;
    scanner_.skip_blanks();
    if (scanner_.line() != first_line || !scanner_.at_line_end())
      nonstandard("a block or a clause is not on one line of its own");
  }

  void read_block() {
    const std::uint64_t line = scanner_.line();
    const Player player = next() == 'a' ? Player::Forall : Player::Exists;
    if (const std::string_view word = scanner_.word(); word.size() != 1) {
      scanner_.fail("expected a quantifier or a literal, found {}", in_quotes(word));
    }
    if (player == last_player_) nonstandard("two neighbouring blocks have the same quantifier");
    last_player_ = player;
    numbers_.clear();
    while (const std::int32_t number = read_number("a variable or the 0 that ends the block")) {
      if (number < 0)
        scanner_.fail("the prefix has the negative number {}; does a block lack its 0?", number);
      if (!builder_.quantify(player, static_cast<std::uint32_t>(number))) {
        scanner_.fail("variable {} is quantified twice", number);
      }
      numbers_.push_back(number);
    }
    if (numbers_.empty()) nonstandard("a block is empty");
    if (observer_) observer_(player, numbers_);
    require_own_line(line);
  }

  /// Other formats have the same header, and lines of their own.
  [[gnu::noinline, noreturn]] void refuse_line_with_letter() {
    const std::string_view word = scanner_.word();
    if (word.starts_with('a') || word.starts_with('e')) scanner_.fail("a quantifier block follows a clause");
    if (word == "d")
      scanner_.fail("a `d` line states dependencies, so this is a DQBF (DQDIMACS), which is not read");
    if (word == "r")
      scanner_.fail(
          "an `r` line binds random variables, so this is stochastic SAT (SDIMACS), which is not read");
    if (word.starts_with('x'))
      scanner_.fail("an `x` line is an XOR constraint, which is not read; write it as clauses, or use QCIR");
    scanner_.fail("expected a literal or the 0 that ends the clause, found {}", in_quotes(word));
  }

  void read_clause() {
    if (next() > '9') refuse_line_with_letter();
    const std::uint64_t line = scanner_.line();
    numbers_.clear();
    while (const std::int32_t number = read_number("a literal or the 0 that ends the clause"))
      numbers_.push_back(number);
    if (numbers_.empty()) nonstandard("a clause is empty");
    require_own_line(line);
    builder_.add_clause(numbers_);
    if (observer_) observer_(std::nullopt, numbers_);
    if (++clauses_ == declared_clauses_ + 1) {
      warn(formatted("there are more clauses than the {} of the header", declared_clauses_));
    }
  }

  /// SATLIB files end in `%` and a 0, which is no empty clause.
  void read_end_mark() {
    nonstandard("the file ends in `%`");
    scanner_.advance();
    if (next() != Scanner::end && (scanner_.word() != "0" || next() != Scanner::end)) {
      scanner_.fail("the formula goes on after the `%` that ends it");
    }
  }

  void check_clause_count(bool has_end_mark) {
    if (clauses_ < declared_clauses_ && !has_end_mark && !options_.ignore_header) {
      scanner_.fail(
          "the file ends after {} of the {} clauses in its header, so it looks cut short; if it is whole, "
          "correct the header or use --ignore-header",
          clauses_, declared_clauses_);
    }
    if (clauses_ < declared_clauses_)
      warn(formatted("there are {} clauses, not {}", clauses_, declared_clauses_));
    if (clauses_ == 0) nonstandard("there are no clauses");
  }

  void check_all_occur(const Formula& formula) {
    VarMap<std::uint8_t> occurs(formula.prefix.size());
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      for (const Lit literal : formula.matrix[k]) occurs[literal.var()] = 1;
    }
    for (const Var var : formula.prefix.variables()) {
      if (occurs[var] == 0)
        nonstandard(
            formatted("variable {} is in no clause but tautologies, if any", formula.names.name(var)));
    }
  }

  std::string name_;
  Scanner scanner_;
  FormulaOptions options_;
  QdimacsObserver observer_;
  FormulaBuilder builder_;
  InputComments comments_;
  std::vector<Remark> remarks_;
  /// The block or the clause that is being read.
  std::vector<std::int32_t> numbers_;
  std::optional<Player> last_player_;
  std::uint64_t declared_variables_ = 0;
  std::uint64_t declared_clauses_ = 0;
  std::uint64_t clauses_ = 0;
  bool warned_of_count_ = false;
};

}  // namespace

ParsedFormula read_qdimacs(Input& input, const FormulaOptions& options, QdimacsObserver observer) {
  return QdimacsReader(input, options, std::move(observer)).read();
}

}  // namespace qwitness
