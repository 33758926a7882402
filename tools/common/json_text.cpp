#include "tools/common/json_text.hpp"

#include <nlohmann/json.hpp>
#include <string>
#include <variant>

namespace qwitness {

std::string json_text(const ReportFields& fields) {
  using Json = nlohmann::ordered_json;
  Json json = Json::object();
  for (const auto& field : fields) {
    std::visit([&](const auto& value) { json[Json::json_pointer("/" + field.first)] = value; }, field.second);
  }
  return json.dump(2, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + "\n";
}

}  // namespace qwitness
