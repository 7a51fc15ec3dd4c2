#include "wiener.h"

#include "../algebra/product.h"
#include "tuning.h"

namespace fts {
namespace {

using namespace gap_tuning;

arma::mat time_cosines(arma::uword length) {
  const arma::vec wave = std::sqrt(2.0 / length) * arma::cos(arma::regspace(0, 4 * length - 1) *
                                                             (arma::datum::pi / (2 * length)));
  arma::mat cosines(length, length);
  for (arma::uword k = 0; k < length; ++k) {
    for (arma::uword t = 0; t < length; ++t)
      cosines.at(t, k) = wave[(2 * t + 1) * k % (4 * length)];
  }
  cosines.col(0) /= std::sqrt(2.0);
  return cosines;
}

// A shorter stretch has fewer frequencies, each of which takes in those around it.
arma::mat coarser(const arma::mat& spectra, arma::uword length) {
  const double ratio = double(spectra.n_rows) / length;
  arma::mat result(length, spectra.n_cols);
  for (arma::uword k = 0, first = 0; k < length; ++k) {
    const arma::uword end = k + 1 == length ? spectra.n_rows : std::ceil((k + 0.5) * ratio);
    result.row(k) = arma::mean(spectra.rows(first, end - 1), 0);
    first = end;
  }
  return result;
}

}  // namespace

TimeSpectra::TimeSpectra(arma::uword length)
    : stretches_((length + kLongestStretch - 1) / kLongestStretch),
      cosines_(time_cosines(length / stretches_)) {
  const arma::uword count = cosines_.n_cols;
  const arma::vec roughness =
      2 - 2 * arma::cos(arma::regspace(0, count - 1) * (arma::datum::pi / count));
  shapes_ = arma::join_rows(arma::ones(count), roughness);
  for (double width = 1; width < 2 * count / arma::datum::pi; width *= 2) {
    const arma::vec scaled = roughness * width * width;
    shapes_ = arma::join_rows(shapes_, 1 / (1 + scaled), 1 / (1 + arma::square(scaled)));
  }
  // The mean has been taken out, so frequency zero is in no bin.
  const auto bin = [](arma::uword k) { return arma::uword(kBinsPerLog * std::log(k + 1.0)); };
  bins_.zeros(bin(count) + 1, count);
  for (arma::uword k = 1; k < count; ++k) bins_(bin(k), k) = 1;
  bins_ = bins_.rows(arma::find(arma::sum(bins_, 1))).eval();
}

arma::mat TimeSpectra::periodograms(const arma::mat& series) const {
  const arma::uword length = cosines_.n_rows;
  arma::mat result(length, series.n_cols, arma::fill::zeros);
  for (arma::uword i = 0; i < stretches_; ++i) {
    const arma::mat stretch = series.rows(i * length, (i + 1) * length - 1);
    result += arma::square(product(View(cosines_).t(), stretch));
  }
  return result / stretches_;
}

arma::vec TimeSpectra::signal_spectrum(const arma::vec& periodogram, double count,
                                       double floor) const {
  const arma::vec sizes = arma::sum(bins_, 1), powers = bins_ * periodogram / sizes;
  const arma::mat shapes = product(bins_, shapes_).eval().each_col() / sizes;
  arma::vec amounts = shapes.t() * (sizes % powers) / (arma::square(shapes).t() * sizes);
  amounts /= amounts.n_elem;
  arma::vec fitted = shapes * amounts + floor;
  for (arma::uword step = 0; step < kSpectrumSteps; ++step) {
    amounts %=
        shapes.t() * (sizes % powers / arma::square(fitted)) / (shapes.t() * (sizes / fitted));
    fitted = shapes * amounts + floor;
  }
  // A spectrum that explains no more than chance would is shrunk to nothing.
  const double gain =
      count * stretches_ *
      arma::dot(sizes, powers / floor - powers / fitted - arma::log(fitted / floor));
  return shapes_ * amounts * (1 - 1 / std::max(gain, 1.0));
}

arma::mat TimeSpectra::filter(arma::mat& series, const arma::mat& spectra,
                              const arma::uvec& spectrum_of) const {
  const arma::uword count = series.n_rows, length = std::min(count, cosines_.n_rows);
  const arma::mat cosines = length < cosines_.n_rows ? time_cosines(length) : cosines_;
  arma::mat gains = coarser(spectra, length);
  gains /= gains + 1;
  const arma::mat left = product(arma::mat(arma::square(cosines)), gains), given = series;
  arma::mat variances(count, spectra.n_cols);
  // Stretches overlap, and each gives the curves away from its ends.
  const arma::uword margin = length / 8;
  for (arma::uword done = 0; done < count;) {
    const arma::uword first = std::min(done - std::min(done, margin), count - length);
    const arma::uword end = first + length == count ? count : first + length - margin;
    arma::mat stretch = given.rows(first, first + length - 1);
    stretch = product(View(cosines).t(), stretch) % gains.cols(spectrum_of);
    const arma::span kept(done - first, end - first - 1);
    series.rows(done, end - 1) = product(arma::mat(cosines.rows(kept)), stretch);
    variances.rows(done, end - 1) = left.rows(kept);
    done = end;
  }
  return variances;
}

}  // namespace fts
