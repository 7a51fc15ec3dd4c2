// The size and shape of a forecaster's one-step errors.
#ifndef FTSDENOISE_CORE_FORECAST_ERRORS_H
#define FTSDENOISE_CORE_FORECAST_ERRORS_H

#include "../algebra/linalg.h"

namespace fts {

// On the grid, an error has covariance factor * factor' + diag(specific).
struct ErrorShape {
  arma::mat factor;
  arma::vec specific;

  arma::vec variances() const { return arma::sum(arma::square(factor), 1) + specific; }
};

// Errors come in calm and rough spells: their scale is `1 - share + share * recent`, where
// `recent` follows their mean absolute standardised size, in multiples of `typical`, at `rate`.
struct Volatility {
  double rate = 0;
  double share = 0;
  double typical = 1;
  double fade = 0;  // the share of a spell that each step ahead loses

  double scale(double recent) const { return 1 - share + share * recent; }
  double updated(double recent, double size) const {
    return recent + rate * (size / typical - recent);
  }
  // The scale at steps 0 to `steps`, as the calm or turmoil of `now` fades.
  arma::vec path(double now, arma::uword steps) const;
};

// A standardised error is `scale` times Student's t.
struct Tails {
  double degrees = 0;
  double scale = 1;
};

// The quantile function of that distribution, which the bindings supply.
using StudentQuantile = double (*)(double probability, double degrees);

struct ErrorModel {
  ErrorShape shape;
  Volatility volatility;
  double count;         // the errors that it was estimated from
  arma::vec quantiles;  // of the absolute standardised errors, at 80% and 95%
  Tails tails;
  // The share of an error's variance that is due to the parameters, and so recurs at every step.
  double lasting = 0;
};

// The grid that coordinates live on, and the share of the variance that they leave out.
struct Frame {
  const arma::mat& axes;
  const arma::vec& weights;
  double left_out;
};

// From errors in coordinates, a row for each time. `in_sample` are those that the forecaster in
// its final form makes on the same curves.
ErrorModel fit_errors(const arma::mat& errors, const arma::mat& in_sample, const Frame& frame);

// The tails that have the model's quantiles.
Tails matching_tails(const ErrorModel& model, StudentQuantile student);

// From errors in coordinates, a row for each.
ErrorShape sample_shape(const arma::mat& errors, const Frame& frame);

// From the errors' covariance in coordinates alone.
ErrorShape error_shape(const arma::mat& covariance, const Frame& frame);

// An error, given its values at some points: its expectation, and what remains uncertain.
struct Completion {
  arma::vec value;
  ErrorShape remaining;  // empty unless asked for
};
Completion complete_error(const ErrorModel& model, const arma::vec& variances,
                          const arma::vec& error, bool with_remaining);

}  // namespace fts

#endif
