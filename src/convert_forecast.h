// Conversions between R's lists and the parts of a forecaster.
#ifndef FTSDENOISE_CONVERT_FORECAST_H
#define FTSDENOISE_CONVERT_FORECAST_H

#include "convert.h"
#include "core/forecast/paths.h"

inline bool has_element(const Rcpp::List& list, const char* name) {
  return list.containsElementNamed(name) && !Rf_isNull(list[name]);
}

// Terms travel as a matrix with a period and a lag in each row.
inline fts::Terms terms_from_r(const Rcpp::IntegerMatrix& rows) {
  fts::Terms terms;
  for (int i = 0; i < rows.nrow(); ++i) {
    terms.push_back({static_cast<arma::uword>(rows(i, 0)), static_cast<arma::uword>(rows(i, 1))});
  }
  return terms;
}

inline Rcpp::IntegerMatrix terms_to_r(const fts::Terms& terms) {
  Rcpp::IntegerMatrix rows(static_cast<int>(terms.size()), 2);
  for (int i = 0; i < rows.nrow(); ++i) {
    rows(i, 0) = static_cast<int>(terms[i].period);
    rows(i, 1) = static_cast<int>(terms[i].lag);
  }
  return rows;
}

inline fts::Forecaster filter_from_r(const Rcpp::List& filter) {
  fts::Forecaster result{Rcpp::as<arma::vec>(filter["constant"]),
                         terms_from_r(filter["terms"]),
                         Rcpp::as<arma::vec>(filter["scalars"]),
                         {}};
  const Rcpp::List blocks = filter["blocks"];
  for (R_xlen_t b = 0; b < blocks.size(); ++b) {
    const Rcpp::List block = blocks[b];
    result.blocks.push_back({terms_from_r(block["terms"]), Rcpp::as<arma::mat>(block["weights"]),
                             Rcpp::as<arma::mat>(block["loadings"]),
                             Rcpp::as<arma::mat>(block["coefficients"]),
                             Rcpp::as<bool>(block["hold_first"])});
  }
  return result;
}

inline Rcpp::List filter_to_r(const fts::Forecaster& filter) {
  Rcpp::List blocks;
  for (const fts::Block& block : filter.blocks) {
    blocks.push_back(Rcpp::List::create(
        Rcpp::Named("terms") = terms_to_r(block.terms), Rcpp::Named("weights") = block.weights,
        Rcpp::Named("loadings") = block.loadings, Rcpp::Named("coefficients") = block.coefficients,
        Rcpp::Named("hold_first") = block.hold_first));
  }
  return Rcpp::List::create(Rcpp::Named("constant") = plain_vector(filter.constant),
                            Rcpp::Named("terms") = terms_to_r(filter.terms),
                            Rcpp::Named("scalars") = plain_vector(filter.scalars),
                            Rcpp::Named("blocks") = blocks);
}

inline Rcpp::List errors_to_r(const fts::ErrorModel& errors) {
  return Rcpp::List::create(
      Rcpp::Named("factor") = errors.shape.factor,
      Rcpp::Named("specific") = plain_vector(errors.shape.specific),
      Rcpp::Named("rate") = errors.volatility.rate, Rcpp::Named("share") = errors.volatility.share,
      Rcpp::Named("typical") = errors.volatility.typical, Rcpp::Named("count") = errors.count,
      Rcpp::Named("df") = errors.tails.degrees, Rcpp::Named("scale") = errors.tails.scale);
}

inline fts::Predictor predictor_from_r(const Rcpp::List& forecaster) {
  const Rcpp::List errors = forecaster["errors"];
  const auto number = [&](const char* name) { return Rcpp::as<double>(errors[name]); };
  return {filter_from_r(forecaster["filter"]),
          {{Rcpp::as<arma::mat>(errors["factor"]), Rcpp::as<arma::vec>(errors["specific"])},
           {number("rate"), number("share"), number("typical")},
           number("count"),
           {},
           {number("df"), number("scale")}},
          Rcpp::as<arma::vec>(forecaster["mean"]),
          Rcpp::as<double>(forecaster["unit"])};
}

#endif
