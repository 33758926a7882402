
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/names.hpp"
#include "families/families.hpp"
#include "families/random/random_formulas.hpp"
#include "formats/io/output_file.hpp"
#include "formats/line_words.hpp"
#include "formats/qdimacs_writer.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/formulas/random_flags.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

class GeneratorTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Output",
        {flag("list", '\0', "List the families, with their least size and their truth value.", lists_),
         text_option("output", 'o', "FILE", "Write there instead of to standard output.", output_)}};
    run_.omit_options({"expect", "strict", "ignore-header", "threads", "json"});
    run_.main(arguments, {own, {"Random formulas", random_.options()}},
              [this](const auto& operands) { generate_call(operands); });
  }

 private:
  void generate_call(const std::vector<std::string>& operands) {
    OutputFile& file = run_.create(output_.value_or("-"));
    if (lists_) {
      for (const Family& family : families())
        file.write(formatted("{:10} n >= {}  {}\n", family.name, family.least_size, family.is_true()));
    } else {
      write_formula(operands, file);
    }
    run_.done();
  }

  void write_formula(const std::vector<std::string>& operands, OutputFile& file) {
    const std::optional<std::uint64_t> number =
        operands.size() == 2 ? parse_number(operands[1]) : std::nullopt;
    if (number && is_one_of(operands[0], {"RANDOM"})) {
      const RandomFormulas formulas = random_.formulas(run_);
      return file.write(verbatim_text(formulas.formula(*number)));
    }
    if (!number || *number > INT32_MAX)
      throw InputError("expected a family and its size, a whole number; see --help");
    if (const std::optional<std::string> option = random_.first_given(); option || random_.is_strict())
      throw InputError("--{} is for `random`, and not for a crafted family", option.value_or("strict"));
    write_qdimacs(generate_family(operands[0], static_cast<int>(*number)), file);
  }

  Run run_{
      {"qbf-gen",
       "print a crafted or a random QBF",
       {"FAMILY N", "random N [OPTIONS]", "--list"},
       "The families separate proof systems and variants of QCDCL. Their names may be in any letter case. "
       "`random N` is formula N of those that qbf-fuzz tries under the same options.",
       "qbf-gen KBKF 100 | qbf-certify -",
       "0 done; 2 bad usage, or the output cannot be written; 3 a limit was hit."}};
  RandomFlags random_;
  bool lists_ = false;
  std::optional<std::string> output_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::GeneratorTool().main(qwitness::arguments_of(argc, argv));
}
