#pragma once

#include <string>
#include <vector>

namespace qwitness {

/// Whether writing to one name would change what the other one names. Both may be links, or not exist yet.
bool same_file(const std::string& a, const std::string& b);

/// The files of one call. It makes sure that no output takes the place of an input or of another output, and
/// that each can be written, before any work is done. Every conflict is an InputError.
class FileClaims {
 public:
  void add_input(const std::string& path);
  void add_output(const std::string& path);

  const std::vector<std::string>& outputs() const { return outputs_; }
  bool reads_standard_input() const;
  bool writes_standard_output() const { return writes_standard_output_; }

 private:
  std::vector<std::string> inputs_;
  std::vector<std::string> outputs_;
  bool writes_standard_output_ = false;
};

}  // namespace qwitness
