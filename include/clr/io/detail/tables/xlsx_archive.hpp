// The XML parts of a workbook's zip archive. Needs libzip and pugixml.
#pragma once

#include <zip.h>

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <cstddef>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>

namespace clr::detail {

/// A name without its namespace prefix, which programs choose freely.
inline std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

inline pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name) {
  for (const pugi::xml_node child : parent) {
    if (local_name(child.name()) == name) return child;
  }
  return {};
}

inline std::string_view xml_attribute(pugi::xml_node node, std::string_view name) {
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (local_name(attribute.name()) == name) return attribute.value();
  }
  return {};
}

inline bool xml_is_true(std::string_view value) { return value == "1" || value == "true"; }

/// Some programs on Windows separate the folders of an archive by backslashes.
inline std::string with_slashes(std::string_view path) {
  std::string result(path);
  std::replace(result.begin(), result.end(), '\\', '/');
  return result;
}

/// Requires that the name and the bytes outlive it.
class XlsxArchive {
 public:
  /// Refuses at once an archive whose XML is said to be above `limit` bytes.
  XlsxArchive(std::string_view name, std::string_view bytes, std::size_t limit)
      : place_{name}, limit_(limit) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip_) {
      zip_source_free(source);
      place_.fail("the workbook is damaged or cut off");
    }
    for (zip_int64_t i = zip_get_num_entries(zip_.get(), 0); i-- > 0;) {
      zip_stat_t entry;
      if (zip_stat_index(zip_.get(), static_cast<zip_uint64_t>(i), 0, &entry) != 0) continue;
      if (entry.name == nullptr) continue;
      entries_[key_of(entry.name)] = static_cast<zip_uint64_t>(i);
      if (std::string_view(entry.name).ends_with(".xml")) spend(entry.size);
    }
    spent_ = 0;
  }

  const FilePlace& place() const { return place_; }
  bool has(const std::string& part) const { return entries_.contains(key_of(part)); }

  /// Counts unpacked bytes, since the sizes that an archive states may be false.
  void spend(zip_uint64_t bytes) {
    if (bytes > limit_ - spent_) {
      place_.fail("unpacked, the workbook is above the limit of ", limit_ / 1'000'000,
                  " MB; save its sheets as CSV");
    }
    spent_ += static_cast<std::size_t>(bytes);
  }

  /// The part's root element, which is valid until the next call.
  pugi::xml_node parse(const std::string& part) {
    document_.reset();
    const auto entry = entries_.find(key_of(part));
    const std::unique_ptr<zip_file_t, Close> file(
        entry == entries_.end() ? nullptr : zip_fopen_index(zip_.get(), entry->second, 0));
    if (!file)
      place_.fail("the workbook's part ", in_quotes(part), " is missing, damaged or encrypted");
    constexpr std::size_t block = 1U << 14U;
    xml_.clear();
    for (zip_int64_t got = 1; got > 0;) {
      const std::size_t size = xml_.size();
      xml_.resize(size + block);
      got = zip_fread(file.get(), xml_.data() + size, block);
      if (got < 0) place_.fail("the workbook's part ", in_quotes(part), " is damaged");
      spend(static_cast<zip_uint64_t>(got));
      xml_.resize(size + static_cast<std::size_t>(got));
    }
    const pugi::xml_parse_result result = document_.load_buffer_inplace(
        xml_.data(), xml_.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata);
    if (!result)
      place_.fail("the workbook's part ", in_quotes(part), " is damaged: ", result.description());
    return document_.document_element();
  }

 private:
  struct Close {
    void operator()(zip_t* zip) const { zip_discard(zip); }
    void operator()(zip_file_t* file) const { zip_fclose(file); }
  };

  static std::string key_of(std::string_view part) {
    const std::string key = upper_case(with_slashes(part));
    return key.starts_with('/') ? key.substr(1) : key;
  }

  FilePlace place_;
  std::size_t limit_;
  std::size_t spent_ = 0;
  std::unique_ptr<zip_t, Close> zip_;
  std::map<std::string, zip_uint64_t> entries_;
  std::string xml_;
  pugi::xml_document document_;
};

}  // namespace clr::detail
