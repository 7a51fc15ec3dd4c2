#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "lazy_text.h"
#include "text/cells.h"
#include "text/scan.h"
#include "text/stamps.h"

namespace {

std::string_view byte_view(SEXP bytes) {
  return {reinterpret_cast<const char*>(RAW(bytes)), static_cast<size_t>(XLENGTH(bytes))};
}

// Frees the original at once, which lowers the peak of memory.
Rcpp::IntegerVector moved_to_r(std::vector<int> numbers) {
  return Rcpp::IntegerVector(numbers.begin(), numbers.end());
}

SEXP make_string(std::string_view text, cetype_t encoding) {
  return Rf_mkCharLenCE(text.data(), static_cast<int>(text.size()), encoding);
}

}  // namespace

// [[Rcpp::init]]
void init_text(DllInfo* dll) { register_lazy_text(dll); }

// The checksum as archives store it, lowest byte first.
// [[Rcpp::export(rng = false)]]
Rcpp::RawVector cpp_checksum(const Rcpp::RawVector& bytes) {
  const std::uint32_t sum = fts::crc32(byte_view(bytes));
  Rcpp::RawVector stored(4);
  for (int i = 0; i < 4; ++i) stored[i] = (sum >> (8 * i)) & 0xff;
  return stored;
}

// Whether bytes are ASCII text that needs no decoding.
// [[Rcpp::export(rng = false)]]
bool cpp_is_ascii(const Rcpp::RawVector& bytes) {
  return std::all_of(bytes.begin(), bytes.end(),
                     [](unsigned char c) { return c > 0 && c < 128 && c != 0x1a; });
}

// `Text` finds the first four elements by their position.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_split_cells(const Rcpp::RawVector& bytes, const Rcpp::CharacterVector& separator,
                           int skip) {
  fts::Cells cells = fts::split_cells(byte_view(bytes), CHAR(STRING_ELT(separator, 0)), skip);
  Rcpp::List fields = Rcpp::List::create(
      Rcpp::Named("bytes") = bytes, Rcpp::Named("starts") = moved_to_r(std::move(cells.starts)),
      Rcpp::Named("first") = moved_to_r(std::move(cells.first)),
      Rcpp::Named("separator") = separator, Rcpp::Named("line") = moved_to_r(std::move(cells.line)),
      Rcpp::Named("filled") = moved_to_r(std::move(cells.filled)),
      Rcpp::Named("comments") = moved_to_r(std::move(cells.comments)) + 1);
  return fields;
}

// A list of lazy character vectors; cells beyond the end of a row are empty.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_columns(const Rcpp::List& fields, const Rcpp::IntegerVector& rows,
                       const Rcpp::IntegerVector& columns) {
  const int size = Rf_length(fields["line"]);
  for (int row : rows) {
    if (row < 1 || row > size) Rcpp::stop("a row lies outside the table");
  }
  Rcpp::List result(columns.size());
  for (R_xlen_t j = 0; j < columns.size(); ++j) {
    if (columns[j] < 1) Rcpp::stop("a column lies outside the table");
    result[j] = lazy_column(fields, rows, columns[j]);
  }
  return result;
}

// The plain numbers in a character vector, and the positions of the other cells with content.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_plain_numbers(SEXP cells, char mark) {
  const Text text(cells);
  Rcpp::NumericVector values(Rcpp::no_init(text.size()));
  std::vector<int> others;
  std::string spelt;
  for (R_xlen_t i = 0; i < text.size(); ++i) {
    const std::string_view cell = text[i];
    if (const auto number = fts::short_number(cell, mark)) {
      values[i] = *number;
    } else if (fts::is_plain_number(cell, mark)) {
      spelt = cell;
      std::replace(spelt.begin(), spelt.end(), mark, '.');
      values[i] = R_strtod(spelt.c_str(), nullptr);
    } else {
      values[i] = NA_REAL;
      if (!cell.empty()) others.push_back(static_cast<int>(i + 1));
    }
  }
  return Rcpp::List::create(Rcpp::Named("values") = values, Rcpp::Named("others") = others);
}

