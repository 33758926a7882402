#include "qwitness/qwitness.hpp"

#include <algorithm>
#include <optional>

#include "certify/certify.hpp"
#include "check/expansion.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/output_file.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "solver/portfolio.hpp"
#include "validate/certificate.hpp"

namespace qwitness::api {
namespace {

template <class Call>
auto with_public_errors(Call call) {
  try {
    return call();
  } catch (const Rejection& rejection) {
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

/// What a circuit of ours needs for its RUP proof.
struct Origin {
  explicit Origin(const qwitness::Proof& proof)
      : checked(check_and_keep(proof).proof),
        extraction(checked, {}),
        layout(lay_out_for_validation(checked, extraction)) {}

  CheckedProof checked;
  Extraction extraction;
  Layout layout;
};

struct Formula::Data {
  ParsedFormula parsed;
};

struct Proof::Data {
  Formula formula;
  qwitness::Proof proof;
};

struct Certificate::Data {
  Formula formula;
  Netlist netlist;
  std::unique_ptr<const Origin> origin;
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
    return make<Certificate>(of, read_aiger(input, formula(of).prefix.size()), nullptr);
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
    if (!data_->origin) throw InputError("{}: only a circuit from extract can be written", path);
    OutputFile file(path);
    write_circuit(data_->netlist, *format, file);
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
    const qwitness::Proof& steps = Access::data(proof).proof;
    const RulesUsed rules = qwitness::check(steps).rules;
    require_sound_rules(rules, steps.game);
    return Verdict{steps.game.proves_truth(), system_name(rules)};
  });
}

Certificate extract(const Proof& proof) {
  return with_public_errors([&] {
    auto origin = std::make_unique<const Origin>(Access::data(proof).proof);
    Layout without_helpers = origin->layout;
    without_helpers.drop_helper_gates();
    return Access::make<Certificate>(Access::data(proof).formula, std::move(without_helpers.netlist),
                                     std::move(origin));
  });
}

Verdict validate(const Certificate& certificate, const Options& options) {
  return with_public_errors([&] {
    const auto& data = Access::data(certificate);
    if (!data.origin)
      return Verdict{validate_certificate(Access::formula(data.formula), data.netlist) == Player::Exists, {}};
    const Origin& origin = *data.origin;
    qwitness::validate(origin.checked, origin.extraction, origin.layout,
                       {.threads = threads_of(options), .writers = {}});
    return Verdict{origin.checked.game().proves_truth(), {}};
  });
}

}  // namespace qwitness::api
