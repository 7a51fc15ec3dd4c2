// Where the grid points lie, and pieces of the grid that are small enough for dense algebra.
#ifndef FTSDENOISE_CORE_GAPS_TILES_H
#define FTSDENOISE_CORE_GAPS_TILES_H

#include "../algebra/grid_smoother.h"

namespace fts {

// The grid points that take part, variable after variable and each in the order of its grid.
struct Places {
  // If the grid is not `ordered`, points are ranked by how much `values` (a row for each curve,
  // without gaps) move there, so that nothing depends on the order of the columns.
  Places(const GridLayout& layout, bool ordered, const arma::mat& values);

  // Cuts some of the points into compact pieces of at most this size, each ascending.
  std::vector<arma::uvec> pieces(const arma::uvec& points, arma::uword largest) const;
  // The other points that are nearest to a piece. The end of a curve counts as near its start.
  arma::uvec around(const arma::uvec& piece, arma::uword count) const;
  // For each of some points, the nearest of those before it, as positions among them.
  std::vector<arma::uvec> earlier_neighbours(const arma::uvec& points, arma::uword count) const;
  // Orthonormal functions on a piece of one variable, smoothest first: on a line, the cosines.
  arma::mat cosines(const arma::uvec& piece) const;

  arma::uvec all() const { return arma::regspace<arma::uvec>(0, columns.n_elem - 1); }

  bool ordered;
  arma::uvec columns, variable;
  arma::mat
      steps;  // a row for each point: its rank along each axis, on the finest variable's scale
};

}  // namespace fts

#endif
