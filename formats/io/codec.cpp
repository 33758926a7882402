#include "formats/io/codec.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#define ZLIB_CONST
#include <bzlib.h>
#include <iconv.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <new>

#include "core/error.hpp"

namespace qwitness {
namespace {

using namespace std::string_view_literals;

bool begins_zstd(std::string_view head) {
  // A skippable frame may come first, as pzstd writes it. Its magic is 0x184D2A50 to 0x184D2A5F (RFC 8878).
  const bool is_skippable =
      head.size() >= 4 && (head[0] & 0xF0) == 0x50 && head.substr(1, 3) == "\x2A\x4D\x18";
  return is_skippable || head.starts_with("\x28\xB5\x2F\xFD");
}

std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte)
    value = value << 8 | static_cast<unsigned char>(*byte);
  return value;
}

/// The lzma format has no magic number. Its header must be plausible instead, in a way that no text is: a
/// byte of properties, four for the size of the dictionary, eight for the size of the content, and the zero
/// byte with which the data begins.
bool begins_lzma(std::string_view head) {
  if (head.size() < signature_size) return false;
  constexpr std::uint64_t property_codes = 225;
  constexpr std::uint64_t least_dictionary = 4096;
  constexpr std::uint64_t unknown_size = UINT64_MAX;
  const std::uint64_t dictionary = little_endian(head.substr(1, 4));
  const std::uint64_t size = little_endian(head.substr(5, 8));
  return little_endian(head.substr(0, 1)) < property_codes && dictionary >= least_dictionary &&
         dictionary % (least_dictionary / 2) == 0 && (size == unknown_size || size >> 48 == 0) &&
         head[13] == '\0';
}

struct Signature {
  Compression compression;
  std::string_view name;
  std::string_view suffix;
  bool (*begins)(std::string_view head);
};

constexpr std::array signatures{
    Signature{Compression::Gzip, "gzip", ".gz",
              [](std::string_view head) { return head.starts_with("\x1F\x8B"); }},
    Signature{Compression::Xz, "xz", ".xz",
              [](std::string_view head) { return head.starts_with("\xFD\x37\x7A\x58\x5A\0"sv); }},
    Signature{Compression::Zstd, "zstd", ".zst", begins_zstd},
    Signature{Compression::Bzip2, "bzip2", ".bz2",
              [](std::string_view head) { return head.starts_with("BZh"); }},
    Signature{Compression::Lzma, "lzma", ".lzma", begins_lzma},
};

/// Makes one call of zlib, liblzma or libbz2, which give their buffers the same member names, and advances
/// both buffers. It offers at most 1 GiB, since sizes there may have only 32 bits.
template <class Stream, class Call>
auto run(Stream& stream, std::string_view& input, std::span<char>& output, Call call) {
  constexpr std::size_t most = 1 << 30;
  const auto offered = static_cast<unsigned>(std::min(input.size(), most));
  const auto room = static_cast<unsigned>(std::min(output.size(), most));
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(input.data()));
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(output.data());
  stream.avail_in = offered;
  stream.avail_out = room;
  const auto result = call();
  input.remove_prefix(offered - stream.avail_in);
  output = output.subspan(room - stream.avail_out);
  return result;
}

Codec::Status status(bool end, bool more) {
  if (end) return Codec::Status::End;
  return more ? Codec::Status::More : Codec::Status::Corrupt;
}

