
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/moves.hpp"
#include "formats/qdimacs_writer.hpp"
#include "formats/solver_log.hpp"
#include "formats/steps/map_writer.hpp"
#include "pipeline/maps/map_stages.hpp"
#include "preprocess/lift/move.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/competition_status.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

class PreprocessTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Preprocessing",
        {text_option("output", 'o', "OUT", "Write the simplified formula, as QDIMACS.", output_),
         text_option(
             "map", '\0', "MAP",
             "Write the steps, which qbf-certify --map lifts evidence through. With --lift-move, read them.",
             map_path_),
         flag("keep-outer", '\0', "Take no step through which --lift-move could not lift a first move.",
              options_.keep_outer),
         text_option(
             "lift-move", '\0', "FILE",
             "Turn the first move that a solver printed for OUT into one for FORMULA. It is not checked.",
             move_path_)}};
    run_.omit_options({"threads", "expect"});
    run_.set_status_style(
        [this](Status status, std::optional<Player> winner) { return status_line(status, winner); });
    run_.main(arguments, {own},
              [this](const auto& paths) { move_path_ ? lift_call(paths) : preprocess_call(paths); });
  }

 private:
  StatusLine status_line(Status status, std::optional<Player> winner) const {
    // Exit 0 promises that the files are there, which at a limit they are not.
    if (move_path_ || status == Status::Unknown) return verdict_line(status, winner);
    return status_.line(status, winner);
  }

  Formula load(Operands& operands) {
    Formula formula = load_formula(run_, operands);
    status_.describe(formula);
    return formula;
  }

  [[noreturn]] void preprocess_call(const std::vector<std::string>& paths) {
    Operands operands = open_operands(run_, paths, {});
    OutputFile* formula_file = output_ ? &run_.create(*output_) : nullptr;
    OutputFile* map_file = map_path_ ? &run_.create(*map_path_) : nullptr;
    const Formula formula = load(operands);
    const std::unique_ptr<Simplified> simplified = run_preprocessor(run_, formula, options_);
    run_.begin_stage("write");
    if (formula_file != nullptr) write_qdimacs(simplified->remainder.formula, *formula_file);
    if (map_file != nullptr) write_map(simplified->map, *map_file);
    run_.done(simplified->remainder.winner());
  }

  [[noreturn]] void lift_call(const std::vector<std::string>& paths) {
    if (!map_path_)
      throw InputError("--lift-move needs the --map that was written with the solver's formula");
    if (output_ || options_.keep_outer)
      throw InputError("-o and --keep-outer are for preprocessing, and not for --lift-move");
    Operands operands = open_operands(run_, paths, {});
    Input map_file = run_.open(*map_path_);
    Input move_file = run_.open(*move_path_);
    const Formula formula = load(operands);
    if (formula.prefix.blocks().empty()) throw Undecided("the formula has no variable, and so no first move");
    const Player mover = formula.prefix.blocks().front().player;
    std::vector<std::string> names;
    use_map(run_, map_file, formula, &move_file, [&](std::unique_ptr<Simplified> simplified) {
      const std::vector<Lit> move = read_winning_move(move_file, simplified->remainder, mover);
      run_.begin_stage("lift");
      simplified->prepare_for(mover);
      names = move_names(formula, lift_move(simplified->map, simplified->remainder, move));
    });
    for (const std::string& name : names) run_.say_last(formatted("V {} 0", name));
    run_.record("first_move", names);
    run_.done();
  }

  static std::vector<Lit> read_winning_move(Input& file, const Remainder& remainder, Player mover) {
    const SolverLog output = read_solver_log(file, remainder.formula);
    if (remainder.winner() == opponent_of(mover) || output.winner == opponent_of(mover)) {
      throw Undecided("{} says that the formula is {}, so the {} player has no winning first move",
                      remainder.winner() == opponent_of(mover) ? "the map" : file.name(),
                      mover == Player::Exists ? "false" : "true", adjective(mover));
    }
    const Prefix& prefix = remainder.formula.prefix;
    const bool moves_first = !prefix.blocks().empty() && prefix.blocks().front().player == mover;
    LitMap<std::uint8_t> is_played(2 * prefix.size());
    for (const Lit literal : output.values) {
      const std::string name = remainder.formula.names.name(literal.var());
      // CAQE may add the mover's variables of later blocks. No function of the first block reads those.
      if (prefix.player(literal.var()) != mover)
        throw InputError("{}: variable {} is not {}, so it is no part of the first move", file.name(), name,
                         adjective(mover));
      if (is_played[~literal] != 0) throw InputError("{}: variable {} has both values", file.name(), name);
      is_played[literal] = 1;
    }
    if (moves_first && output.values.empty())
      throw InputError("{}: there is no assignment in it; most solvers print one with --qdo", file.name());
    return output.values;
  }

  Run run_{{"qbf-preprocess",
            "simplify a QBF for any solver, and keep the way back",
            {"[OPTIONS] FORMULA [-o OUT] [--map MAP]", "FORMULA --map MAP --lift-move FILE"},
            "FORMULA is QDIMACS, QCIR or QAIGER, and OUT has its truth value. If that is found, OUT has no "
            "clause, or the empty one. Nothing here is certified: qbf-certify --map does that, from a "
            "solver's evidence for OUT or with none.",
            "qbf-preprocess game.qdimacs -o small.qdimacs --map game.map",
            "10 true; 20 false; 0 undecided, or the move is lifted; 2 bad usage, or a file that cannot be "
            "read, parsed or written; 3 a limit was hit, or no move can be lifted."}};
  CompetitionStatus status_;
  PreprocessOptions options_;
  std::optional<std::string> output_;
  std::optional<std::string> map_path_;
  std::optional<std::string> move_path_;
};

}  // namespace

}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::PreprocessTool().main(qwitness::arguments_of(argc, argv));
}
