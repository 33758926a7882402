#include "formats/io/codec.hpp"

#define ZLIB_CONST
#include <bzlib.h>
#include <iconv.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <cerrno>
#include <new>

#include "core/error.hpp"

namespace qwitness {
namespace {

using namespace std::string_view_literals;

struct Signature {
  Compression compression;
  std::string_view name;
  std::string_view suffix;
  std::string_view magic;
};

constexpr std::array signatures{
    Signature{Compression::Gzip, "gzip", ".gz", "\x1F\x8B"},
    Signature{Compression::Xz, "xz", ".xz", "\xFD\x37\x7A\x58\x5A\0"sv},
    Signature{Compression::Zstd, "zstd", ".zst", "\x28\xB5\x2F\xFD"},
    Signature{Compression::Bzip2, "bzip2", ".bz2", "BZh"},
};

/// zlib, liblzma and libbz2 give their buffers the same member names.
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
    constexpr int gzip_window = 16 + MAX_WBITS;
    const int result = compress ? deflateInit2(&stream_, 3, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY)
                                : inflateInit2(&stream_, gzip_window);
    if (result != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { compress_ ? deflateEnd(&stream_) : inflateEnd(&stream_); }

  Status step(std::string_view& input, std::span<char>& output, bool last) override {
    const int result = run(stream_, input, output, [&] {
      return compress_ ? deflate(&stream_, last ? Z_FINISH : Z_NO_FLUSH) : inflate(&stream_, Z_NO_FLUSH);
    });
    return status(result == Z_STREAM_END, result == Z_OK || result == Z_BUF_ERROR);
  }

 private:
  z_stream stream_{};
  bool compress_;
};

class Xz final : public Codec {
 public:
  explicit Xz(bool compress) {
    const lzma_ret result = compress ? lzma_easy_encoder(&stream_, 1, LZMA_CHECK_CRC64)
                                     : lzma_stream_decoder(&stream_, UINT64_MAX, LZMA_CONCATENATED);
    if (result != LZMA_OK) throw std::bad_alloc();
  }
  ~Xz() override { lzma_end(&stream_); }

  Status step(std::string_view& input, std::span<char>& output, bool last) override {
    const lzma_ret result =
        run(stream_, input, output, [&] { return lzma_code(&stream_, last ? LZMA_FINISH : LZMA_RUN); });
    if (result == LZMA_MEM_ERROR) throw std::bad_alloc();
    return status(result == LZMA_STREAM_END, result == LZMA_OK || result == LZMA_BUF_ERROR);
  }

 private:
  lzma_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  explicit Bzip2(bool compress) : compress_(compress) {
    const int result =
        compress ? BZ2_bzCompressInit(&stream_, 9, 0, 0) : BZ2_bzDecompressInit(&stream_, 0, 0);
    if (result != BZ_OK) throw std::bad_alloc();
  }
  ~Bzip2() override { compress_ ? BZ2_bzCompressEnd(&stream_) : BZ2_bzDecompressEnd(&stream_); }

  Status step(std::string_view& input, std::span<char>& output, bool last) override {
    const int result = run(stream_, input, output, [&] {
      return compress_ ? BZ2_bzCompress(&stream_, last ? BZ_FINISH : BZ_RUN) : BZ2_bzDecompress(&stream_);
    });
    return status(result == BZ_STREAM_END, result >= BZ_OK);
  }

 private:
  bz_stream stream_{};
  bool compress_;
};

class Zstd final : public Codec {
 public:
  explicit Zstd(bool compress)
      : compressor_(compress ? ZSTD_createCCtx() : nullptr),
        decompressor_(compress ? nullptr : ZSTD_createDCtx()) {
    if (compressor_ == nullptr && decompressor_ == nullptr) throw std::bad_alloc();
    if (compress) ZSTD_CCtx_setParameter(compressor_, ZSTD_c_checksumFlag, 1);
  }
  ~Zstd() override {
    ZSTD_freeCCtx(compressor_);
    ZSTD_freeDCtx(decompressor_);
  }

  Status step(std::string_view& input, std::span<char>& output, bool last) override {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{output.data(), output.size(), 0};
    const bool compress = compressor_ != nullptr;
    const std::size_t result =
        compress ? ZSTD_compressStream2(compressor_, &out, &in, last ? ZSTD_e_end : ZSTD_e_continue)
                 : ZSTD_decompressStream(decompressor_, &out, &in);
    input.remove_prefix(in.pos);
    output = output.subspan(out.pos);
    return status(result == 0 && (last || !compress), ZSTD_isError(result) == 0);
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

  Status step(std::string_view& input, std::span<char>& output, bool last) override {
    if (input.empty()) return last ? Status::End : Status::More;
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
    case Compression::Xz: return std::make_unique<Xz>(compress);
    case Compression::Zstd: return std::make_unique<Zstd>(compress);
    default: return std::make_unique<Bzip2>(compress);
  }
}

const Signature& signature(Compression compression) {
  return signatures.at(static_cast<std::size_t>(compression));
}

}  // namespace

std::optional<Compression> compression_by_content(std::string_view first_bytes) {
  for (const Signature& known : signatures) {
    if (first_bytes.starts_with(known.magic)) return known.compression;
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
  return make_codec(compression, false);
}
std::unique_ptr<Codec> make_compressor(Compression compression) {
  return make_codec(compression, true);
}
std::unique_ptr<Codec> make_transcoder(const char* encoding) {
  return std::make_unique<Transcoder>(encoding);
}

}  // namespace qwitness
