#include "pipeline/optimisation_stage.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "certify/foreign_strategy.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/remark.hpp"
#include "core/search_policy.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "pipeline/optimisation_request.hpp"
#include "pipeline/report/resources.hpp"
#include "pipeline/request.hpp"
#include "pipeline/reserve.hpp"
#include "witness/layout.hpp"
#include "witness/optimise/dont_cares/dont_cares.hpp"
#include "witness/optimise/equivalence_check.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/optimise/optimise.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// What the optimiser needs even if it stops at once, since it copies the circuit. The figures err on the
/// safe side.
Headroom least_need(const Strategy& strategy) {
  constexpr double seconds_per_node = 2e-6;
  constexpr double megabytes_per_node = 600e-6;
  const auto nodes = static_cast<double>(strategy.aig.node_count());
  return {seconds_per_node * nodes, megabytes_per_node * nodes};
}

/// The engines that may give another circuit for the formula itself.
std::vector<Configuration> other_engines(const Formula& formula) {
  if (formula.is_relation) return {{EngineKind::Synthesis, Configuration::Side::Original}};
  if (formula.form == Formula::Form::Dnf || has_one_block(formula)) return {};
  std::vector<Configuration> configurations;
  for (const Configuration& configuration : configurations_for(formula.form)) {
    const auto is_the_same = [&](const Configuration& other) {
      return configuration.does_the_same_as(other, {formula});
    };
    if (configuration.suits({formula}) && std::ranges::none_of(configurations, is_the_same))
      configurations.push_back(configuration);
  }
  return configurations;
}

}  // namespace

bool fixes_first_move(const Request& request) {
  return request.solver_log || request.question.is_asked();
}

bool OptimisationStage::has_ample_room(const Candidate& given) const {
  // Validation is taken to need at most ten times the time of all stages before it, and four times their
  // memory. The optimiser leaves half of the headroom.
  constexpr double time_factor = 20;
  constexpr double memory_factor = 8;
  const Headroom headroom = reporter_.headroom();
  const Headroom need = least_need(given.witness.strategy);
  return headroom.seconds > time_factor * (reporter_.seconds_so_far() + need.seconds) &&
         (std::isinf(headroom.megabytes) ||
          headroom.megabytes >
              memory_factor * static_cast<double>(resident_megabytes()) + 2 * need.megabytes);
}

const Candidate& OptimisationStage::run(const Candidate& given, double reserved_seconds) {
  const CircuitSize before = size_of(given.witness.strategy);
  if (before.gates == 0) return given;
  reporter_.begin_stage("optimise");
  // The search for a better circuit ends once it has used a third of the headroom, and is then proved. At a
  // half, even that is given up. The rest is for validation, which has more lemmas than before.
  const Headroom at_start = reporter_.headroom();
  const auto with_share_left = [&](double share) {
    return Headroom{share * (at_start.seconds - reserved_seconds) + reserved_seconds,
                    share * at_start.megabytes};
  };
  const Headroom need = least_need(given.witness.strategy);
  const auto must_finish = [this, least = with_share_left(2.0 / 3)] {
    return is_below(reporter_.headroom(), least);
  };
  budget_ = WorkBudget(must_finish);
  latest_ = &given.witness;
  const Headroom reserve = with_share_left(0.5);
  const bool is_whole =
      !is_below({at_start.seconds - need.seconds, at_start.megabytes - need.megabytes}, reserve) &&
      run_above_reserve(reporter_, reserve, [&] { run_optimisers(must_finish); });
  if (!is_whole || budget_.is_cut_short()) warn_of_limit();
  drop_rivals();
  if (latest_ == &given.witness) return given;
  const bool has_searched = !given.witness.lemmas && latest_->lemmas;
  return result_.emplace(
      Candidate{std::move(witnesses_.back()), given.origin, given.lifting, {{before, has_searched}}});
}

void OptimisationStage::run_optimisers(const std::function<bool()>& must_finish) {
  // A search may find the optimised circuit much harder than this one, which may still resemble the formula.
  if (!latest_->lemmas && request_.search == SearchPolicy::Allow)
    advance(prove_anew(latest_->strategy, budget_));
  const Optimisation effort = request_.optimisation.effort;
  if (effort == Optimisation::Fast) advance(optimise(*latest_, OptimiserScript::Fast, budget_));
  if (effort == Optimisation::Full) {
    advance(optimise(*latest_, OptimiserScript::Interim, budget_));
    if (!fixes_first_move(request_)) try_other_engines();
    advance(exploit_dont_cares(latest_->strategy, budget_));
    advance(optimise(*latest_, OptimiserScript::Thorough, budget_));
  }
  if (request_.optimisation.outside) run_outside_optimiser(must_finish);
}

