#include "lazy_text.h"

#include "text/cells.h"

namespace {

// Its first datum is list(fields, rows, column), and its second the strings once they are made.
R_altrep_class_t lazy_class;

SEXP lazy_part(SEXP x, int i) { return VECTOR_ELT(R_altrep_data1(x), i); }

R_xlen_t lazy_length(SEXP x) { return XLENGTH(lazy_part(x, 1)); }

// Within quotes, a quote is doubled; a line break there becomes a space.
SEXP cell_string(std::string_view cell) {
  const void* mark = vmaxget();
  if (cell.find_first_of("\"\r\n") != cell.npos) {
    char* plain = R_alloc(cell.size(), 1);
    size_t size = 0;
    for (size_t at = 0; at < cell.size(); ++at) {
      if (cell.substr(at, 2) == "\"\"" || cell.substr(at, 2) == "\r\n") ++at;
      plain[size++] = cell[at] == '\r' || cell[at] == '\n' ? ' ' : cell[at];
    }
    cell = {plain, size};
  }
  SEXP string = Rf_mkCharLenCE(cell.data(), static_cast<int>(cell.size()), CE_UTF8);
  vmaxset(mark);
  return string;
}

SEXP lazy_strings(SEXP x) {
  if (R_altrep_data2(x) == R_NilValue) {
    const Text text(x);
    SEXP strings = PROTECT(Rf_allocVector(STRSXP, text.size()));
    for (R_xlen_t i = 0; i < text.size(); ++i) SET_STRING_ELT(strings, i, cell_string(text[i]));
    R_set_altrep_data2(x, strings);
    UNPROTECT(1);
  }
  return R_altrep_data2(x);
}

// A null pointer leaves the subset to R.
SEXP lazy_subset(SEXP x, SEXP index, SEXP) {
  if (R_altrep_data2(x) != R_NilValue) return nullptr;
  const R_xlen_t size = lazy_length(x), count = XLENGTH(index);
  const int* from = INTEGER(lazy_part(x, 1));
  SEXP rows = PROTECT(Rf_allocVector(INTSXP, count));
  int* to = INTEGER(rows);
  for (R_xlen_t i = 0; i < count; ++i) {
    const double at = TYPEOF(index) == INTSXP ? INTEGER_ELT(index, i) : REAL_ELT(index, i);
    if (!(at >= 1 && at <= size)) {
      UNPROTECT(1);
      return nullptr;
    }
    to[i] = from[static_cast<R_xlen_t>(at) - 1];
  }
  SEXP subset = lazy_column(lazy_part(x, 0), rows, INTEGER(lazy_part(x, 2))[0]);
  UNPROTECT(1);
  return subset;
}

}  // namespace

SEXP lazy_column(SEXP fields, SEXP rows, int column) {
  SEXP parts = PROTECT(Rf_allocVector(VECSXP, 3));
  SET_VECTOR_ELT(parts, 0, fields);
  SET_VECTOR_ELT(parts, 1, rows);
  SET_VECTOR_ELT(parts, 2, Rf_ScalarInteger(column));
  SEXP x = R_new_altrep(lazy_class, parts, R_NilValue);
  UNPROTECT(1);
  return x;
}

void register_lazy_text(DllInfo* dll) {
  lazy_class = R_make_altstring_class("lazy_text", "ftsdenoise", dll);
  R_set_altrep_Length_method(lazy_class, lazy_length);
  R_set_altvec_Extract_subset_method(lazy_class, lazy_subset);
  R_set_altvec_Dataptr_method(lazy_class, [](SEXP x, Rboolean) -> void* {
    return const_cast<SEXP*>(STRING_PTR_RO(lazy_strings(x)));
  });
  R_set_altstring_Elt_method(lazy_class,
                             [](SEXP x, R_xlen_t i) { return STRING_ELT(lazy_strings(x), i); });
  R_set_altstring_Set_elt_method(lazy_class, [](SEXP x, R_xlen_t i, SEXP value) {
    SET_STRING_ELT(lazy_strings(x), i, value);
  });
}

Text::Text(SEXP x) : x_(x), size_(XLENGTH(x)) {
  if (!R_altrep_inherits(x, lazy_class) || R_altrep_data2(x) != R_NilValue) return;
  SEXP fields = lazy_part(x, 0);
  bytes_ = reinterpret_cast<const char*>(RAW(VECTOR_ELT(fields, 0)));
  starts_ = INTEGER(VECTOR_ELT(fields, 1));
  first_ = INTEGER(VECTOR_ELT(fields, 2));
  separator_size_ = LENGTH(STRING_ELT(VECTOR_ELT(fields, 3), 0));
  rows_ = INTEGER(lazy_part(x, 1));
  column_ = INTEGER(lazy_part(x, 2))[0];
}

std::string_view Text::operator[](R_xlen_t i) const {
  if (!bytes_) {
    SEXP string = STRING_ELT(x_, i);
    return {CHAR(string), string == NA_STRING ? 0 : static_cast<size_t>(LENGTH(string))};
  }
  const int cell = first_[rows_[i] - 1] + column_ - 1;
  if (cell + 1 >= first_[rows_[i]]) return "";
  const size_t size = starts_[cell + 1] - starts_[cell] - separator_size_;
  return fts::bare_cell({bytes_ + starts_[cell], size});
}
