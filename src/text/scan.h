#pragma once

// What can be taken from millions of cells quickly. Each function does the plain part of a job and
// leaves few distinct strings for R, which knows all the spellings.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fts {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool is_one_of(char c, std::string_view set) {
  for (char member : set) {
    if (c == member) return true;
  }
  return false;
}

// The value of up to 15 digits with perhaps a sign and one decimal mark, as R would read them.
std::optional<double> short_number(std::string_view cell, char mark);

// Whether a cell is digits with perhaps a sign, one decimal mark and an exponent.
bool is_plain_number(std::string_view cell, char mark);

// The same for cells that differ only in which digits they have.
std::uint64_t shape_of(std::string_view cell);

// The seconds of a stamp's clock time. `rest` becomes the stamp with 00:00 in its place, and so is
// the same all day.
double take_clock(std::string_view stamp, std::string& rest);

// The checksum of gzip and zip.
std::uint32_t crc32(std::string_view bytes);

}  // namespace fts
