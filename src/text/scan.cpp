#include "scan.h"

#include <array>

namespace fts {
namespace {

char char_at(std::string_view text, size_t at) { return at < text.size() ? text[at] : '\0'; }

size_t after_digits(std::string_view text, size_t at) {
  while (is_digit(char_at(text, at))) ++at;
  return at;
}

size_t after_sign(std::string_view text, size_t at) {
  return at + is_one_of(char_at(text, at), "+-");
}

int two_digits(std::string_view text, size_t at) {
  return at + 2 <= text.size() ? 10 * (text[at] - '0') + (text[at + 1] - '0') : 0;
}

bool has_sixtieths(std::string_view text, size_t at) {
  return char_at(text, at) == ':' && after_digits(text, at + 1) == at + 3 && text[at + 1] < '6';
}

struct Clock {
  double seconds;
  size_t end;
};

// h:mm, hh:mm:ss or hh:mm:ss.fff. AM and PM stay behind, for the 00:00 that takes its place.
std::optional<Clock> clock_at(std::string_view text, size_t start) {
  size_t at = after_digits(text, start);
  if (at == start || at > start + 2 || !has_sixtieths(text, at)) return std::nullopt;
  int hour = at == start + 1 ? text[start] - '0' : two_digits(text, start);
  double seconds = 60 * two_digits(text, at + 1);
  at += 3;
  if (has_sixtieths(text, at)) {
    seconds += two_digits(text, at + 1);
    at += 3;
    if (is_one_of(char_at(text, at), ".,") && is_digit(char_at(text, at + 1))) {
      double unit = 0.1;
      for (++at; is_digit(char_at(text, at)); ++at, unit /= 10) seconds += unit * (text[at] - '0');
    }
  }
  const size_t word = at + (char_at(text, at) == ' ');
  if (is_one_of(char_at(text, word), "AaPp") && is_one_of(char_at(text, word + 1), "Mm.")) {
    if (hour > 12) return std::nullopt;
    hour %= 12;
  }
  seconds += 3600 * hour;
  if (seconds > 86400 || char_at(text, at) == ':') return std::nullopt;
  return Clock{seconds, at};
}

// yyyymmdd with hh, hhmm or hhmmss.
std::optional<double> compact_clock(std::string_view stamp) {
  const size_t size = stamp.size();
  if ((size != 10 && size != 12 && size != 14) || after_digits(stamp, 0) != size) return {};
  const int minute = two_digits(stamp, 10), second = two_digits(stamp, 12);
  const int seconds = 3600 * two_digits(stamp, 8) + 60 * minute + second;
  if (minute >= 60 || second >= 60 || seconds > 86400) return {};
  return seconds;
}

}  // namespace

std::optional<double> short_number(std::string_view cell, char mark) {
  std::int64_t digits = 0, scale = 0;
  int count = 0;
  for (char c : cell.substr(after_sign(cell, 0))) {
    if (is_digit(c) && ++count <= 15) {
      digits = 10 * digits + (c - '0');
      scale *= 10;
    } else if (c == mark && scale == 0) {
      scale = 1;
    } else {
      return std::nullopt;
    }
  }
  if (count == 0) return std::nullopt;
  const double value = static_cast<double>(static_cast<long double>(digits) / (scale ? scale : 1));
  return cell[0] == '-' ? -value : value;
}

bool is_plain_number(std::string_view cell, char mark) {
  const size_t start = after_sign(cell, 0);
  size_t at = after_digits(cell, start);
  const bool marked = at < cell.size() && cell[at] == mark;
  if (marked) at = after_digits(cell, at + 1);
  if (at == start + marked) return false;
  if (!is_one_of(char_at(cell, at), "eE")) return at == cell.size();
  at = after_sign(cell, at + 1);
  return at < cell.size() && after_digits(cell, at) == cell.size();
}

std::uint64_t shape_of(std::string_view cell) {
  std::uint64_t hash = 0;
  for (char c : cell) hash = 131 * hash + static_cast<unsigned char>(is_digit(c) ? '9' : c);
  return hash;
}

double take_clock(std::string_view stamp, std::string& rest) {
  std::optional<double> seconds = compact_clock(stamp);
  if (seconds) {
    rest.assign(stamp.substr(0, 8)).append(" 00:00");
    return *seconds;
  }
  rest.clear();
  size_t copied = 0;
  for (size_t at = 0; at < stamp.size(); ++at) {
    const char before = at == 0 ? ' ' : stamp[at - 1];
    if (before != ' ' && before != 'T' && before != '_') continue;
    if (const auto clock = clock_at(stamp, at)) {
      // A second clock time ends an interval, of which only the start is used.
      if (!seconds) seconds = clock->seconds;
      rest.append(stamp.substr(copied, at - copied)).append("00:00");
      at = copied = clock->end;
    }
  }
  rest.append(stamp.substr(copied));
  return seconds.value_or(0);
}

// R links zlib, but offers packages neither its header nor this sum.
std::uint32_t crc32(std::string_view bytes) {
  std::array<std::uint32_t, 256> table;
  for (std::uint32_t byte = 0; byte < 256; ++byte) {
    std::uint32_t sum = byte;
    for (int bit = 0; bit < 8; ++bit) sum = (sum >> 1) ^ (sum & 1 ? 0xedb88320u : 0u);
    table[byte] = sum;
  }
  std::uint32_t sum = ~0u;
  for (char c : bytes) sum = table[(sum ^ static_cast<unsigned char>(c)) & 0xff] ^ (sum >> 8);
  return ~sum;
}

}  // namespace fts
