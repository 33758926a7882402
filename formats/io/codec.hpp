#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

namespace qwitness {

/// One stream through a compression library or iconv.
class Codec {
 public:
  /// Whether more input follows.
  enum class Chunk : std::uint8_t { Inner, Last };
  enum class Status : std::uint8_t { More, End, Corrupt };

  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;
  /// Advances both buffers.
  virtual Status step(std::string_view& input, std::span<char>& output, Chunk chunk) = 0;
};

enum class Compression : std::uint8_t { Gzip, Xz, Zstd, Bzip2, Lzma };

/// How many of a file's first bytes `compression_by_content` and `unread_packing` look at.
inline constexpr std::size_t signature_size = 14;
std::optional<Compression> compression_by_content(std::string_view first_bytes);
/// The name of a compression or archive format that is known, but not read.
std::optional<std::string_view> unread_packing(std::string_view first_bytes);

std::optional<Compression> compression_by_suffix(std::string_view path);
std::string_view without_compression_suffix(std::string_view path);
std::string_view compression_name(Compression compression);

std::unique_ptr<Codec> make_decompressor(Compression compression);
std::unique_ptr<Codec> make_compressor(Compression compression);
/// Zstandard at a level that is meant for temporary files, where time counts more than size.
std::unique_ptr<Codec> make_quick_compressor();
/// To UTF-8, from an encoding that iconv knows.
std::unique_ptr<Codec> make_transcoder(const char* encoding);

}  // namespace qwitness
