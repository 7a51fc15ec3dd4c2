#include "terms.h"

namespace fts {

arma::mat Terms::at_point(arma::uword point) const {
  arma::mat result(shared.n_rows, local_owners().n_elem);
  arma::uword column = 0;
  for (const LocalInput& input : local) {
    const arma::vec values = input.values.col(point);
    result.col(column++) = values;
    // Bends open away from the centre, which is zero, so that each acts on few curves.
    for (const double knot : input.knots) {
      result.col(column++) =
          arma::clamp((knot < 0 ? -1 : 1) * (values - knot), 0, arma::datum::inf);
    }
  }
  return result;
}

arma::uvec Terms::local_owners() const {
  std::vector<arma::uword> owners;
  for (arma::uword i = 0; i < local.size(); ++i)
    owners.insert(owners.end(), local[i].knots.n_elem + 1, i);
  return arma::uvec(owners);
}

}  // namespace fts
