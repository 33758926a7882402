#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "formats/io/bytes.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Reads another input through a codec. Streams may be concatenated, and zero bytes may follow each: tapes
/// and `dd` pad a file to whole blocks. `format` names the codec in errors.
std::shared_ptr<ByteSource> decoded(Input encoded, std::string_view format,
                                    std::function<std::unique_ptr<Codec>()> make_codec);

}  // namespace qwitness
