#include "formats/qcir_reader.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/prenex/nested_circuit.hpp"
#include "core/formatted.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

using Kind = NestedCircuit::Kind;
using Symbol = NestedCircuit::Symbol;

std::string lower_case(std::string text) {
  for (char& character : text)
    character = static_cast<char>(std::tolower(static_cast<unsigned char>(character)));
  return text;
}

bool same_definition(Symbol a, Symbol b) {
  for (Symbol* symbol : {&a, &b}) {
    if (symbol->kind != Kind::Ite) std::ranges::sort(symbol->inputs);
    std::ranges::sort(symbol->bound);
  }
  return a.kind == b.kind && a.inputs == b.inputs && a.bound == b.bound;
}

class QcirReader {
 public:
  explicit QcirReader(Input& input) : scanner_(input, input.name()) { circuit_.file = input.name(); }

  NestedCircuit read() && {
    while (next() != Scanner::end) {
      const std::string first = read_name();
      if (accept('=')) {
        read_gate(symbol(first));
      } else {
        read_statement(lower_case(first));
      }
    }
    if (!circuit_.output.exists()) scanner_.fail("there is no `output` statement; is the file cut short?");
    circuit_.prefix.insert(circuit_.prefix.begin(), free_.begin(), free_.end());
    return std::move(circuit_);
  }

 private:
  /// What a name has been used for so far. Its use in a gate's inputs tells nothing, since gates come in any
  /// order.
  enum class Role : std::uint8_t { Unknown, InnerVariable, PrefixVariable, Gate };

  int next() {
    while (scanner_.skip_space() == '#') scanner_.skip_to_line_end();
    return scanner_.peek();
  }

  bool accept(char punctuation) {
    if (next() != punctuation) return false;
    scanner_.advance();
    return true;
  }

  [[noreturn]] void unexpected(std::string_view expected) {
    if (next() == Scanner::end)
      scanner_.fail("the file ends where {} should follow; it looks cut short", expected);
    scanner_.fail("expected {}, found {}", expected, in_quotes(scanner_.word()));
  }

  void expect(char punctuation) {
    if (!accept(punctuation)) unexpected(formatted("`{}`", punctuation));
  }

  std::string read_name() {
    std::string name(next() == '-' ? "" : scanner_.word("(),;=#"));
    if (name.empty()) unexpected("a name");
    if (std::ranges::any_of(name, [](unsigned char c) { return c < ' ' || c == 0x7F; })) {
      scanner_.fail("the name {} has a control character", in_quotes(name));
    }
    return name;
  }

  Var symbol(const std::string& name) {
    const auto [entry, is_new] = by_name_.emplace(name, var_at(circuit_.symbols.size()));
    if (is_new) {
      limits::require(by_name_.size(), limits::count, "names");
      circuit_.symbols.push_back({name, scanner_.line(), Kind::Variable, {}, {}});
      roles_.push_back(Role::Unknown);
    }
    return entry->second;
  }

  Lit read_literal() {
    const bool negative = accept('-');
    return Lit(symbol(read_name()), negative);
  }

  template <class ReadItem>
  void read_list(char closing, ReadItem read_item) {
    if (accept(closing)) return;
    do {
      read_item();
    } while (accept(','));
    expect(closing);
  }

  Var read_variable(Role role) {
    const Var var = symbol(read_name());
    const std::string& name = circuit_.symbols[var].name;
    if (roles_[var] == Role::Gate) scanner_.fail("{} is both a gate and a variable", in_quotes(name));
    if (roles_[var] == role && role == Role::PrefixVariable)
      scanner_.fail("variable {} is quantified twice", in_quotes(name));
    roles_[var] = std::max(roles_[var], role);
    return var;
  }

  void read_statement(const std::string& keyword) {
    if (keyword == "depend")
      scanner_.fail("`depend` states dependencies, so this is a DQBF (DQCIR), which is not read");
    if (keyword != "output" && keyword != "free" && keyword != "exists" && keyword != "forall") {
      if (next() == Scanner::end) unexpected("`=`");
      scanner_.fail("expected a gate, `free`, `exists`, `forall` or `output`, found {}", in_quotes(keyword));
    }
    expect('(');
    if (keyword == "output") {
      if (circuit_.output.exists()) scanner_.fail("there is a second `output` statement");
      circuit_.output = read_literal();
      return expect(')');
    }
    const Player player = keyword == "forall" ? Player::Forall : Player::Exists;
    auto& prefix = keyword == "free" ? free_ : circuit_.prefix;
    circuit_.statements.push_back({player, {}, keyword == "free"});
    read_list(')', [&] {
      prefix.emplace_back(player, read_variable(Role::PrefixVariable));
      circuit_.statements.back().variables.push_back(prefix.back().second);
    });
  }

  void read_gate(Var gate) {
    static const std::map<std::string, Kind> kinds{{"and", Kind::And},       {"or", Kind::Or},
                                                   {"xor", Kind::Xor},       {"ite", Kind::Ite},
                                                   {"exists", Kind::Exists}, {"forall", Kind::Forall}};
    const std::string type = lower_case(read_name());
    if (!kinds.contains(type)) scanner_.fail("{} is no gate type", in_quotes(type));
    Symbol defined{circuit_.symbols[gate].name, scanner_.line(), kinds.at(type), {}, {}};
    expect('(');
    if (defined.quantifies())
      read_list(';', [&] { defined.bound.push_back(read_variable(Role::InnerVariable)); });
    read_list(')', [&] { defined.inputs.push_back(read_literal()); });

    std::size_t arity = defined.quantifies() ? 1 : defined.inputs.size();
    if (defined.kind == Kind::Xor || defined.kind == Kind::Ite) arity = defined.kind == Kind::Xor ? 2 : 3;
    if (defined.inputs.size() != arity)
      scanner_.fail("`{}` takes {} input(s), not {}", type, arity, defined.inputs.size());
    define(gate, std::move(defined));
  }

  void define(Var gate, Symbol defined) {
    if (roles_[gate] == Role::Gate) {
      if (same_definition(circuit_.symbols[gate], defined)) return;
      scanner_.fail("gate {} is defined differently on line {}", in_quotes(defined.name),
                    circuit_.symbols[gate].line);
    }
    if (roles_[gate] != Role::Unknown)
      scanner_.fail("{} is both a gate and a variable", in_quotes(defined.name));
    roles_[gate] = Role::Gate;
    circuit_.symbols[gate] = std::move(defined);
    circuit_.gates.push_back(gate);
  }

  Scanner scanner_;
  NestedCircuit circuit_;
  std::unordered_map<std::string, Var> by_name_;
  VarMap<Role> roles_;
  std::vector<std::pair<Player, Var>> free_;
};

}  // namespace

NestedCircuit read_qcir(Input& input) {
  return QcirReader(input).read();
}

}  // namespace qwitness
