// The one place where a file's bytes become text, and the error that points into it.
#pragma once

#include <cerrno>
#include <clr/core/errors.hpp>
#include <clr/io/detail/text/encoding.hpp>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace clr::io {

/// A file is not acceptable. The message is "FILE: line N: CAUSE".
class ReadError : public InvalidInput {
 public:
  ReadError(std::string_view file, std::size_t line, std::string_view cause,
            const char* option = "", std::string value = {})
      : InvalidInput(line == 0 ? detail::message(file, ": ", cause)
                               : detail::message(file, ": line ", line, ": ", cause)),
        line_(line),
        option_(option),
        value_(std::move(value)) {}

  /// Counted from 1, or 0 if no single line is at fault.
  std::size_t line() const { return line_; }
  /// The member of Inputs, ReadOptions or InstanceOptions that would settle the matter, or "".
  std::string_view option() const { return option_; }
  /// What to give that option, such as "demand=Weight" for `columns`, or "".
  std::string_view value() const { return value_; }

 private:
  std::size_t line_;
  const char* option_;
  std::string value_;
};

/// The size of the largest file that is read.
inline constexpr std::size_t max_file_bytes = 2'000'000'000;

}  // namespace clr::io

namespace clr::detail {

inline void require_within_file_limit(std::string_view name, std::uintmax_t size) {
  if (size > io::max_file_bytes)
    throw io::ReadError(name, 0, "the file is above the limit of 2 GB");
}

inline std::string read_bytes(std::string_view name, std::istream& in, std::size_t expected = 0) {
  constexpr std::size_t block = 1U << 16U;
  std::string bytes;
  bytes.reserve(expected + block);
  while (in) {
    const std::size_t size = bytes.size();
    require_within_file_limit(name, size);
    bytes.resize(size + block);
    in.read(bytes.data() + size, block);
    bytes.resize(size + static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad()) throw io::ReadError(name, 0, "reading failed part of the way through");
  return bytes;
}

inline std::string read_bytes(const std::filesystem::path& path) {
  const std::string name = path.string();
  std::error_code no_size;
  if (std::filesystem::is_directory(path, no_size)) {
    throw io::ReadError(name, 0, "this is a folder, not a file");
  }
  const auto size = std::filesystem::file_size(path, no_size);
  if (!no_size) require_within_file_limit(name, size);
  std::ifstream in(path, std::ios::binary);
  if (!in)
    throw io::ReadError(name, 0, "cannot be read: " + std::generic_category().message(errno));
  return read_bytes(name, in, no_size ? 0 : size);
}

}  // namespace clr::detail

namespace clr::io {

/// A file's content as UTF-8 with "\n" line ends, and the name by which messages call it.
class Text {
 public:
  /// Decodes UTF-8, UTF-16 or UTF-32, or else Windows-1252. Throws ReadError for anything that is
  /// not text. O(size).
  Text(std::string name, std::string bytes) : name_(std::move(name)) {
    detail::require_within_file_limit(name_, bytes.size());
    try {
      content_ = detail::decode_text(std::move(bytes));
    } catch (const InvalidInput& error) {
      throw ReadError(name_, 0, error.what());
    }
  }

  /// Reads a stream to its end. Throws ReadError. O(size).
  static Text from_stream(std::string name, std::istream& in) {
    std::string bytes = detail::read_bytes(name, in);
    return {std::move(name), std::move(bytes)};
  }

  /// Reads a file or a pipe. Throws ReadError. O(size).
  static Text from_file(const std::filesystem::path& path) {
    return {path.string(), detail::read_bytes(path)};
  }

  const std::string& name() const { return name_; }
  std::string_view content() const { return content_.text; }
  /// Whether the bytes were not Unicode, so that Windows-1252 is a guess.
  bool guessed_encoding() const { return content_.guessed; }

 private:
  std::string name_;
  detail::DecodedText content_;
};

}  // namespace clr::io
