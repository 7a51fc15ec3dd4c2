#pragma once

// A column of a file as an R character vector whose strings are made only if R asks for them
// (ALTREP). Making a million strings takes longer than all the rest of reading. Subsets stay lazy,
// and `Text` reads the file's bytes in place.

#include <Rcpp.h>
// Altrep.h needs R's types first.
#include <R_ext/Altrep.h>

#include <string_view>

// `fields` is from cpp_split_cells(); `rows` and `column` count from one.
SEXP lazy_column(SEXP fields, SEXP rows, int column);

void register_lazy_text(DllInfo* dll);

// The cells of any character vector; NA is empty. R's errors may jump over it.
class Text {
 public:
  explicit Text(SEXP x);
  R_xlen_t size() const { return size_; }
  std::string_view operator[](R_xlen_t i) const;
  cetype_t encoding(R_xlen_t i) const { return bytes_ ? CE_UTF8 : Rf_getCharCE(STRING_ELT(x_, i)); }

 private:
  SEXP x_;
  R_xlen_t size_;
  const char* bytes_ = nullptr;
  const int *starts_ = nullptr, *first_ = nullptr, *rows_ = nullptr;
  int column_ = 0, separator_size_ = 0;
};
