#include "band_likelihood.h"

#include "cholesky.h"

namespace fts {
namespace {

// Zero noise is a saddle point, so new noise starts well away from it.
constexpr double kFirstNoise = 0.4;

// The blocks of a wide matrix, one below the other.
arma::mat blocks_down(const arma::mat& wide) {
  const arma::uword size = wide.n_rows;
  arma::mat tall(wide.n_cols, size);
  for (arma::uword first = 0; first < wide.n_cols; first += size) {
    tall.rows(first, first + size - 1) = wide.cols(first, first + size - 1);
  }
  return tall;
}

// A Hermitian matrix as a real one of twice the size, since R's LAPACK has few complex routines.
arma::mat embedded(const arma::mat& real, const arma::mat& imaginary) {
  return arma::join_cols(arma::join_rows(real, -imaginary), arma::join_rows(imaginary, real));
}

}  // namespace

BandLikelihood::BandLikelihood(const BandPeriodogram& data, const arma::mat& known_root,
                               const arma::vec& grades)
    : data_(data),
      known_root_(known_root),
      grades_(grades),
      triangle_(arma::trimatl_ind(arma::size(data.size, data.size))) {
  // Noise is measured against its bound: the error of interpolating a score from its neighbours.
  const arma::mat taps = blocks_down(data.whitener.head_rows(data.size)),
                  precision = taps.t() * taps;
  noise_scale_ = Cholesky::of_definite(precision).unwhiten(arma::eye(data.size, data.size));
  graded_scale_ = 1 / arma::sqrt(precision.diag() * data.size);
}

arma::vec BandLikelihood::start() const {
  arma::vec point(fixed(), arma::fill::zeros);
  if (!grades_.is_empty()) point(fixed() - 2) = kFirstNoise * std::sqrt(data_.count * data_.size);
  return point;
}

BandLikelihood::Parameters BandLikelihood::unpack(const arma::vec& point) const {
  const arma::uword size = data_.size, columns = rank(point);
  const arma::vec natural = point / std::sqrt(data_.count);
  Parameters result;
  result.filter = arma::join_rows(
      arma::eye(size, size), arma::reshape(natural.head(slopes()), size, data_.stacked - size));
  result.taps = blocks_down(result.filter * data_.whitener);
  result.innovation_root.eye(size, size);
  result.innovation_root(triangle_) += natural.subvec(slopes(), arma::size(triangle_));
  result.graded_level = 0;
  if (!grades_.is_empty()) {
    result.graded_level = natural(fixed() - 2);
    result.graded_shape = graded_scale_ % arma::exp(natural(fixed() - 1) * grades_);
  }
  result.noise_root = arma::join_rows(
      noise_scale_ * arma::reshape(natural.tail(columns * size), size, columns),
      arma::mat(arma::diagmat(result.graded_level * result.graded_shape)), known_root_);
  return result;
}

double BandLikelihood::evaluate(const Parameters& parameters, Derivatives& by) const {
  const arma::uword size = data_.size, taps = data_.offsets.n_elem;
  const arma::mat& filter = parameters.filter;
  const arma::mat filtered_noise = parameters.taps * parameters.noise_root;
  const arma::mat tap_products = filtered_noise * filtered_noise.t();
  const arma::mat innovation = parameters.innovation_root * parameters.innovation_root.t();
  const arma::SizeMat block(size, size);
  const arma::span top(0, size - 1), bottom(size, 2 * size - 1);
  by = {arma::zeros(arma::size(filter)), arma::zeros(block), arma::zeros(arma::size(tap_products))};
  double total = data_.deviance - data_.count * size;
  for (const Band& band : data_.bands) {
    arma::mat real = innovation, imaginary(block, arma::fill::zeros);
    for (arma::uword i = 0; i < taps; ++i) {
      for (arma::uword j = 0; j < taps; ++j) {
        real += band.cosines(i, j) * tap_products(i * size, j * size, block);
        imaginary += band.sines(i, j) * tap_products(i * size, j * size, block);
      }
    }
    const Cholesky spectrum(embedded(real, imaginary));
    if (!spectrum) return arma::datum::inf;
    const arma::mat precision = spectrum.solve(arma::eye(2 * size, size));
    const arma::mat weighted = embedded(precision.rows(top), precision.rows(bottom)) *
                               arma::join_cols(filter * band.real, filter * band.imaginary);
    const arma::mat ratio = weighted * filter.t();
    total += band.count * (spectrum.log_determinant() / 2 + arma::trace(ratio.rows(top)));
    const arma::mat by_spectrum =
        band.count * (precision - embedded(ratio.rows(top), ratio.rows(bottom)) * precision);
    by.filter += 2 * band.count * weighted.rows(top);
    by.innovation += by_spectrum.rows(top);
    for (arma::uword i = 0; i < taps; ++i) {
      for (arma::uword j = 0; j < taps; ++j) {
        by.tap_products(i * size, j * size, block) += band.cosines(i, j) * by_spectrum.rows(top) +
                                                      band.sines(i, j) * by_spectrum.rows(bottom);
      }
    }
  }
  return total;
}

double BandLikelihood::deviance(const arma::vec& point, arma::vec& gradient) const {
  const arma::uword size = data_.size, columns = rank(point);
  const Parameters parameters = unpack(point);
  Derivatives by;
  const double total = evaluate(parameters, by);
  if (!std::isfinite(total)) return total;
  const arma::mat by_filtered = 2 * by.tap_products * (parameters.taps * parameters.noise_root);
  arma::mat by_taps(size, data_.stacked);
  for (arma::uword first = 0; first < data_.stacked; first += size) {
    by_taps.cols(first, first + size - 1) =
        by_filtered.rows(first, first + size - 1) * parameters.noise_root.t();
  }
  const arma::mat by_filter = by.filter + by_taps * data_.whitener.t();
  const arma::mat by_innovation = 2 * by.innovation * parameters.innovation_root;
  const arma::mat by_noise = parameters.taps.t() * by_filtered;
  arma::vec by_graded;
  if (!grades_.is_empty()) {
    const arma::vec by_level = by_noise.diag(columns) % parameters.graded_shape;
    by_graded = {arma::accu(by_level), parameters.graded_level * arma::dot(by_level, grades_)};
  }
  gradient = arma::join_cols(arma::vectorise(by_filter.tail_cols(data_.stacked - size)),
                             arma::vec(by_innovation(triangle_)), by_graded,
                             arma::vectorise(noise_scale_.t() * by_noise.head_cols(columns))) /
             std::sqrt(data_.count);
  return total;
}

arma::vec BandLikelihood::with_more_noise(const arma::vec& point, arma::uword count) const {
  const Parameters parameters = unpack(point);
  Derivatives by;
  if (!std::isfinite(evaluate(parameters, by))) return point;
  const arma::mat scaled_taps = parameters.taps * noise_scale_;
  const Spectrum descent =
      spectrum_of(-scaled_taps.t() * by.tap_products * scaled_taps).at_least(0).leading(count);
  return arma::join_cols(point,
                         arma::vectorise(descent.vectors) * (kFirstNoise * std::sqrt(data_.count)));
}

Dynamics BandLikelihood::dynamics(const arma::vec& point) const {
  const Parameters parameters = unpack(point);
  const arma::mat taps = data_.residual_root * parameters.filter * data_.whitener;
  const arma::mat innovation_root = data_.residual_root * parameters.innovation_root;
  return {data_.offsets.tail(data_.offsets.n_elem - 1),
          -taps.tail_cols(data_.stacked - data_.size),
          innovation_root * innovation_root.t(),
          parameters.noise_root * parameters.noise_root.t(),
          {}};
}

}  // namespace fts
