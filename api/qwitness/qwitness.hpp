#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

/// The whole public interface; it needs C++17. Objects are cheap handles to immutable data, but for a
/// `CircuitBuilder`. They keep what they refer to alive, and threads may share them. Nothing here prints or
/// exits. docs/library.md is the manual.
namespace qwitness::api {

/// As in QDIMACS: the number of a variable, negated if the variable is false. It is never 0.
using Literal = std::int32_t;

// Failures

class Error : public std::runtime_error {
 public:
  /// The values are the exit codes of the tools.
  enum class Kind {
    /// The proof or the certificate is wrong. Such an error is a `Rejection`.
    Invalid = 1,
    /// An argument is bad, or a file cannot be read, parsed or written.
    Input = 2,
    /// The solver was stopped, a limit was hit, or the rules are not known to be sound.
    Undecided = 3,
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

class Rejection : public Error {
 public:
  Rejection(const std::string& message, std::string rule, std::optional<std::uint64_t> step,
            std::vector<Literal> play)
      : Error(Kind::Invalid, message), rule_(std::move(rule)), step_(step), play_(std::move(play)) {}

  /// What the evidence breaks, such as "reduction". The manual lists the rules; later releases may add some.
  const std::string& rule() const { return rule_; }
  /// The wrong step of a proof: its id, or for QRAT its position from 1.
  std::optional<std::uint64_t> step() const { return step_; }
  /// For the rule "winning": all moves of an opponent who beats the circuit.
  const std::vector<Literal>& play() const { return play_; }

 private:
  std::string rule_;
  std::optional<std::uint64_t> step_;
  std::vector<Literal> play_;
};

/// A limit has ended a question about the first move, after some moves were validated.
class Unfinished : public Error {
 public:
  Unfinished(const std::string& message, std::vector<std::vector<Literal>> moves,
             std::vector<Literal> best_move_so_far)
      : Error(Kind::Undecided, message),
        moves_(std::move(moves)),
        best_move_so_far_(std::move(best_move_so_far)) {}

  /// Of `all_moves`: each of these wins, and others may too.
  const std::vector<std::vector<Literal>>& moves() const { return moves_; }
  /// Of `least` or `greatest`: it wins, and a better one may too.
  const std::vector<Literal>& best_move_so_far() const { return best_move_so_far_; }

 private:
  std::vector<std::vector<Literal>> moves_;
  std::vector<Literal> best_move_so_far_;
};

// Formulas

enum class Player { Exists, Forall };

struct Block {
  Player player;
  std::vector<Literal> variables;
};

/// QDIMACS, QCIR or QAIGER. Like all files, it may be compressed.
class Formula {
 public:
  static Formula read(const std::string& path);
  static Formula parse(std::string text);
  /// The outermost block comes first. A variable that only clauses have is existential, and outermost.
  static Formula from_clauses(const std::vector<Block>& prefix,
                              const std::vector<std::vector<Literal>>& clauses);

  /// The reader's warnings and notes.
  const std::vector<std::string>& remarks() const;
  /// No block is empty, and neighbours differ in their player.
  std::vector<Block> prefix() const;
  /// Between a literal of the prefix and its name, such as "-x". In a CNF, the names are the numbers.
  Literal literal(const std::string& name) const;
  std::string name(Literal literal) const;

  /// Clauses as QDIMACS, and gates as QCIR. The suffix picks only the compression.
  void write(const std::string& path) const;

