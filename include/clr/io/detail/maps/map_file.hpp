// Tells the kinds of map file apart by their content.
#pragma once

#include <fcntl.h>

#include <cerrno>
#include <clr/io/detail/text/fields.hpp>
#include <filesystem>
#include <fstream>
#include <osmium/io/bzip2_compression.hpp>
#include <osmium/io/gzip_compression.hpp>
#include <protozero/pbf_reader.hpp>
#include <string>
#include <string_view>
#include <system_error>

namespace clr::detail {

class MapFile {
 public:
  /// Throws ReadError if it cannot be opened.
  explicit MapFile(const std::filesystem::path& path)
      // libosmium would fetch a name that looks like an address, and read "-" from the terminal.
      : name_(path.string()), path_(std::filesystem::current_path() / path) {
    std::error_code error;
    const auto status = std::filesystem::status(path_, error);
    if (error) fail("cannot be read: ", error.message());
    if (is_directory(status)) fail("this is a folder, not a file");
    if (!is_regular_file(status)) fail("a map is read twice, so it must be a file and not a pipe");
    std::ifstream in(path_, std::ios::binary);
    if (!in) fail("cannot be read: ", std::generic_category().message(errno));
    start_ = take(in, 16);
    if (start_.empty()) fail("the file is empty");
    if (start_.starts_with("\x1F\x8B")) compression_ = osmium::io::file_compression::gzip;
    if (start_.starts_with("BZh")) compression_ = osmium::io::file_compression::bzip2;
  }

  const std::string& name() const { return name_; }
  std::string path() const { return path_.string(); }

  /// What libosmium calls its format, or "" if it is not OpenStreetMap's.
  std::string osm_format() const {
    // A PBF file starts with the size of a small header.
    if (start_.starts_with(std::string_view("\0\0", 2)) && start_.find("\xFE\xFF") != 2) {
      check_blocks();
      return "pbf";
    }
    const std::string text = content(1);
    const std::size_t first =
        text.find_first_not_of(std::string_view(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10));
    if (first == std::string::npos || text[first] != '<') return "";
    if (compression_ == osmium::io::file_compression::gzip) return "osm.gz";
    return compression_ == osmium::io::file_compression::bzip2 ? "osm.bz2" : "osm";
  }

  /// At least so many bytes, if there are, after unpacking.
  std::string content(std::size_t least) const {
    const int descriptor = ::open(path_.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) fail("cannot be read: ", std::generic_category().message(errno));
    const auto source =
        osmium::io::CompressionFactory::instance().create_decompressor(compression_, descriptor);
    std::string bytes;
    while (bytes.size() < least) {
      const std::string more = source->read();
      if (more.empty()) {
        source->close();  // Only this notices that a gzip file is cut off.
        break;
      }
      bytes += more;
    }
    return bytes;
  }

  template <class... Parts>
  [[noreturn]] void fail(const Parts&... parts) const {
    FilePlace{name_}.fail(parts...);
  }

 private:
  static std::string take(std::istream& in, std::size_t count) {
    std::string bytes(count, '\0');
    in.read(bytes.data(), static_cast<std::streamsize>(count));
    bytes.resize(static_cast<std::size_t>(in.gcount()));
    return bytes;
  }

  // libosmium takes a file that ends within a block's size for a whole one.
  void check_blocks() const {
    constexpr std::size_t largest_header = 1U << 16U;
    constexpr protozero::pbf_tag_type data_size = 3;
    std::ifstream in(path_, std::ios::binary);
    const std::uintmax_t size = std::filesystem::file_size(path_);
    for (std::uintmax_t at = 0; at < size;) {
      const std::uintmax_t start = at;
      in.seekg(static_cast<std::streamoff>(at));
      std::size_t header_size = 0;
      for (const char byte : take(in, 4)) {
        header_size = 256 * header_size + static_cast<unsigned char>(byte);
      }
      at += 4 + header_size;
      if (header_size > largest_header) fail("the map is corrupt at byte ", start);
      if (at <= size) {
        const std::string header = take(in, header_size);
        protozero::pbf_reader fields(header);
        if (!fields.next(data_size, protozero::pbf_wire_type::varint)) {
          fail("the map is corrupt at byte ", start);
        }
        at += fields.get_uint32();
      }
      if (at > size) fail("the map is cut off in the block that starts at byte ", start);
    }
  }

  std::string name_;
  std::filesystem::path path_;
  std::string start_;
  osmium::io::file_compression compression_ = osmium::io::file_compression::none;
};

}  // namespace clr::detail
