// What a baseline is made of. R describes the terms (R/prepare-terms.R); the core knows no
// calendar.
#ifndef FTSDENOISE_CORE_PREPARE_TERMS_H
#define FTSDENOISE_CORE_PREPARE_TERMS_H

#include "../algebra/linalg.h"

namespace fts {

// Terms that are shrunk together. An effect, such as the year or one input, has several groups.
struct TermGroup {
  arma::uvec columns;
  arma::uword effect;
  bool has_contrast;  // one combination, such as the weekend among the weekdays, may do for most
};

// An input that acts on each grid point through its value there: linear, with a bend at each knot.
struct LocalInput {
  arma::mat values;  // curves x points
  arma::vec knots;
};

struct Terms {
  arma::mat shared;  // curves x terms: the same at every grid point
  std::vector<TermGroup> groups;
  std::vector<LocalInput> local;

  // The terms of the local inputs at one grid point, and the input that each belongs to.
  arma::mat at_point(arma::uword point) const;
  arma::uvec local_owners() const;
};

}  // namespace fts

#endif
