// Wiener filters over time, for series that are signal plus white error of variance one.
#ifndef FTSDENOISE_CORE_GAPS_WIENER_H
#define FTSDENOISE_CORE_GAPS_WIENER_H

#include "../algebra/linalg.h"

namespace fts {

// Series are columns. They are filtered in stretches, by the cosine transform.
class TimeSpectra {
 public:
  // Prepares to learn from series of this length.
  explicit TimeSpectra(arma::uword length);

  // Each series' mean squared coefficient at each frequency.
  arma::mat periodograms(const arma::mat& series) const;

  // The signal's spectrum, from the mean periodogram of `count` series in which the error has
  // variance `floor`. It is a sum of low-pass spectra and two rough ones, by Whittle's likelihood.
  arma::vec signal_spectrum(const arma::vec& periodogram, double count, double floor) const;

  // Filters series j by the spectrum in column spectrum_of(j). Returns the variance of the error
  // that is left, with a row for each time and a column for each spectrum.
  arma::mat filter(arma::mat& series, const arma::mat& spectra,
                   const arma::uvec& spectrum_of) const;

 private:
  arma::uword stretches_;
  arma::mat cosines_, shapes_;  // a column for each frequency; a row for each
  arma::mat bins_;              // a row for each bin, which marks its frequencies
};

}  // namespace fts

#endif
