// The layout that VRPLIB and SMIO share: `KEY : value` lines and sections of rows, in any order.
#pragma once

#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <functional>
#include <map>
#include <optional>
#include <string>

namespace clr::detail {

/// Finds each key and section, so that a reader can take them in the order it needs.
class KeyedFile {
 public:
  struct Entry {
    LineCursor in;          ///< At a key's value, or at a section's heading.
    std::size_t rows = 0;   ///< The lines of a section.
    std::size_t words = 0;  ///< The words on them.
    bool taken = false;
  };

  explicit KeyedFile(const io::Text& text) : end_{text.name()} {
    Entry* section = nullptr;
    LineCursor in(text);
    while (in.next_line()) {
      end_.line = in.line;
      const std::string key = take_key(in, section != nullptr);
      if (key == "EOF") {
        has_eof_ = true;
        if (in.next_line()) in.fail("unexpected ", in_quotes(in.rest()), " after EOF");
      } else if (key.empty()) {
        if (section == nullptr) in.fail("expected KEY : value, not ", in_quotes(in.rest()));
        ++section->rows;
        while (!in.word().empty()) ++section->words;
      } else {
        const auto [entry, fresh] = entries_.try_emplace(key, Entry{in});
        if (!fresh && key != "COMMENT") {
          in.fail(excerpt(key), " was already given on line ", entry->second.in.line);
        }
        section = key.ends_with("_SECTION") ? &entry->second : nullptr;
        if (section != nullptr) in.expect_line_end({"section's heading"});
      }
    }
  }

  bool has_eof() const { return has_eof_; }

  std::optional<Entry> find(std::string_view key) {
    const auto entry = entries_.find(key);
    if (entry == entries_.end()) return std::nullopt;
    entry->second.taken = true;
    return entry->second;
  }

  Entry get(std::string_view key) {
    if (const auto entry = find(key)) return *entry;
    end_.fail("the file ends without ", key);
  }

  /// A section that has the number of rows that `size_key` announces.
  Entry get(std::string_view key, std::size_t rows, std::string_view size_key) {
    const Entry section = get(key);
    if (section.rows == rows) return section;
    section.in.fail(key, " has ", counted(section.rows, "row"), ", but ", size_key, " is ", rows);
  }

  std::optional<double> number(std::string_view key, NumberKind kind) {
    const auto entry = find(key);
    if (!entry) return std::nullopt;
    return entry->in.number(entry->in.rest(), kind, {"value", {"key", key}});
  }

  Index size(std::string_view key) {
    LineCursor in = get(key).in;
    const std::string what = message("size ", key);
    const Index value = in.read_size(what);
    in.expect_line_end({what});
    return value;
  }

  /// Refuses any key that states a constraint which is not modelled.
  void refuse_unmodelled() const {
    for (const auto& [key, entry] : entries_) {
      const std::string_view constraint = unmodelled_constraint(key);
      if (constraint.empty() || entry.taken) continue;
      entry.in.refuse(excerpt(key), constraint);
    }
  }

  /// Refuses whatever the reader has not asked for, since it may be a constraint.
  void refuse_unread() {
    for (const char* remark : {"COMMENT", "AUTHOR", "SOURCE", "DATE", "BEST_KNOWN", "OPTIMUM"}) {
      find(remark);
    }
    for (const auto& [key, entry] : entries_) {
      if (entry.taken) continue;
      entry.in.fail("clr does not know ", excerpt(key), "; remove it if it is not a constraint");
    }
  }

 private:
  /// Reads past the line's key and colon. Returns nothing for a row of a section.
  static std::string take_key(LineCursor& in, bool in_section) {
    const std::string_view line = in.rest();
    if (line.empty() || !is_letter(line[0])) return {};
    const std::size_t colon = line.find(':');
    std::string_view start = line.substr(0, colon);
    const std::string_view word = take_word(start);
    std::string key = upper_case(word);
    std::string_view value = start;
    // Without a colon, a key and its value are still shorter than any row that starts with an id.
    take_word(value);
    const bool is_pair = trim(value).empty() && word.size() > 2 && !to_number(word);
    if (colon != std::string_view::npos && trim(start).empty()) {
      in.skip(colon + 1);
    } else if (!in_section || is_pair) {
      in.skip(word.size());
    } else {
      return {};
    }
    return key;
  }

  std::map<std::string, Entry, std::less<>> entries_;
  FilePlace end_;
  bool has_eof_ = false;
};

/// Refuses a matrix section that does not hold `expected` numbers, before any allocation.
inline void expect_matrix(const KeyedFile::Entry& section, std::size_t size, std::size_t expected) {
  require_matrix_within_limit(size, section.in);
  if (section.words == expected) return;
  section.in.fail("the matrix has ", counted(section.words, "number"), ", but needs ", expected,
                  " for ", counted(size, "site"));
}

}  // namespace clr::detail