const Candidate& OptimisationStage::run_if_there_is_room(const Candidate& given) {
  if (!request_.optimisation.is_asked()) return given;
  if (!has_ample_room(given)) {
    warn_of_limit();
    return given;
  }
  if (request_.optimisation.effort == Optimisation::Full) certify(given, request_.stage_options(reporter_));
  return run(given);
}

void OptimisationStage::advance(std::optional<Witness> witness) {
  if (witness) latest_ = &witnesses_.emplace_back(std::move(*witness));
}

void OptimisationStage::drop_rivals() {
  while (!witnesses_.empty() && &witnesses_.back() != latest_) witnesses_.pop_back();
}

void OptimisationStage::warn_of_limit() {
  reporter_.remark(Remark::warning(
      "a limit has cut the optimisation short, so the circuit may be larger than it could be"));
}

/// Lifting through preprocessing makes larger circuits than solving the formula as it is, and the engines
/// differ widely among themselves.
void OptimisationStage::try_other_engines() {
  // About a quarter of a second for each.
  constexpr std::uint64_t slices = 60;
  // Optimising seldom takes away more than this factor.
  constexpr std::size_t hopeless_factor = 10;
  const Formula& formula = *latest_->strategy.formula;
  for (const Configuration& configuration : other_engines(formula)) {
    const CircuitSize best = size_of(latest_->strategy);
    if (best.gates == 0) return;
    std::unique_ptr<Engine> engine = configuration.make_engine({.original = formula, .relation = &formula});
    Engine::Standing standing = Engine::Standing::Open;
    budget_.allow(slices * ticks_per_slice);
    for (std::uint64_t ticks = ticks_per_slice; standing == Engine::Standing::Open && !budget_.is_spent();
         ticks += ticks_per_slice) {
      standing = engine->run_until(ticks);
      budget_.spend(ticks_per_slice);
    }
    if (standing != Engine::Standing::Answered) continue;
    const Witness* rival = &witnesses_.emplace_back(take_candidate(std::move(engine), {}).witness);
    if (size_of(rival->strategy).gates < hopeless_factor * best.gates) {
      if (std::optional<Witness> optimised = optimise(*rival, OptimiserScript::Interim, budget_))
        rival = &witnesses_.emplace_back(std::move(*optimised));
    }
    if (rival->lemmas && size_of(rival->strategy) < best) {
      latest_ = rival;
      reporter_.say_in_detail(
          formatted("engine    {} has given a smaller circuit", name_of(configuration.kind)));
    }
    drop_rivals();
  }
}

void OptimisationStage::run_outside_optimiser(const std::function<bool()>& must_finish) {
  const auto refuse = [&](const std::string& reason) {
    reporter_.remark(Remark::warning("the result of the outside optimiser is not used: {}", reason));
  };
  const Strategy& ours = latest_->strategy;
  if (size_of(ours).gates == 0) return;
  // The tool gets names that no program stumbles over.
  Netlist certificate = lay_out(ours).netlist;
  for (std::size_t i = 0; i < certificate.inputs.size(); ++i)
    certificate.inputs[i].symbol = formatted("x{}", i);
  for (std::size_t i = 0; i < certificate.outputs.size(); ++i)
    certificate.outputs[i].symbol = formatted("y{}", i);
  std::optional<Strategy> theirs;
  bool has_symbols = false;
  try {
    const std::optional<Netlist> rewritten = request_.optimisation.outside(certificate, must_finish);
    if (!rewritten) return refuse("it was stopped, to leave room for validation within the limits");
    theirs = rewritten_strategy(ours, certificate, *rewritten);
    has_symbols = !rewritten->outputs.front().symbol.empty();
  } catch (const Stopped&) {
    throw;
  } catch (const Failure& failure) {
    return refuse(failure.what());
  }
  std::variant<Witness, Mismatch> adopted = adopt_if_equivalent(*latest_, *theirs, budget_);
  if (const auto* mismatch = std::get_if<Mismatch>(&adopted)) {
    const std::string name = ours.formula->names.name(mismatch->var);
    return refuse(
        mismatch->kind == Mismatch::Kind::Differs
            ? formatted("its function for {} differs from ours{}", name,
                        has_symbols
                            ? ""
                            : "; it has no symbols, so its inputs and outputs were matched by their order")
            : formatted("its function for {} was not shown equal to ours within the budget", name));
  }
  // The user may be after depth as well as gates.
  const CircuitSize old_size = size_of(ours);
  const CircuitSize new_size = size_of(std::get<Witness>(adopted).strategy);
  if (new_size.gates < old_size.gates || new_size.depth < old_size.depth)
    return advance(std::get<Witness>(std::move(adopted)));
  reporter_.say(
      formatted("outside   {} gates of depth {}, which is no better", new_size.gates, new_size.depth));
}

}  // namespace qwitness
