
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/names.hpp"
#include "families/families.hpp"
#include "formats/io/output_file.hpp"
#include "formats/qdimacs_writer.hpp"
#include "tools/common/command_line.hpp"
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
    run_.main(arguments, {own}, [this](const auto& operands) { generate_call(operands); });
  }

 private:
  void generate_call(const std::vector<std::string>& operands) {
    OutputFile& file = run_.create(output_.value_or("-"));
    if (lists_) {
      for (const Family& family : families())
        file.write(formatted("{:10} n >= {}  {}\n", family.name, family.least_size, family.is_true()));
    } else {
      const std::optional<std::uint64_t> size =
          operands.size() == 2 ? parse_number(operands[1]) : std::nullopt;
      if (!size || *size > INT32_MAX)
        throw InputError("expected a family and its size, a whole number; see --help");
      write_qdimacs(generate_family(operands[0], static_cast<int>(*size)), file);
    }
    run_.done();
  }

  Run run_{
      {"qbf-gen",
       "print a crafted QBF in QDIMACS",
       {"FAMILY N", "--list"},
       "The families separate proof systems and variants of QCDCL. Their names may be in any letter case.",
       "qbf-gen KBKF 100 | qbf-certify -",
       "0 done; 2 bad usage, or the output cannot be written; 3 a limit was hit."}};
  bool lists_ = false;
  std::optional<std::string> output_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::GeneratorTool().main(qwitness::arguments_of(argc, argv));
}
