// What Overpass and JOSM add to OpenStreetMap's XML, and libosmium does not report.
#pragma once

#include <expat.h>

#include <algorithm>
#include <charconv>
#include <clr/io/detail/maps/map_file.hpp>
#include <cstdint>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <vector>

namespace clr::detail {

class XmlAsides {
 public:
  /// Reads the file once more if its start shows that it may have any, or if it is small and
  /// packed and so may hide one endless piece of markup, which a parser would hold whole. Throws
  /// ReadError if they make it unusable, and leaves faults of the XML to libosmium.
  XmlAsides(const MapFile& file, const Execution& execution) {
    const std::string start = file.start_of_content();
    const auto has = [&](const char* word) { return start.find(word) != std::string::npos; };
    const bool is_small_and_packed =
        file.is_packed() && std::filesystem::file_size(file.path()) < small_file_bytes;
    const bool may_have_any = has("Overpass") || has("JOSM") || has("<remark") || has("action=");
    if (!may_have_any && !is_small_and_packed) return;
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
        XML_ParserCreate(nullptr), &XML_ParserFree);
    if (!parser) throw std::bad_alloc();
    XML_SetUserData(parser.get(), this);
    XML_SetElementHandler(parser.get(), on_start, on_end);
    XML_SetCharacterDataHandler(parser.get(), on_text);
    XML_Index given = 0;
    XML_Index parsed = 0;
    file.for_each_block([&](const std::string& block) {
      throw_if_cancelled(execution);
      const auto size = static_cast<int>(block.size());
      if (XML_Parse(parser.get(), block.data(), size, XML_FALSE) != XML_STATUS_OK) return false;
      given += size;
      parsed = std::max(parsed, XML_GetCurrentByteIndex(parser.get()));
      if (given - parsed > longest_markup) {
        file.fail("the map is corrupt: unpacked, a tag or comment is above the limit of ",
                  longest_markup / 1'000'000, " MB");
      }
      return true;
    });
    if (const std::size_t at = remarks_.find("runtime error"); at != std::string::npos) {
      const std::string_view remark = std::string_view(remarks_).substr(at);
      file.fail("the map is incomplete, as Overpass ended with \"",
                excerpt(trim(remark.substr(0, remark.find('\n'))), 200), '"');
    }
    if (has_shapes_) {
      file.fail("Overpass added shapes or centres, which a map does not have; end the query with ",
                "\"(._;>;); out;\"");
    }
  }

  /// JOSM keeps what its user has deleted, and marks it.
  std::vector<std::int64_t> deleted_ways;
  std::vector<std::int64_t> deleted_relations;

 private:
  static constexpr std::uintmax_t small_file_bytes = 32'000'000;
  static constexpr XML_Index longest_markup = 8'000'000;

  static void on_start(void* self, const char* element, const char** attributes) {
    static_cast<XmlAsides*>(self)->start(element, attributes);
  }

  static void on_end(void* self, const char* /*element*/) {
    static_cast<XmlAsides*>(self)->open_.clear();
  }

  static void on_text(void* self, const char* text, int size) {
    constexpr std::size_t most_kept = 1U << 16U;
    XmlAsides& asides = *static_cast<XmlAsides*>(self);
    if (asides.open_ == "remark" && asides.remarks_.size() < most_kept) {
      asides.remarks_.append(text, static_cast<std::size_t>(size));
    }
  }

  void start(std::string_view element, const char** attributes) {
    has_shapes_ = has_shapes_ || open_ == "member" || element == "center";
    open_ = element;
    if (element == "remark") remarks_ += '\n';
    if (element != "way" && element != "relation") return;
    bool deleted = false;
    std::int64_t id = 0;
    for (; *attributes != nullptr; attributes += 2) {
      const std::string_view name = attributes[0];
      const std::string_view value = attributes[1];
      deleted = deleted || (name == "action" && value == "delete");
      if (name == "id") std::from_chars(value.data(), value.data() + value.size(), id);
    }
    std::vector<std::int64_t>& ids = element == "way" ? deleted_ways : deleted_relations;
    if (deleted) ids.push_back(id);
  }

  std::string open_;  // The element that has just started, until any ends.
  std::string remarks_;
  bool has_shapes_ = false;
};

}  // namespace clr::detail