 private:
  friend struct Access;
  struct Data;
  explicit Formula(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// A variable or a gate of one `CircuitBuilder`, or its negation.
class Term {
 public:
  Term operator!() const {
    Term negation = *this;
    negation.code_ ^= 1U;
    return negation;
  }

 private:
  friend class CircuitBuilder;
  std::uint64_t builder_ = 0;
  std::uint32_t code_ = 0;
};

/// Makes a formula of named variables and gates. Only one thread may use it at a time.
class CircuitBuilder {
 public:
  CircuitBuilder();
  CircuitBuilder(const CircuitBuilder&) = delete;
  CircuitBuilder& operator=(const CircuitBuilder&) = delete;
  ~CircuitBuilder();

  /// Appends a variable to the prefix. As in QCIR, a name has no white space, none of `(),;=#`, and does not
  /// begin with `-`.
  Term quantify(Player player, const std::string& name);
  /// Without inputs, the first is true and the second false.
  Term all_of(const std::vector<Term>& inputs);
  Term any_of(const std::vector<Term>& inputs);
  Term differ(Term left, Term right);
  Term choose(Term condition, Term if_true, Term if_false);

  /// The existential player wins if the output is true. The builder can go on afterwards.
  Formula formula(Term output) const;

 private:
  struct Data;
  std::unique_ptr<Data> data_;
};

// Proofs and certificates

struct Options {
  /// Results do not depend on it.
  unsigned threads = 1;
  /// `solve` asks this every few milliseconds, from any of its threads, and gives up once it is true.
  std::function<bool()> should_stop;
};

/// QRP, a trace of Qute or miniQU, or the result of `solve`. It proves nothing until it is checked.
class Proof {
 public:
  /// The file is read again by later calls, so it must not change while the proof is in use.
  static Proof read(const Formula& formula, const std::string& path, const Options& options = {});
  static Proof parse(const Formula& formula, std::string text);

  /// Checks the steps, and writes those that are needed as QRP; binary if the suffix is `.bqrp`.
  void write(const std::string& path) const;

 private:
  friend struct Access;
  struct Data;
  explicit Proof(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// As in AIGER: twice the number of a node, plus 1 if it is negated. 0 is false, and 1 is true.
enum class Signal : std::uint32_t {};

/// The nodes are numbered from 1: first the inputs, then the gates, each after those that it reads.
struct Circuit {
  struct Pin {
    Literal variable;
    Signal signal;
  };
  struct And {
    Signal output;
    Signal left;
    Signal right;
  };

  /// Each variable of the opponent, and each of the winner, in the order of the prefix.
  std::vector<Pin> inputs;
  std::vector<Pin> outputs;
  std::vector<And> gates;
};

/// A Skolem or Herbrand circuit. Unless it comes from `certify`, it proves nothing until it is validated.
class Certificate {
 public:
  /// AIGER from any tool.
  static Certificate read(const Formula& formula, const std::string& path);
  static Certificate parse(const Formula& formula, std::string text);

  std::size_t gates() const;
  /// For a circuit from `certify` or `extract`. The suffix picks the format: `.aig`, `.aag`, `.v` or `.blif`.
  /// AIGER is read back and compared before the file takes its name.
  void write(const std::string& path) const;

  // For a circuit that was read, these throw unless it is a legal strategy. They do not show that it wins.

  /// Whose strategy it is.
  Player player() const;
  Circuit circuit() const;
  /// Its values for the outermost block; none if that is the opponent's.
  std::vector<Literal> first_move() const;
  /// `moves` sets the opponent's first blocks, whole and in any order. `play` gives the circuit's values for
  /// all of its blocks up to the opponent's next one, and `reply` only for the block that follows the moves.
  std::vector<Literal> play(const std::vector<Literal>& moves) const;
  std::vector<Literal> reply(const std::vector<Literal>& moves) const;

 private:
  friend struct Access;
  struct Data;
  explicit Certificate(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

struct Verdict {
  bool is_true = false;
  /// From `check`: the weakest proof system that holds the proof, such as "LD-Q".
  std::string system;
};

/// By QCDCL alone, which is slower than `certify` but gives a resolution proof.
Proof solve(const Formula& formula, const Options& options = {});

/// Checks every step, and every axiom against the formula.
Verdict check(const Proof& proof);

/// Checks the proof, and builds the winner's strategy.
Certificate extract(const Proof& proof);

/// Throws unless the circuit wins. One from `extract` is validated by its RUP proof, in polynomial time
/// unless it comes from a cube proof with scheme steps. One that was read is validated by search. One from
/// `certify` has its verdict already, unless it was synthesised or wins only under assumptions.
Verdict validate(const Certificate& certificate, const Options& options = {});

// Limits

struct Limits {
  /// Of the wall clock.
  std::optional<double> seconds = {};
  /// By how much the resident memory of the process may grow.
  std::optional<std::uint64_t> megabytes = {};
  /// Is asked at the start and every few milliseconds, on the caller's thread. What it throws stops the work
  /// too, and reaches the caller.
  std::function<bool()> should_stop = {};
};

/// Runs `work` on a thread of its own. At a limit, the calls of this header that it makes are stopped, in
/// whatever stage. This function waits for `work` to end, and then throws an Error of the kind Undecided.
void run_within(const Limits& limits, const std::function<void()>& work);

// All in one call

enum class Engine { Auto, Qcdcl, Abstraction, Expansion, Definitions, Sat, Synthesis, Bdd, Minimax };
enum class System { Auto, Q, Qu, Ldq, Mldq, Lqu, Reductionless };
enum class Scheme { Auto, Trivial, Standard, Rrs, Pure };
enum class Validator { Lrat, Cadical, Both };
enum class Optimisation { None, Fast, Full };

struct Progress {
  /// Such as "preprocess", "solve" or "validate".
  std::string stage;
  double seconds = 0;
  std::uint64_t conflicts = 0;
};

/// Those of `qbf-certify`. Later releases may append fields.
struct CertifyOptions {
  /// The path of a proof (QRP, Qute, QRAT) or of a circuit, or either as a handle. Without any, the formula
  /// is solved.
  std::variant<std::monostate, std::string, Proof, Certificate> evidence = {};
  /// The path of a map of `qbf-preprocess`, or of an unfinished QRAT proof. The evidence is then for the
  /// formula that this leaves.
  std::optional<std::string> map = {};
  /// The path of what a solver has printed. Its answer and its first move are judged.
  std::optional<std::string> solver_log = {};
  /// Rejects a partial move of that log, unless it wins whatever the omitted variables are.
  bool strict_move = false;
  /// The rules and the strongest scheme that a resolution proof may use as evidence.
  System system = System::Auto;
  Scheme scheme = Scheme::Auto;
  /// If false, evidence that only a search by CaDiCaL could check is undecided.
  bool allow_search = true;
  Validator validator = Validator::Lrat;

  /// `Auto` shares the time among all.
  Engine engine = Engine::Auto;
  bool preprocess = true;
  /// Takes a forall-exists formula for a relation, whose functions must be right wherever a solution exists.
  /// Only a circuit can be evidence for that.
  bool synthesis = false;
  std::uint64_t seed = 0;
  /// For each engine; 0 is none.
  std::uint64_t conflict_limit = 0;

  /// Results do not depend on it.
  unsigned threads = 1;
  Limits limits = {};
  /// Is told of each stage, and five times a second within it, on the caller's thread. It may throw as
  /// `should_stop` may.
  std::function<void(const Progress&)> on_progress = {};

  // Questions about the first move, which sets the outermost block. They take no evidence.

  /// Fixes outermost variables. The answer is then that of the formula under these literals.
  std::vector<Literal> assume = {};
  /// Lists the winning moves, projected on the variables of `show`, or else on the whole block.
  bool all_moves = false;
  std::vector<Literal> show = {};
  /// Ends that list early; 0 is no bound.
  std::uint64_t max_moves = 0;
  /// Finds the winning move in which these variables, the most significant first, are the least or the
  /// greatest number.
  std::vector<Literal> least = {};
  std::vector<Literal> greatest = {};
  /// Is told of each listed move, or each that is the best so far, once it is validated. It is called as
  /// `on_progress` is.
  std::function<void(const std::vector<Literal>&)> on_move = {};
  /// The path of a folder, which gets each formula, circuit and proof that the answer rests on.
  std::optional<std::string> keep = {};

  /// How hard to shrink the circuit before it is validated. `Full` may change its functions.
  Optimisation optimise = Optimisation::Fast;
};

/// The fields of the tools' JSON report, under paths such as "circuit/gates", but for `moves`.
using Report = std::map<std::string, std::variant<std::nullptr_t, bool, std::uint64_t, double, std::string,
                                                  std::vector<std::string>>>;

/// It exists only once its certificate has been validated against the formula.
class Result {
 public:
  /// Throws after synthesis, which gives no truth value.
  bool is_true() const;
  /// For a question, it plays `first_move`. If no move wins it is the opponent's, and wins only against the
  /// moves that keep to the assumptions.
  Certificate certificate() const;
  const Report& report() const;
  /// The winner's values for the outermost block, which are the best if that was asked. None if the block is
  /// the loser's.
  std::vector<Literal> first_move() const;
  /// Of `all_moves`. The list is complete unless it has ended at `max_moves`.
  const std::vector<std::vector<Literal>>& moves() const;
  bool is_complete() const;

 private:
  friend struct Access;
  struct Data;
  explicit Result(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Solves the formula or checks the evidence, builds the winner's circuit, and validates it.
Result certify(const Formula& formula, const CertifyOptions& options = {});

}  // namespace qwitness::api
