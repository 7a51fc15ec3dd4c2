#include "band_periodogram.h"

#include "../algebra/cholesky.h"
#include "../algebra/product.h"
#include "tuning.h"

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

// The frequencies of a transform from zero to pi, in bands of equal width.
struct Frequencies {
  Frequencies(arma::uword length, arma::uword wanted)
      : angles(arma::linspace(0, arma::datum::pi, length / 2 + 1)),
        weights(arma::ones(angles.n_elem) * 2 / length),
        bands(std::min(wanted, angles.n_elem)) {
    // All but the first and the last stand for their mirror image too.
    weights.front() = weights.back() = 1.0 / length;
  }
  arma::span members(arma::uword band) const {
    return arma::span(band * angles.n_elem / bands, (band + 1) * angles.n_elem / bands - 1);
  }

  arma::vec angles, weights;
  arma::uword bands;
};

void add_periodogram(const arma::mat& padded, const Frequencies& frequencies,
                     std::vector<Band>& bands) {
  const arma::cx_mat transform =
      arma::cx_mat(arma::fft(padded)).head_rows(frequencies.angles.n_elem);
  const arma::vec scale = arma::sqrt(frequencies.weights);
  const arma::mat real = arma::diagmat(scale) * arma::real(transform),
                  imaginary = arma::diagmat(scale) * arma::imag(transform);
  for (arma::uword band = 0; band < bands.size(); ++band) {
    const arma::mat a = real.rows(frequencies.members(band)),
                    b = imaginary.rows(frequencies.members(band));
    const arma::mat cross = product(View(b).t(), a);
    bands[band].real += square_of(View(a).t()) + square_of(View(b).t());
    bands[band].imaginary += cross - cross.t();
  }
}

// Gaps and ends break some pairs of times, and the periodogram sees only the `pairs` that are left.
void set_phases(const arma::uvec& offsets, const arma::vec& pairs, const arma::vec& angles,
                const arma::vec& weights, Band& band) {
  band.cosines = band.sines = arma::zeros(offsets.n_elem, offsets.n_elem);
  for (arma::uword i = 0; i < offsets.n_elem; ++i) {
    for (arma::uword j = 0; j < offsets.n_elem; ++j) {
      const double apart = static_cast<double>(offsets(j)) - offsets(i);
      const double share = pairs(static_cast<arma::uword>(std::abs(apart))) / band.count;
      band.cosines(i, j) = share * arma::dot(weights, arma::cos(angles * apart));
      band.sines(i, j) = share * arma::dot(weights, arma::sin(angles * apart));
    }
  }
}

std::vector<Band> average_bands(const BandPeriodogram& of, const arma::mat& scores,
                                const arma::uvec& times) {
  const arma::uword reach = of.offsets.max(), span = times.back() - times.front() + 1;
  arma::uword length = 16;
  while (length < std::max(std::min(span + reach, kLongestTransform), 2 * reach)) length *= 2;
  // Each band costs the cube of the size.
  const arma::uword wanted =
      of.size > tuning::kSmallModel ? tuning::kBandsOfLargeModel : tuning::kBands;
  const Frequencies frequencies(length, std::max(wanted, 2 * reach));
  const arma::mat zero(of.stacked, of.stacked, arma::fill::zeros);
  std::vector<Band> bands(frequencies.bands, {0, zero, zero, {}, {}});
  arma::vec pairs(reach + 1, arma::fill::zeros);
  for (const arma::uvec& segment : segments(times, length - reach)) {
    arma::mat padded(length, of.stacked, arma::fill::zeros);
    arma::vec present(length, arma::fill::zeros);
    padded.rows(segment - segment(0)) =
        product(stacked_rows(scores, segment, of.offsets), View(of.whitener).t());
    present(segment - segment(0)).ones();
    for (arma::uword lag = 0; lag <= reach; ++lag) {
      pairs(lag) += arma::dot(present.head(length - lag), present.tail(length - lag));
    }
    add_periodogram(padded, frequencies, bands);
  }
  for (arma::uword index = 0; index < bands.size(); ++index) {
    Band& band = bands[index];
    const arma::vec weights = frequencies.weights(frequencies.members(index));
    band.count = of.count * arma::accu(weights);
    band.real /= band.count;
    band.imaginary /= band.count;
    set_phases(of.offsets, pairs, frequencies.angles(frequencies.members(index)), weights, band);
  }
  return bands;
}

}  // namespace

BandPeriodogram::BandPeriodogram(const arma::mat& scores, const arma::uvec& times,
                                 const arma::uvec& lags)
    : offsets(arma::join_cols(arma::uvec{0}, lags)),
      size(scores.n_cols),
      stacked(size * offsets.n_elem),
      count(times.n_elem),
      whitener(stacked, stacked, arma::fill::zeros) {
  arma::mat products = tuning::kWhitenedRidge * arma::eye(stacked, stacked);
  for (const arma::uvec& segment : segments(times, kLongestTransform)) {
    const arma::mat rows = stacked_rows(scores, segment, offsets);
    products += square_of(View(rows).t()) / count;
  }
  const arma::span now(0, size - 1), past(size, stacked - 1);
  const Cholesky regressors = Cholesky::of_definite(products(past, past));
  const arma::mat coefficients = regressors.solve(products(past, now)).t();
  const Cholesky residual =
      Cholesky::of_definite(products(now, now) - coefficients * products(past, now));
  residual_root = residual.lower();
  deviance = count * residual.log_determinant();
  whitener.rows(now) = residual.whiten(arma::join_rows(arma::eye(size, size), -coefficients));
  whitener(past, past) = regressors.whiten(arma::eye(stacked - size, stacked - size));
  bands = average_bands(*this, scores, times);
}

}  // namespace fts
