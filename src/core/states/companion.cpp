#include "companion.h"

#include "../algebra/product.h"

namespace fts {
namespace {

// A unit root is not explosive, even after rounding.
constexpr double kExplosive = 1 + 1e-9;
constexpr double kSteadyGain = 1e-6;
constexpr arma::uword kMostGainSteps = 200;

// A power whose norm is below one proves that all roots are, for far less than finding them.
bool surely_stable(const Companion& companion) {
  arma::mat power = companion.matrix();
  for (int doublings = 0; doublings < 16; ++doublings) {
    const double norm = std::sqrt(arma::accu(arma::square(power)));
    if (norm < 0.5 || norm > 1e4) return norm < 0.5;
    power = product(power, power);
  }
  return false;
}

}  // namespace

arma::mat Companion::matrix() const { return times(arma::eye(top_.n_cols, top_.n_cols)); }

arma::mat Companion::times(const arma::mat& right) const {
  return arma::join_cols(top_ * right, right.head_rows(shifted()));
}

arma::mat Companion::transposed_times(const arma::mat& right) const {
  arma::mat result = top_.t() * right.head_rows(top_.n_rows);
  result.head_rows(shifted()) += right.tail_rows(shifted());
  return result;
}

void Companion::carry_back(const arma::mat& symmetric, arma::mat& out) const {
  const arma::uword size = top_.n_rows;
  arma::mat half = product(arma::mat(0.5 * symmetric(0, 0, arma::size(size, size))), top_);
  out.zeros();
  if (shifted() > 0) {
    half.head_cols(shifted()) += symmetric(0, size, arma::size(size, shifted()));
    out(0, 0, arma::size(shifted(), shifted())) =
        symmetric(size, size, arma::size(shifted(), shifted()));
  }
  add_product(View(top_).t(), half, out);
  add_product(View(half).t(), top_, out);
}

void Companion::riccati_step(const arma::mat& covariance, const arma::mat& left,
                             const arma::mat& right, const arma::mat& innovation,
                             arma::mat& out) const {
  const arma::uword size = top_.n_rows;
  arma::mat updated = covariance;
  add_product(View(left).t(), arma::mat(-right), updated);
  const arma::mat half = product(updated, View(top_).t());
  out(0, 0, arma::size(size, size)) = symmetrized(product(top_, half)) + innovation;
  if (shifted() == 0) return;
  out(size, 0, arma::size(shifted(), size)) = half.head_rows(shifted());
  out(0, size, arma::size(size, shifted())) = half.head_rows(shifted()).t();
  out(size, size, arma::size(shifted(), shifted())) =
      updated(0, 0, arma::size(shifted(), shifted()));
}

double Companion::radius() const {
  arma::cx_vec roots;
  if (!arma::eig_gen(roots, matrix())) {
    throw NumericalError("the roots of the autoregression were not found");
  }
  return arma::abs(roots).max();
}

bool stabilize(Dynamics& dynamics, double radius) {
  const arma::uword size = dynamics.innovation.n_rows;
  const Companion companion(dynamics);
  if (size == 0 || surely_stable(companion)) return false;
  const double largest = companion.radius();
  if (largest <= kExplosive) return false;
  for (arma::uword i = 0; i < dynamics.lags.n_elem; ++i) {
    dynamics.coefficients.cols(i * size, (i + 1) * size - 1) *=
        std::pow(radius / largest, static_cast<double>(dynamics.lags(i)));
  }
  return true;
}

arma::mat steady_gain(const Dynamics& dynamics) {
  const Companion companion(dynamics);
  const arma::uword size = dynamics.innovation.n_rows, depth = size * dynamics.lags.max();
  const arma::span now(0, size - 1);
  arma::mat covariance = arma::resize(dynamics.innovation, depth, depth), next(depth, depth), gain;
  for (arma::uword step = 0; step < kMostGainSteps; ++step) {
    const arma::mat previous = gain;
    gain = solve_semidefinite(covariance(now, now) + dynamics.measurement, covariance.rows(now));
    if (step > dynamics.lags.max() && arma::norm(gain - previous, "fro") < kSteadyGain) break;
    companion.riccati_step(covariance, gain, covariance.rows(now), dynamics.innovation, next);
    covariance = symmetrized(next);
  }
  return gain.t();
}

}  // namespace fts
