#include "qwitness/qwitness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "check/checked_proof.hpp"
#include "check/checker.hpp"
#include "check/expansion.hpp"
#include "circuit/comparison.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/qdimacs_reader.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "portfolio/portfolio.hpp"
#include "proof/proof.hpp"
#include "proof/system.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/certificate.hpp"
#include "witness/layout.hpp"

namespace qwitness::api {
namespace {

template <class Call>
auto with_public_errors(Call call) {
  try {
    return call();
  } catch (const Rejection& rejection) {
    if (rejection.is_our_fault)
      throw std::logic_error(fmt::format("the solver's proof is wrong: {}", rejection.what()));
    throw Error(Error::Kind::Invalid, rejection.what());
  } catch (const InputError& error) {
    throw Error(Error::Kind::Input, error.what());
  } catch (const Undecided& undecided) {
    throw Error(Error::Kind::Undecided, undecided.what());
  }
}

unsigned threads_of(const Options& options) {
  return std::max(options.threads, 1U);
}

}  // namespace

struct Formula::Data {
  ParsedFormula parsed;
};

struct Proof::Data {
  Formula formula;
  qwitness::Proof proof;
};

struct Certificate::Data {
  Formula formula;
  /// As it is written, so without helper gates.
  Netlist netlist;
  /// Set for a circuit from `extract`.
  std::optional<Candidate> candidate;
};

struct Access {
  template <class Handle>
  static const auto& data(const Handle& handle) {
    return *handle.data_;
  }

  template <class Handle, class... Parts>
  static Handle make(Parts&&... parts) {
    using Data = typename Handle::Data;
    return Handle(std::make_shared<const Data>(Data{std::forward<Parts>(parts)...}));
  }

  static const qwitness::Formula& formula(const Formula& handle) { return handle.data_->parsed.formula; }

  static Formula load_formula(Input input) { return make<Formula>(read_formula(input)); }

  static Proof load_proof(const Formula& of, Input input, unsigned threads) {
    return make<Proof>(of, Trace(std::move(input)).read(formula(of), {.root = {}, .threads = threads}));
  }

  static Certificate load_certificate(const Formula& of, Input input) {
    return make<Certificate>(of, read_aiger(input, formula(of).prefix.size()), std::nullopt);
  }
};

Formula Formula::read(const std::string& path) {
  return with_public_errors([&] { return Access::load_formula(Input::open(path)); });
}

Formula Formula::parse(std::string text) {
  return with_public_errors(
      [&] { return Access::load_formula(Input::from_memory(std::move(text), "<formula>")); });
}

const std::vector<std::string>& Formula::remarks() const {
  return data_->parsed.remarks;
}

Proof Proof::read(const Formula& formula, const std::string& path, const Options& options) {
  return with_public_errors(
      [&] { return Access::load_proof(formula, Input::open(path), threads_of(options)); });
}

Proof Proof::parse(const Formula& formula, std::string text) {
  return with_public_errors(
      [&] { return Access::load_proof(formula, Input::from_memory(std::move(text), "<proof>"), 1); });
}

void Proof::write(const std::string& path) const {
  with_public_errors([&] {
    const CheckResult checked = check_and_keep(data_->proof);
    OutputFile file(path);
    QrpWriter writer(checked.proof.game(), qrp_encoding_by_suffix(path), file);
    expand(checked.proof, writer);
    writer.finish();
    file.commit();
  });
}

Certificate Certificate::read(const Formula& formula, const std::string& path) {
  return with_public_errors([&] { return Access::load_certificate(formula, Input::open(path)); });
}

Certificate Certificate::parse(const Formula& formula, std::string text) {
  return with_public_errors([&] {
    return Access::load_certificate(formula, Input::from_memory(std::move(text), "<certificate>"));
  });
}

std::size_t Certificate::gates() const {
  return data_->netlist.gates.size();
}

void Certificate::write(const std::string& path) const {
  with_public_errors([&] {
    const std::optional<CircuitFormat> format = circuit_format_by_suffix(path);
    if (!format) throw InputError("{}: the suffix must be .aig, .aag, .v or .blif", path);
    if (!data_->candidate) throw InputError("{}: only a circuit from extract can be written", path);
    OutputFile file(path);
    write_certificate(data_->netlist, {.format = *format}, file);
    file.commit();
  });
}

Proof solve(const Formula& formula, const Options& options) {
  return with_public_errors([&] {
    SolveOptions chosen;
    chosen.threads = threads_of(options);
    chosen.should_stop = options.should_stop;
    SolveResult result = qwitness::solve(Access::formula(formula), chosen);
    if (!result.proof) throw Undecided("the solver was stopped");
    return Access::make<Proof>(formula, std::move(*result.proof));
  });
}

Verdict check(const Proof& proof) {
  return with_public_errors([&] {
    const CheckReport report = qwitness::check(Access::data(proof).proof);
    const Player winner = require_verdict(report).winner_of(Access::formula(Access::data(proof).formula));
    return Verdict{winner == Player::Exists, system_name(report.rules)};
  });
}

Certificate extract(const Proof& proof) {
  return with_public_errors([&] {
    Candidate candidate = candidate_from(Access::data(proof).proof, {});
    Netlist netlist = lay_out(candidate.witness.strategy).netlist;
    return Access::make<Certificate>(Access::data(proof).formula, std::move(netlist), std::move(candidate));
  });
}

Verdict validate(const Certificate& certificate, const Options& options) {
  return with_public_errors([&] {
    const auto& data = Access::data(certificate);
    const qwitness::Formula& formula = Access::formula(data.formula);
    if (!data.candidate) {
      const CircuitVerdict verdict =
          ForeignCertificate(formula, data.netlist).validate(CadicalJudge::by_search);
      return Verdict{verdict.winner_of(formula) == Player::Exists, {}};
    }
    const Certified certified = certify(*data.candidate, {.validate = {.threads = threads_of(options)}});
    if (const std::optional<std::string> difference = find_difference(certified.circuit, data.netlist))
      throw std::logic_error(fmt::format("the circuit that was validated differs in {}", *difference));
    return Verdict{certified.verdict.winner_of(formula) == Player::Exists, {}};
  });
}

}  // namespace qwitness::api