// The positions of the cells whose shape none of the examples has; with `once`, the first of each.
// [[Rcpp::export(rng = false)]]
std::vector<int> cpp_unlike(SEXP cells, const Rcpp::CharacterVector& examples, bool once) {
  const Text text(cells), known(examples);
  std::unordered_set<std::uint64_t> shapes;
  for (R_xlen_t i = 0; i < known.size(); ++i) shapes.insert(fts::shape_of(known[i]));
  std::vector<int> positions;
  for (R_xlen_t i = 0; i < text.size(); ++i) {
    const std::uint64_t shape = fts::shape_of(text[i]);
    if (shapes.count(shape)) continue;
    positions.push_back(static_cast<int>(i + 1));
    if (once) shapes.insert(shape);
  }
  return positions;
}

// Stamps as the distinct `text` that is left without their clock times, each one's `index` in it,
// and the `seconds` taken out.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_take_clocks(SEXP stamps) {
  const Text text(stamps);
  Rcpp::IntegerVector index(Rcpp::no_init(text.size()));
  Rcpp::NumericVector seconds(Rcpp::no_init(text.size()));
  std::unordered_map<std::string, int> places;
  std::vector<cetype_t> encodings;
  std::string rest, previous;
  for (R_xlen_t i = 0; i < text.size(); ++i) {
    seconds[i] = fts::take_clock(text[i], rest);
    if (i > 0 && rest == previous) {
      index[i] = index[i - 1];
      continue;
    }
    const auto [place, added] = places.try_emplace(rest, static_cast<int>(places.size()) + 1);
    if (added) encodings.push_back(text.encoding(i));
    index[i] = place->second;
    previous = rest;
  }
  Rcpp::CharacterVector distinct(places.size());
  for (const auto& [stamp, place] : places) {
    SET_STRING_ELT(distinct, place - 1, make_string(stamp, encodings[place - 1]));
  }
  return Rcpp::List::create(Rcpp::Named("text") = distinct, Rcpp::Named("index") = index,
                            Rcpp::Named("seconds") = seconds);
}

// The distinct `values` of finite numbers in ascending order, and each number's `index` in them.
// Unlike unique() and match(), it needs memory only for the values, and so stays in the cache.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_distinct(const Rcpp::NumericVector& x) {
  Rcpp::IntegerVector index(Rcpp::no_init(x.size()));
  std::unordered_map<double, int> places;
  std::vector<double> seen;
  int place = -1;
  for (R_xlen_t i = 0; i < index.size(); ++i) {
    const double number = x.begin()[i];
    if (std::isnan(number)) Rcpp::stop("a time or grid point is missing");
    // Times stay the same for a while, or come round in the same order.
    if (place < 0 || seen[place] != number) {
      if (++place == static_cast<int>(seen.size()) || seen[place] != number) {
        place = places.try_emplace(number, static_cast<int>(seen.size())).first->second;
        if (place == static_cast<int>(seen.size())) seen.push_back(number);
      }
    }
    index.begin()[i] = place;
  }
  std::sort(seen.begin(), seen.end());
  std::vector<int> ranks(seen.size());
  for (size_t k = 0; k < seen.size(); ++k) ranks[places[seen[k]]] = static_cast<int>(k) + 1;
  for (int& at : index) at = ranks[at];
  return Rcpp::List::create(Rcpp::Named("values") = seen, Rcpp::Named("index") = index);
}

// See fts::Timetable.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_timetable(const Rcpp::NumericVector& stamps, double cycle) {
  const fts::Timetable seen = fts::timetable(stamps.begin(), stamps.size(), cycle);
  return Rcpp::List::create(
      Rcpp::Named("points") = seen.points, Rcpp::Named("counts") = seen.counts,
      Rcpp::Named("followed") = seen.followed, Rcpp::Named("cycles") = seen.cycles);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_nearest_points(const Rcpp::NumericVector& stamps,
                                       const std::vector<double>& points, double cycle) {
  if (points.empty()) Rcpp::stop("there are no grid points");
  Rcpp::NumericVector places(Rcpp::no_init(stamps.size()));
  fts::nearest_points(stamps.begin(), stamps.size(), points, cycle, places.begin());
  return places;
}