class Gzip final : public Codec {
 public:
  explicit Gzip(bool compress) : compress_(compress) {
    // Adding 16 asks zlib for gzip's header. Traces are large, so the compression level 3 favours speed. The
    // 8 is zlib's default for memory.
    constexpr int gzip_window = 16 + MAX_WBITS;
    const int result = compress ? deflateInit2(&stream_, 3, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY)
                                : inflateInit2(&stream_, gzip_window);
    if (result != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override {
    if (compress_) {
      deflateEnd(&stream_);
    } else {
      inflateEnd(&stream_);
    }
  }

  Status step(std::string_view& input, std::span<char>& output, Chunk chunk) override {
    const int result = run(stream_, input, output, [&] {
      return compress_ ? deflate(&stream_, chunk == Chunk::Last ? Z_FINISH : Z_NO_FLUSH)
                       : inflate(&stream_, Z_NO_FLUSH);
    });
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    return status(result == Z_STREAM_END, result == Z_OK || result == Z_BUF_ERROR);
  }

 private:
  z_stream stream_{};
  bool compress_;
};

/// liblzma has both xz and the older format that is named after it.
class Lzma final : public Codec {
 public:
  Lzma(Compression format, bool compress) {
    if ((compress ? start_encoder(format) : start_decoder(format)) != LZMA_OK) throw std::bad_alloc();
  }
  ~Lzma() override { lzma_end(&stream_); }

  Status step(std::string_view& input, std::span<char>& output, Chunk chunk) override {
    const lzma_ret result = run(stream_, input, output, [&] {
      return lzma_code(&stream_, chunk == Chunk::Last ? LZMA_FINISH : LZMA_RUN);
    });
    if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
    return status(result == LZMA_STREAM_END, result == LZMA_OK || result == LZMA_BUF_ERROR);
  }

 private:
  lzma_ret start_encoder(Compression format) {
    // A fast preset, since traces are large.
    constexpr std::uint32_t preset = 1;
    if (format == Compression::Xz) return lzma_easy_encoder(&stream_, preset, LZMA_CHECK_CRC64);
    lzma_options_lzma options{};
    lzma_lzma_preset(&options, preset);
    return lzma_alone_encoder(&stream_, &options);
  }

  lzma_ret start_decoder(Compression format) {
    return format == Compression::Xz ? lzma_stream_decoder(&stream_, UINT64_MAX, 0)
                                     : lzma_alone_decoder(&stream_, UINT64_MAX);
  }

  lzma_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  explicit Bzip2(bool compress) : compress_(compress) {
    // The 9 asks for bzip2's default blocks of 900 kB.
    const int result =
        compress ? BZ2_bzCompressInit(&stream_, 9, 0, 0) : BZ2_bzDecompressInit(&stream_, 0, 0);
    if (result != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override {
    if (compress_) {
      BZ2_bzCompressEnd(&stream_);
    } else {
      BZ2_bzDecompressEnd(&stream_);
    }
  }

  Status step(std::string_view& input, std::span<char>& output, Chunk chunk) override {
    const int result = run(stream_, input, output, [&] {
      return compress_ ? BZ2_bzCompress(&stream_, chunk == Chunk::Last ? BZ_FINISH : BZ_RUN)
                       : BZ2_bzDecompress(&stream_);
    });
    if (result == BZ_MEM_ERROR) throw std::bad_alloc();
    return status(result == BZ_STREAM_END, result >= BZ_OK);
  }

 private:
  bz_stream stream_{};
  bool compress_;
};

class Zstd final : public Codec {
 public:
  explicit Zstd(bool compress, int level = ZSTD_CLEVEL_DEFAULT)
      : compressor_(compress ? ZSTD_createCCtx() : nullptr),
        decompressor_(compress ? nullptr : ZSTD_createDCtx()) {
    if (compressor_ == nullptr && decompressor_ == nullptr) throw std::bad_alloc();
    if (compress) {
      ZSTD_CCtx_setParameter(compressor_, ZSTD_c_checksumFlag, 1);
      ZSTD_CCtx_setParameter(compressor_, ZSTD_c_compressionLevel, level);
    } else {
      // By default the library refuses the large windows of `zstd --long`.
      ZSTD_DCtx_setParameter(decompressor_, ZSTD_d_windowLogMax,
                             ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
  }
  ~Zstd() override {
    ZSTD_freeCCtx(compressor_);
    ZSTD_freeDCtx(decompressor_);
  }

  Status step(std::string_view& input, std::span<char>& output, Chunk chunk) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const bool compress = compressor_ != nullptr;
    const std::size_t result = compress
                                   ? ZSTD_compressStream2(compressor_, &out, &in,
                                                          chunk == Chunk::Last ? ZSTD_e_end : ZSTD_e_continue)
                                   : ZSTD_decompressStream(decompressor_, &out, &in);
    if (ZSTD_getErrorCode(result) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    input.remove_prefix(in.pos);
    output = output.subspan(out.pos);
    return status(result == 0 && (chunk == Chunk::Last || !compress), ZSTD_isError(result) == 0);
  }

 private:
  ZSTD_CCtx* compressor_;
  ZSTD_DCtx* decompressor_;
};

class Transcoder final : public Codec {
 public:
  explicit Transcoder(const char* encoding) : converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1)
      throw InputError("this system cannot read {}", encoding);
  }
  ~Transcoder() override { iconv_close(converter_); }

  Status step(std::string_view& input, std::span<char>& output, Chunk chunk) override {
    if (input.empty()) return chunk == Chunk::Last ? Status::End : Status::More;
    char* in = const_cast<char*>(input.data());
    char* out = output.data();
    std::size_t in_left = input.size();
    std::size_t out_left = output.size();
    const bool failed = iconv(converter_, &in, &in_left, &out, &out_left) == SIZE_MAX && errno == EILSEQ;
    input = {in, in_left};
    output = {out, out_left};
    return failed ? Status::Corrupt : Status::More;
  }

 private:
  iconv_t converter_;
};

std::unique_ptr<Codec> make_codec(Compression compression, bool compress) {
  switch (compression) {
    case Compression::Gzip: return std::make_unique<Gzip>(compress);
    case Compression::Xz:
    case Compression::Lzma: return std::make_unique<Lzma>(compression, compress);
    case Compression::Zstd: return std::make_unique<Zstd>(compress);
    default: return std::make_unique<Bzip2>(compress);
  }
}

const Signature& signature(Compression compression) {
  return *std::ranges::find(signatures, compression, &Signature::compression);
}

}  // namespace

std::optional<Compression> compression_by_content(std::string_view first_bytes) {
  for (const Signature& known : signatures) {
    if (known.begins(first_bytes)) return known.compression;
  }
  return std::nullopt;
}

std::optional<std::string_view> unread_packing(std::string_view first_bytes) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> by_magic{
      {{"PK\x03\x04", "zip"},
       {"7z\xBC\xAF\x27\x1C", "7-Zip"},
       {"Rar!\x1A\x07", "RAR"},
       {"\x04\x22\x4D\x18", "LZ4"},
       {"LZIP\x01", "lzip"},
       {"\x1F\x9D", "compress (.Z)"}}};
  for (const auto& [magic, name] : by_magic) {
    if (first_bytes.starts_with(magic)) return name;
  }
  return std::nullopt;
}

std::optional<Compression> compression_by_suffix(std::string_view path) {
  for (const Signature& known : signatures) {
    if (path.ends_with(known.suffix)) return known.compression;
  }
  return std::nullopt;
}

std::string_view without_compression_suffix(std::string_view path) {
  const std::optional<Compression> compression = compression_by_suffix(path);
  return compression ? path.substr(0, path.size() - signature(*compression).suffix.size()) : path;
}

std::string_view compression_name(Compression compression) {
  return signature(compression).name;
}
std::unique_ptr<Codec> make_decompressor(Compression compression) {
  return make_codec(compression, /*compress=*/false);
}
std::unique_ptr<Codec> make_compressor(Compression compression) {
  return make_codec(compression, /*compress=*/true);
}
std::unique_ptr<Codec> make_quick_compressor() {
  return std::make_unique<Zstd>(/*compress=*/true, /*level=*/1);
}
std::unique_ptr<Codec> make_transcoder(const char* encoding) {
  return std::make_unique<Transcoder>(encoding);
}

}  // namespace qwitness
