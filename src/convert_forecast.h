// Conversions between R's lists and the parts of a forecaster.
#ifndef FTSDENOISE_CONVERT_FORECAST_H
#define FTSDENOISE_CONVERT_FORECAST_H

#include "convert_grid.h"
#include "core/forecast/paths.h"

inline bool has_element(const Rcpp::List& list, const char* name) {
  return list.containsElementNamed(name) && !Rf_isNull(list[name]);
}

// Terms travel as a matrix with a period, a lag and, since format 2, a memory in each row.
inline fts::Terms terms_from_r(const Rcpp::IntegerMatrix& rows) {
  fts::Terms terms;
  for (int i = 0; i < rows.nrow(); ++i) {
    terms.push_back({static_cast<arma::uword>(rows(i, 0)), static_cast<arma::uword>(rows(i, 1)),
                     static_cast<arma::uword>(rows.ncol() > 2 ? rows(i, 2) : 0)});
  }
  return terms;
}

inline Rcpp::IntegerMatrix terms_to_r(const fts::Terms& terms) {
  Rcpp::IntegerMatrix rows(static_cast<int>(terms.size()), 3);
  for (int i = 0; i < rows.nrow(); ++i) {
    rows(i, 0) = static_cast<int>(terms[i].period);
    rows(i, 1) = static_cast<int>(terms[i].lag);
    rows(i, 2) = static_cast<int>(terms[i].memory);
  }
  return rows;
}

inline fts::Correction correction_from_r(const Rcpp::List& list) {
  return {Rcpp::as<arma::vec>(list["metric"]),
          {Rcpp::as<arma::mat>(list["ends"]), Rcpp::as<arma::mat>(list["fades"])},
          Rcpp::as<arma::uword>(list["warm_up"]),
          Rcpp::as<double>(list["size"]),
          Rcpp::as<double>(list["noise"]),
          Rcpp::as<arma::mat>(list["products"])};
}

inline Rcpp::RObject correction_to_r(const fts::Correction& correction) {
  if (correction.metric.is_empty()) return R_NilValue;
  return Rcpp::wrap(Rcpp::List::create(
      Rcpp::Named("metric") = plain_vector(correction.metric),
      Rcpp::Named("ends") = correction.seams.ends, Rcpp::Named("fades") = correction.seams.fades,
      Rcpp::Named("warm_up") = static_cast<int>(correction.warm_up),
      Rcpp::Named("size") = correction.size, Rcpp::Named("noise") = correction.noise,
      Rcpp::Named("products") = correction.products));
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
  if (has_element(filter, "correction"))
    result.correction = correction_from_r(filter["correction"]);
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
                            Rcpp::Named("blocks") = blocks,
                            Rcpp::Named("correction") = correction_to_r(filter.correction));
}

inline Rcpp::List errors_to_r(const fts::ErrorModel& errors) {
  return Rcpp::List::create(
      Rcpp::Named("factor") = errors.shape.factor,
      Rcpp::Named("specific") = plain_vector(errors.shape.specific),
      Rcpp::Named("rate") = errors.volatility.rate, Rcpp::Named("share") = errors.volatility.share,
      Rcpp::Named("typical") = errors.volatility.typical, Rcpp::Named("count") = errors.count,
      Rcpp::Named("df") = errors.tails.degrees, Rcpp::Named("scale") = errors.tails.scale,
      Rcpp::Named("fade") = errors.volatility.fade, Rcpp::Named("lasting") = errors.lasting);
}

inline fts::ErrorShape shape_from_r(const Rcpp::List& list) {
  return {Rcpp::as<arma::mat>(list["factor"]), Rcpp::as<arma::vec>(list["specific"])};
}

inline Rcpp::RObject trend_to_r(const fts::Trend& trend) {
  if (trend.share == 0) return R_NilValue;
  Rcpp::List layout;
  for (const fts::GridPart& part : trend.layout) {
    layout.push_back(Rcpp::List::create(Rcpp::Named("points") = positions_to_r(part.points),
                                        Rcpp::Named("positions") = part.positions));
  }
  return Rcpp::wrap(Rcpp::List::create(
      Rcpp::Named("share") = trend.share, Rcpp::Named("pace") = trend.pace,
      Rcpp::Named("memory") = trend.memory, Rcpp::Named("period") = static_cast<int>(trend.period),
      Rcpp::Named("slope") = plain_vector(trend.slope), Rcpp::Named("factor") = trend.error.factor,
      Rcpp::Named("specific") = plain_vector(trend.error.specific), Rcpp::Named("layout") = layout,
      Rcpp::Named("carried") = plain_vector(trend.carried),
      Rcpp::Named("noise") = plain_vector(trend.noise)));
}

inline fts::Predictor predictor_from_r(const Rcpp::List& forecaster) {
  const Rcpp::List errors = forecaster["errors"];
  const auto number = [&](const char* name) { return Rcpp::as<double>(errors[name]); };
  fts::Predictor predictor{filter_from_r(forecaster["filter"]),
                           {shape_from_r(errors),
                            {number("rate"), number("share"), number("typical")},
                            number("count"),
                            {},
                            {number("df"), number("scale")}},
                           Rcpp::as<arma::vec>(forecaster["mean"]),
                           Rcpp::as<double>(forecaster["unit"]),
                           {}};
  // Format 1 derived these two.
  const bool stored = has_element(errors, "lasting");
  predictor.errors.lasting = stored ? number("lasting") : 1 / (number("count") + 2);
  predictor.errors.volatility.fade =
      stored ? number("fade") : number("rate") * (1 - number("share"));
  if (has_element(forecaster, "trend")) {
    const Rcpp::List trend = forecaster["trend"];
    predictor.trend = {Rcpp::as<double>(trend["share"]),    Rcpp::as<double>(trend["pace"]),
                       Rcpp::as<double>(trend["memory"]),   Rcpp::as<arma::uword>(trend["period"]),
                       Rcpp::as<arma::vec>(trend["slope"]), shape_from_r(trend),
                       layout_from_r(trend["layout"]),      Rcpp::as<arma::vec>(trend["carried"]),
                       Rcpp::as<arma::vec>(trend["noise"])};
  }
  return predictor;
}

#endif
