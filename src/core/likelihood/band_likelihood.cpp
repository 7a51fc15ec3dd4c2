#include "band_likelihood.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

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

// Each square block of a matrix as one column, so that a single product mixes the blocks.
arma::mat blocks_to_columns(const arma::mat& square, arma::uword size) {
  const arma::uword count = square.n_rows / size;
  arma::mat columns(size * size, count * count, arma::fill::none);
  for (arma::uword j = 0; j < square.n_cols; ++j) {
    for (arma::uword i = 0; i < count; ++i) {
      std::copy_n(square.colptr(j) + i * size, size,
                  columns.colptr(i + j / size * count) + j % size * size);
    }
  }
  return columns;
}

arma::mat columns_to_blocks(const arma::mat& columns, arma::uword size, arma::uword count) {
  arma::mat square(size * count, size * count, arma::fill::none);
  for (arma::uword j = 0; j < square.n_cols; ++j) {
    for (arma::uword i = 0; i < count; ++i) {
      std::copy_n(columns.colptr(i + j / size * count) + j % size * size, size,
                  square.colptr(j) + i * size);
    }
  }
  return square;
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
  for (const Band& band : data.bands) {
    phases_ = arma::join_rows(phases_, arma::vectorise(band.cosines), arma::vectorise(band.sines));
  }
}

arma::vec BandLikelihood::start() const {
  arma::vec point(fixed(), arma::fill::zeros);
  if (!grades_.is_empty())
    point(fixed() - 2) = tuning::kFirstNoise * std::sqrt(data_.count * data_.size);
  return point;
}

BandLikelihood::Parameters BandLikelihood::unpack(const arma::vec& point) const {
  const arma::uword size = data_.size, columns = rank(point);
  const arma::vec natural = point / std::sqrt(data_.count);
  Parameters result;
  result.filter = arma::join_rows(arma::eye(size, size), arma::reshape(natural.head(coefficients()),
                                                                       size, data_.stacked - size));
  result.taps = blocks_down(product(result.filter, data_.whitener));
  result.innovation_root.eye(size, size);
  result.innovation_root(triangle_) += natural.subvec(coefficients(), arma::size(triangle_));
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
  const arma::uword size = data_.size;
  const arma::mat& filter = parameters.filter;
  const arma::mat innovation = square_of(parameters.innovation_root);
  const arma::mat tap_products = square_of(product(parameters.taps, parameters.noise_root));
  // Two columns for each band, the real and the imaginary part of its noise spectrum.
  const arma::mat spectra = product(blocks_to_columns(tap_products, size), phases_);
  arma::mat by_spectra(arma::size(spectra), arma::fill::none);
  const arma::span top(0, size - 1), bottom(size, 2 * size - 1);
  by.filter.zeros(arma::size(filter));
  by.innovation.zeros(size, size);
  double total = data_.deviance - data_.count * size;
  for (arma::uword index = 0; index < data_.bands.size(); ++index) {
    const Band& band = data_.bands[index];
    const Cholesky spectrum(embedded(innovation + arma::reshape(spectra.col(2 * index), size, size),
                                     arma::reshape(spectra.col(2 * index + 1), size, size)));
    if (!spectrum) return arma::datum::inf;
    const arma::mat precision = spectrum.solve(arma::eye(2 * size, size));
    const arma::mat whole_precision = embedded(precision.rows(top), precision.rows(bottom));
    arma::mat filtered(2 * size, data_.stacked, arma::fill::zeros);
    add_product(filter, band.real, filtered);
    add_product(filter, band.imaginary, filtered, size);
    const arma::mat ratio = product(whole_precision, product(filtered, View(filter).t()));
    total += band.count * (spectrum.log_determinant() / 2 + arma::trace(ratio.rows(top)));
    const arma::mat by_spectrum =
        band.count *
        (precision - product(embedded(ratio.rows(top), ratio.rows(bottom)), precision));
    add_product(arma::mat(2 * band.count * whole_precision.rows(top)), filtered, by.filter);
    by.innovation += by_spectrum.rows(top);
    by_spectra.col(2 * index) = arma::vectorise(by_spectrum.rows(top));
    by_spectra.col(2 * index + 1) = arma::vectorise(by_spectrum.rows(bottom));
  }
  by.tap_products =
      columns_to_blocks(product(by_spectra, View(phases_).t()), size, data_.offsets.n_elem);
  return total;
}

double BandLikelihood::deviance(const arma::vec& point, arma::vec& gradient) const {
  const arma::uword size = data_.size, columns = rank(point);
  const Parameters parameters = unpack(point);
  Derivatives by;
  const double total = evaluate(parameters, by);
  if (!std::isfinite(total)) return total;
  const arma::mat by_filtered =
      2 * product(by.tap_products, product(parameters.taps, parameters.noise_root));
  arma::mat by_taps(size, data_.stacked);
  for (arma::uword first = 0; first < data_.stacked; first += size) {
    by_taps.cols(first, first + size - 1) =
        by_filtered.rows(first, first + size - 1) * parameters.noise_root.t();
  }
  const arma::mat by_filter = by.filter + product(by_taps, View(data_.whitener).t());
  const arma::mat by_innovation = 2 * by.innovation * parameters.innovation_root;
  const arma::mat by_noise = product(View(parameters.taps).t(), by_filtered);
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
  return arma::join_cols(
      point, arma::vectorise(descent.vectors) * (tuning::kFirstNoise * std::sqrt(data_.count)));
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
