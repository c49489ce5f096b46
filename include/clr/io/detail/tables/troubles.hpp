// Collects what is wrong with a problem's tables, so that one message can name all of it.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/advice.hpp>
#include <clr/io/detail/text/fields.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

struct Trouble {
  std::string text{};  ///< With its file and line.
  std::vector<Remedy> remedies{};
};

/// Its message has a line for each trouble. Its line and option are those of the first.
class TableError : public io::ReadError {
 public:
  TableError(const io::ReadError& first, std::vector<Trouble> troubles)
      : ReadError(first), troubles_(std::move(troubles)) {
    for (const Trouble& trouble : troubles_) text_ += (text_.empty() ? "" : "\n") + trouble.text;
  }

  const char* what() const noexcept override { return text_.c_str(); }
  const std::vector<Trouble>& troubles() const { return troubles_; }

 private:
  std::vector<Trouble> troubles_;
  std::string text_;
};

inline std::vector<Trouble> troubles_of(const io::ReadError& error) {
  if (const auto* several = dynamic_cast<const TableError*>(&error)) return several->troubles();
  if (error.option().empty()) return {Trouble{error.what()}};
  return {Trouble{error.what(), {Remedy{{error.option().data(), std::string(error.value())}}}}};
}

class Troubles {
 public:
  /// How many were met, with those that repeat an earlier one.
  std::size_t count() const { return count_; }

  void add(const FilePlace& place, std::string_view cause, std::vector<Remedy> remedies = {}) {
    const Setting setting = remedies.empty() ? Setting{} : remedies[0][0];
    const io::ReadError error(place.file, place.line, cause, setting.option, setting.value);
    if (!first_) first_ = error;
    ++count_;
    all_.push_back({error.what(), std::move(remedies)});
  }

  /// Runs `step`, and notes the ReadError that it throws. Of those that the same setting would
  /// settle, as in row after row, the first is enough.
  template <std::invocable Step>
  void attempt(Step step) {
    try {
      step();
    } catch (const io::ReadError& error) {
      if (!first_) first_ = error;
      for (Trouble& trouble : troubles_of(error)) {
        ++count_;
        const auto repeats = [&](const Trouble& earlier) {
          return earlier.text == trouble.text ||
                 (!earlier.remedies.empty() && earlier.remedies == trouble.remedies);
        };
        if (std::none_of(all_.begin(), all_.end(), repeats)) all_.push_back(std::move(trouble));
      }
    }
  }

  /// Throws TableError if there is any.
  void raise() const {
    if (first_) throw TableError(*first_, all_);
  }

 private:
  std::optional<io::ReadError> first_;
  std::vector<Trouble> all_;
  std::size_t count_ = 0;
};

}  // namespace clr::detail
