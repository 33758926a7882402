#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

/// The whole public interface; it needs C++17. Objects are cheap handles to immutable data. They keep what
/// they refer to alive, and threads may share them. Nothing here prints or exits.
namespace qwitness::api {

class Error : public std::runtime_error {
 public:
  /// The values are the exit codes of the tools.
  enum class Kind {
    /// The proof or the certificate is wrong.
    Invalid = 1,
    /// A file cannot be read, parsed or written.
    Input = 2,
    /// The solver was stopped, a limit was hit, or the rules are not known to be sound.
    Undecided = 3,
  };

  Error(Kind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
  Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

struct Options {
  /// Results do not depend on it.
  unsigned threads = 1;
  /// `solve` asks this every few milliseconds, from any of its threads, and gives up once it is true.
  std::function<bool()> should_stop;
};

/// QDIMACS, QCIR or QAIGER. Like all files, it may be compressed.
class Formula {
 public:
  static Formula read(const std::string& path);
  static Formula parse(std::string text);

  /// The reader's warnings and notes.
  const std::vector<std::string>& remarks() const;

 private:
  friend struct Access;
  struct Data;
  explicit Formula(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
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

/// A Skolem or Herbrand circuit. It proves nothing until it is validated.
class Certificate {
 public:
  /// AIGER from any tool.
  static Certificate read(const Formula& formula, const std::string& path);
  static Certificate parse(const Formula& formula, std::string text);

  std::size_t gates() const;
  /// For a circuit from `extract`. The suffix picks the format: `.aig`, `.aag`, `.v` or `.blif`. AIGER is
  /// read back and compared before the file takes its name.
  void write(const std::string& path) const;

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

Proof solve(const Formula& formula, const Options& options = {});

/// Checks every step, and every axiom against the formula.
Verdict check(const Proof& proof);

/// Checks the proof, and builds the winner's strategy.
Certificate extract(const Proof& proof);

/// Throws unless the circuit wins. One from `extract` is validated by its RUP proof, in polynomial time
/// unless it comes from a cube proof with scheme steps. One that was read is validated by search.
Verdict validate(const Certificate& certificate, const Options& options = {});

}  // namespace qwitness::api
