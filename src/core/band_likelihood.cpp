#include "band_likelihood.h"

#include "cholesky.h"
#include "subspace_likelihood.h"
#include "tune.h"

namespace fts {
namespace {

constexpr arma::uword kLongestTransform = 4096;

arma::mat stacked_rows(const arma::mat& scores, const arma::uvec& times,
                       const arma::uvec& offsets) {
  arma::mat result(times.n_elem, offsets.n_elem * scores.n_cols);
  for (arma::uword i = 0; i < offsets.n_elem; ++i) {
    result.cols(i * scores.n_cols, (i + 1) * scores.n_cols - 1) = scores.rows(times - offsets(i));
  }
  return result;
}

// `times` in runs that each span less than `length`.
std::vector<arma::uvec> segments(const arma::uvec& times, arma::uword length) {
  std::vector<arma::uvec> result;
  for (auto first = times.begin(); first != times.end();) {
    const auto end = std::lower_bound(first, times.end(), *first + length);
    result.emplace_back(first, end - first);
    first = end;
  }
  return result;
}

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

BandLikelihood::BandLikelihood(const arma::mat& scores, const arma::uvec& times,
                               const arma::uvec& lags, const arma::mat& known_root)
    : offsets_(arma::join_cols(arma::uvec{0}, lags)),
      size_(scores.n_cols),
      stacked_(size_ * offsets_.n_elem),
      count_(times.n_elem),
      known_root_(known_root) {
  arma::mat products = kWhitenedRidge * arma::eye(stacked_, stacked_);
  for (const arma::uvec& segment : segments(times, kLongestTransform)) {
    const arma::mat rows = stacked_rows(scores, segment, offsets_);
    products += rows.t() * rows / count_;
  }
  const arma::span now(0, size_ - 1), past(size_, stacked_ - 1);
  const Cholesky regressors = Cholesky::of_definite(products(past, past));
  const arma::mat coefficients = regressors.solve(products(past, now)).t();
  const Cholesky residual =
      Cholesky::of_definite(products(now, now) - coefficients * products(past, now));
  residual_root_ = residual.lower();
  baseline_ = count_ * residual.log_determinant();
  whitener_.zeros(stacked_, stacked_);
  whitener_.head_rows(size_) =
      residual.whiten(arma::join_rows(arma::eye(size_, size_), -coefficients));
  whitener_(past, past) = regressors.whiten(arma::eye(stacked_ - size_, stacked_ - size_));
  // Noise is measured against the error of interpolating a score from its neighbours.
  const arma::mat taps = blocks_down(whitener_.head_rows(size_));
  noise_scale_ = Cholesky::of_definite(taps.t() * taps).unwhiten(arma::eye(size_, size_));
  add_bands(scores, times);
}

void BandLikelihood::add_bands(const arma::mat& scores, const arma::uvec& times) {
  const arma::uword reach = offsets_.max(), span = times.max() - times.min() + 1;
  arma::uword length = 16;
  while (length < std::max(std::min(span + reach, kLongestTransform), 2 * reach)) length *= 2;
  const arma::uword frequencies = length / 2 + 1;
  const arma::uword wanted =
      std::max<arma::uword>(size_ > 8 ? tune("T_BANDS2", 12) : tune("T_BANDS", 24), 2 * reach);
  const arma::uword band_count = std::min(wanted, frequencies);
  const auto members = [&](arma::uword band) {
    return arma::span(band * frequencies / band_count, (band + 1) * frequencies / band_count - 1);
  };
  // Every frequency but the first and the last stands for its mirror image too.
  arma::vec weights = arma::ones(frequencies) * 2 / length;
  weights(0) = weights(frequencies - 1) = 1.0 / length;
  const arma::mat zero(stacked_, stacked_, arma::fill::zeros);
  bands_.assign(band_count, {0, zero, zero, {}, {}});
  arma::vec pairs(reach + 1, arma::fill::zeros);
  for (const arma::uvec& segment : segments(times, length - reach)) {
    arma::mat padded(length, stacked_, arma::fill::zeros);
    arma::vec present(length, arma::fill::zeros);
    padded.rows(segment - segment(0)) = stacked_rows(scores, segment, offsets_) * whitener_.t();
    present(segment - segment(0)).ones();
    for (arma::uword lag = 0; lag <= reach; ++lag) {
      pairs(lag) += arma::dot(present.head(length - lag), present.tail(length - lag));
    }
    const arma::cx_mat transform = arma::cx_mat(arma::fft(padded)).head_rows(frequencies);
    const arma::mat real = arma::diagmat(arma::sqrt(weights)) * arma::real(transform),
                    imaginary = arma::diagmat(arma::sqrt(weights)) * arma::imag(transform);
    for (arma::uword band = 0; band < band_count; ++band) {
      const arma::mat a = real(members(band), arma::span::all),
                      b = imaginary(members(band), arma::span::all);
      const arma::mat cross = b.t() * a;
      bands_[band].real += a.t() * a + b.t() * b;
      bands_[band].imaginary += cross - cross.t();
    }
  }
  const arma::vec angles = arma::linspace(0, arma::datum::pi, frequencies);
  for (arma::uword index = 0; index < band_count; ++index) {
    Band& band = bands_[index];
    const arma::vec within = weights(members(index)), angle = angles(members(index));
    band.count = count_ * arma::accu(within);
    band.real /= band.count;
    band.imaginary /= band.count;
    band.cosines = band.sines = arma::zeros(offsets_.n_elem, offsets_.n_elem);
    for (arma::uword i = 0; i < offsets_.n_elem; ++i) {
      for (arma::uword j = 0; j < offsets_.n_elem; ++j) {
        // Gaps and ends break some pairs, and the periodogram sees only the rest.
        const double apart = static_cast<double>(offsets_(j)) - offsets_(i);
        const double share = pairs(static_cast<arma::uword>(std::abs(apart))) / band.count;
        band.cosines(i, j) = share * arma::dot(within, arma::cos(angle * apart));
        band.sines(i, j) = share * arma::dot(within, arma::sin(angle * apart));
      }
    }
  }
}

BandLikelihood::Parameters BandLikelihood::unpack(const arma::vec& point) const {
  const arma::vec natural = point / std::sqrt(count_);
  const arma::uword slopes = size_ * (stacked_ - size_), fixed = least_squares_point().n_elem;
  Parameters result;
  result.filter = arma::join_rows(arma::eye(size_, size_),
                                  arma::reshape(natural.head(slopes), size_, stacked_ - size_));
  result.innovation_root.eye(size_, size_);
  result.innovation_root(arma::trimatl_ind(arma::size(size_, size_))) +=
      natural.subvec(slopes, fixed - 1);
  const arma::uword rank = (point.n_elem - fixed) / size_;
  result.noise_root = arma::join_rows(
      noise_scale_ * arma::reshape(natural.tail(rank * size_), size_, rank), known_root_);
  result.taps = blocks_down(result.filter * whitener_);
  return result;
}

double BandLikelihood::evaluate(const Parameters& parameters, Derivatives& by) const {
  const arma::mat& filter = parameters.filter;
  const arma::mat filtered_noise = parameters.taps * parameters.noise_root;
  const arma::mat tap_products = filtered_noise * filtered_noise.t();
  const arma::mat innovation = parameters.innovation_root * parameters.innovation_root.t();
  const arma::SizeMat block(size_, size_);
  const arma::span top(0, size_ - 1), bottom(size_, 2 * size_ - 1);
  by = {arma::zeros(size_, stacked_), arma::zeros(block), arma::zeros(stacked_, stacked_)};
  double total = baseline_ - count_ * size_;
  for (const Band& band : bands_) {
    arma::mat real = innovation, imaginary(block, arma::fill::zeros);
    for (arma::uword i = 0; i < offsets_.n_elem; ++i) {
      for (arma::uword j = 0; j < offsets_.n_elem; ++j) {
        real += band.cosines(i, j) * tap_products(i * size_, j * size_, block);
        imaginary += band.sines(i, j) * tap_products(i * size_, j * size_, block);
      }
    }
    const Cholesky spectrum(embedded(real, imaginary));
    if (!spectrum) return arma::datum::inf;
    const arma::mat first_columns = spectrum.solve(arma::eye(2 * size_, size_));
    const arma::mat precision = embedded(first_columns.rows(top), first_columns.rows(bottom));
    const arma::mat weighted =
        precision * arma::join_cols(filter * band.real, filter * band.imaginary);
    const arma::mat ratio = weighted * filter.t();
    total += band.count * (spectrum.log_determinant() / 2 + arma::trace(ratio.rows(top)));
    const arma::mat by_spectrum =
        band.count *
        (first_columns - embedded(ratio.rows(top), ratio.rows(bottom)) * first_columns);
    by.filter += 2 * band.count * weighted.rows(top);
    by.innovation += by_spectrum.rows(top);
    for (arma::uword i = 0; i < offsets_.n_elem; ++i) {
      for (arma::uword j = 0; j < offsets_.n_elem; ++j) {
        by.tap_products(i * size_, j * size_, block) += band.cosines(i, j) * by_spectrum.rows(top) +
                                                        band.sines(i, j) * by_spectrum.rows(bottom);
      }
    }
  }
  return total;
}

double BandLikelihood::deviance(const arma::vec& point, arma::vec& gradient) const {
  const Parameters parameters = unpack(point);
  Derivatives by;
  const double total = evaluate(parameters, by);
  if (!std::isfinite(total)) return total;
  const arma::mat by_filtered = 2 * by.tap_products * (parameters.taps * parameters.noise_root);
  arma::mat by_taps(size_, stacked_);
  for (arma::uword first = 0; first < stacked_; first += size_) {
    by_taps.cols(first, first + size_ - 1) =
        by_filtered.rows(first, first + size_ - 1) * parameters.noise_root.t();
  }
  const arma::mat by_filter = by.filter + by_taps * whitener_.t();
  const arma::mat by_innovation = 2 * by.innovation * parameters.innovation_root;
  const arma::mat by_noise = noise_scale_.t() * (parameters.taps.t() * by_filtered);
  gradient =
      arma::join_cols(arma::vectorise(by_filter.tail_cols(stacked_ - size_)),
                      arma::vec(by_innovation(arma::trimatl_ind(arma::size(size_, size_)))),
                      arma::vectorise(by_noise.head_cols(by_noise.n_cols - known_root_.n_cols))) /
      std::sqrt(count_);
  return total;
}

arma::vec BandLikelihood::with_more_noise(const arma::vec& point, arma::uword count) const {
  const Parameters parameters = unpack(point);
  Derivatives by;
  if (!std::isfinite(evaluate(parameters, by))) return point;
  const arma::mat scaled_taps = parameters.taps * noise_scale_;
  const Spectrum descent =
      spectrum_of(-scaled_taps.t() * by.tap_products * scaled_taps).at_least(0).leading(count);
  // Zero is a saddle point, so a new column starts well away from it.
  return arma::join_cols(point, arma::vectorise(descent.vectors) * (0.4 * std::sqrt(count_)));
}

Dynamics BandLikelihood::dynamics(const arma::vec& point) const {
  const Parameters parameters = unpack(point);
  const arma::mat taps = residual_root_ * parameters.filter * whitener_;
  const arma::mat innovation_root = residual_root_ * parameters.innovation_root;
  return {offsets_.tail(offsets_.n_elem - 1),
          -taps.tail_cols(stacked_ - size_),
          innovation_root * innovation_root.t(),
          parameters.noise_root * parameters.noise_root.t(),
          {}};
}

}  // namespace fts
