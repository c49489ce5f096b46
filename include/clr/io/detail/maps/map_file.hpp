// Tells the kinds of map file apart by their content.
#pragma once

#include <fcntl.h>

#include <cerrno>
#include <clr/core/execution.hpp>
#include <clr/io/detail/text/fields.hpp>
#include <filesystem>
#include <fstream>
#include <osmium/io/bzip2_compression.hpp>
#include <osmium/io/gzip_compression.hpp>
#include <protozero/pbf_reader.hpp>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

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
    refuse_other_packings();
  }

  const std::string& name() const { return name_; }
  bool is_packed() const { return compression_ != osmium::io::file_compression::none; }
  std::string path() const { return path_.string(); }

  /// What libosmium calls its format, or "" if it may be a DIMACS graph. Throws ReadError for a
  /// format that it can name but not read.
  std::string osm_format() const {
    // A PBF file starts with the size of a small header.
    if (start_.starts_with(std::string_view("\0\0", 2)) && start_.find("\xFE\xFF") != 2) {
      check_blocks();
      return "pbf";
    }
    const std::string text = start_of_content();
    const std::size_t first =
        text.find_first_not_of(std::string_view(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10));
    if (first == std::string::npos) return "";
    refuse_other_formats(text, std::string_view(text).substr(first));
    if (text[first] != '<') return "";
    if (compression_ == osmium::io::file_compression::gzip) return "osm.gz";
    return compression_ == osmium::io::file_compression::bzip2 ? "osm.bz2" : "osm";
  }

  /// Calls `visit` with one block of unpacked bytes after another, while it returns true.
  template <class Visit>
  void for_each_block(Visit visit) const {
    const int descriptor = ::open(path_.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) fail("cannot be read: ", std::generic_category().message(errno));
    const auto source =
        osmium::io::CompressionFactory::instance().create_decompressor(compression_, descriptor);
    for (std::string block = source->read(); !block.empty(); block = source->read()) {
      if (!visit(block)) return;
    }
    source->close();  // Only this notices that a gzip file is cut off.
  }

  /// Enough of the unpacked bytes to tell what made them.
  std::string start_of_content() const {
    constexpr std::size_t enough = 1U << 16U;
    std::string bytes;
    for_each_block([&](const std::string& block) {
      bytes += block;
      return bytes.size() < enough;
    });
    return bytes;
  }

  /// All unpacked bytes. A small file may unpack to any size, so they are counted before they are
  /// kept. Throws ReadError above the limit, and Cancelled if stopped.
  std::string content(std::size_t limit, const Execution& execution) const {
    std::uintmax_t size = 0;
    if (!is_packed()) {
      size = std::filesystem::file_size(path_);
      require_within_file_limit(name_, size);
    } else {
      for_each_block([&](const std::string& block) {
        throw_if_cancelled(execution);
        size += block.size();
        return size <= limit;
      });
      if (size > limit) fail("unpacked, the file is above the limit of ", limit / 1e9, " GB");
    }
    std::string bytes;
    bytes.reserve(size);
    for_each_block([&](const std::string& block) {
      bytes += block;
      return bytes.size() <= size;
    });
    return bytes;
  }

  template <class... Parts>
  [[noreturn]] void fail(const Parts&... parts) const {
    FilePlace{name_}.fail(parts...);
  }

 private:
  void refuse_other_packings() const {
    using Magic = std::pair<std::string_view, std::string_view>;
    for (const auto& [magic, name] :
         {Magic{"\x04\x22\x4D\x18", "lz4"}, Magic{"\x02\x21\x4C\x18", "lz4"},
          Magic{"\x28\xB5\x2F\xFD", "zstd"}, Magic{"\xFD\x37zXZ", "xz"},
          Magic{"PK\x03\x04", "zip"}}) {
      if (start_.starts_with(magic)) fail("the file is packed with ", name, "; unpack it first");
    }
  }

  /// `text` is `bytes` without blanks and marks at its start.
  void refuse_other_formats(std::string_view bytes, std::string_view text) const {
    constexpr std::string_view convert = "; convert it with \"osmium cat FILE -o map.osm.pbf\"";
    const auto has = [&](const char* word) { return text.find(word) != std::string_view::npos; };
    if (text.starts_with('{') && (has("\"elements\"") || has("Overpass"))) {
      fail("this is Overpass JSON; ask Overpass for XML, with [out:xml]");
    }
    if (text.starts_with('{') || text.starts_with('[')) {
      fail(has("\"Feature") ? "this is GeoJSON" : "this is JSON",
           "; a map is OpenStreetMap's PBF or XML, or a DIMACS graph");
    }
    if (bytes.starts_with("\xFF\xE0\x04o5")) fail("this is an o5m file", convert);
    if (bytes.starts_with(std::string_view("\0\0", 2)) && has("OSMHeader")) {
      fail("this is a PBF file that has been packed again; unpack it first");
    }
    // Each line of OPL starts with an object's letter and id, such as n17 or w-2.
    const std::string_view word = take_word(text);
    if (word.size() > 1 && is_one_of(word.substr(0, 1), {"n", "w", "r"}) &&
        word.find_first_not_of("-0123456789", 1) == std::string_view::npos) {
      fail("this is OpenStreetMap's OPL format", convert);
    }
  }

  /// A block holds its unpacked size, and then its bytes in a field that names their packing.
  void refuse_packing_of_block(const std::string& start) const {
    constexpr protozero::pbf_tag_type unpacked_size = 2;
    using Packing = std::pair<protozero::pbf_tag_type, std::string_view>;
    protozero::pbf_reader fields(start);
    if (!fields.next()) return;
    if (fields.tag() == unpacked_size) {
      fields.skip();
      if (!fields.next()) return;
    }
    for (const auto& [tag, name] : {Packing{4, "lzma"}, Packing{6, "lz4"}, Packing{7, "zstd"}}) {
      if (fields.tag() != tag) continue;
      fail("the blocks of this PBF file are packed with ", name,
           "; convert it with \"osmium cat FILE -o map.osm.pbf\"");
    }
  }

  static std::string take(std::istream& in, std::size_t count) {
    std::string bytes(count, '\0');
    in.read(bytes.data(), static_cast<std::streamsize>(count));
    bytes.resize(static_cast<std::size_t>(in.gcount()));
    return bytes;
  }

  // libosmium takes a file that ends within a block's size for a whole one.
  void check_blocks() const {
    constexpr std::size_t largest_header = 1U << 16U;
    constexpr std::uint32_t two_fields = 16;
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
        const std::uint32_t block_size = fields.get_uint32();
        at += block_size;
        if (at <= size) refuse_packing_of_block(take(in, std::min(block_size, two_fields)));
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
