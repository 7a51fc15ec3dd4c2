#include "cells.h"

#include <algorithm>

#include "scan.h"

namespace fts {
namespace {

constexpr auto kNowhere = std::string_view::npos;
// A quoted cell may hold this many line breaks.
constexpr int kMostBreaks = 5;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_break(char c) { return c == '\n' || c == '\r'; }

class Splitter {
 public:
  Splitter(std::string_view text, std::string_view separator)
      : text_(text), separator_(separator), aligned_(separator == " ") {}

  Cells split(int skip) {
    const size_t lines = std::count(text_.begin(), text_.end(), '\n') + 2;
    cells_.starts.reserve(2 * lines + std::count(text_.begin(), text_.end(), separator_[0]));
    for (auto* part : {&cells_.first, &cells_.line, &cells_.filled}) part->reserve(lines);
    for (size_t at = 0; at < text_.size(); at = next_line(at), ++line_) {
      if (line_ > skip && has_content(at)) at = add_row(at);
    }
    cells_.first.push_back(static_cast<int>(cells_.starts.size()));
    return std::move(cells_);
  }

 private:
  // The text seems to go on with line breaks.
  char peek(size_t at) const { return at < text_.size() ? text_[at] : '\n'; }

  bool separates(size_t at) const {
    if (aligned_) return is_blank(peek(at));
    return peek(at) == separator_[0] &&
           (separator_.size() == 1 || text_.substr(at, separator_.size()) == separator_);
  }

  size_t after_padding(size_t at) const {
    while (is_blank(peek(at)) && (aligned_ || !separates(at))) ++at;
    return at;
  }

  // A line ends with \n after any number of \r, or else with one \r.
  size_t next_line(size_t at) const {
    while (!is_break(peek(at))) ++at;
    size_t end = at;
    while (peek(end) == '\r') ++end;
    return (peek(end) == '\n' ? end : at) + 1;
  }

  bool has_content(size_t at) const {
    while (is_blank(peek(at)) || is_one_of(peek(at), ",;|\"")) ++at;
    return !is_break(peek(at));
  }

  // #N/A and #DIV/0! are a spreadsheet's missing values.
  size_t after_comment_sign(size_t start) const {
    size_t at = start;
    while (is_blank(peek(at))) ++at;
    if (peek(at) == '/' && peek(at + 1) == '/') return at + 2;
    if (peek(at) != '#' || text_.substr(at, 4) == "#N/A") return start;
    if (peek(text_.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", at + 1)) == '!') return start;
    while (peek(at) == '#') ++at;
    return at;
  }

  bool starts_with_date(size_t at) const {
    for (int part = 0; part < 2; ++part) {
      if (!is_digit(peek(at))) return false;
      while (is_digit(peek(at))) ++at;
      if (!is_one_of(peek(at++), "-./")) return false;
    }
    return is_digit(peek(at));
  }

  // Two stray quotes on different lines must not swallow the rows between them.
  size_t closing_quote(size_t opening) {
    int breaks = 0;
    for (size_t at = opening + 1; at < text_.size();) {
      if (is_break(text_[at])) {
        at = next_line(at);
        if (++breaks > kMostBreaks || starts_with_date(at)) break;
      } else if (text_[at] != '"') {
        ++at;
      } else if (peek(at + 1) == '"') {
        at += 2;
      } else {
        if (breaks > 0 && (separates(at - 1) || !(separates(at + 1) || is_break(peek(at + 1))))) {
          break;
        }
        line_ += breaks;
        return at;
      }
    }
    return kNowhere;
  }

  // Returns the end of the row.
  size_t add_row(size_t start) {
    size_t at = after_comment_sign(start);
    if (at != start) cells_.comments.push_back(static_cast<int>(cells_.line.size()));
    cells_.first.push_back(static_cast<int>(cells_.starts.size()));
    cells_.line.push_back(line_);
    int filled = 0;
    for (int count = 1;; ++count, at += separator_.size()) {
      const size_t content = after_padding(at);
      if (aligned_ && is_break(peek(content))) break;
      cells_.starts.push_back(static_cast<int>(at));
      at = content;
      if (peek(at) == '"') {
        const size_t closing = closing_quote(at);
        if (closing != kNowhere) at = closing;
      }
      while (!is_break(peek(at)) && !separates(at)) ++at;
      if (at > content && !bare_cell(text_.substr(content, at - content)).empty()) filled = count;
      if (is_break(peek(at))) {
        cells_.starts.push_back(static_cast<int>(at + separator_.size()));
        cells_.filled.push_back(filled);
        return at;
      }
    }
    // Only blanks followed the last cell.
    cells_.starts.push_back(static_cast<int>(at));
    cells_.filled.push_back(filled);
    return at;
  }

  std::string_view text_, separator_;
  bool aligned_;
  int line_ = 1;
  Cells cells_;
};

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace

Cells split_cells(std::string_view text, std::string_view separator, int skip) {
  return Splitter(text, separator).split(skip);
}

std::string_view bare_cell(std::string_view cell) {
  cell = trimmed(cell);
  const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

}  // namespace fts
