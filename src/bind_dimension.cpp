#include <chrono>

#include "convert.h"
#include "core/algebra/parallel.h"
#include "core/dimension/bootstrap.h"
#include "core/dimension/portmanteau.h"

namespace {

// A view of R's scores, and what the tests of one series share.
struct Session {
  const arma::mat scores;
  const fts::Bootstrap bootstrap;

  Session(Rcpp::NumericMatrix values, const arma::uvec& absent, const arma::mat& directions,
          const arma::vec& lag_weights)
      : scores(values.begin(), values.nrow(), values.ncol(), false, true),
        bootstrap(scores, absent, directions, lag_weights) {}
};

// R/progress.R sets the option.
void check_in_with_r() {
  Rcpp::checkUserInterrupt();
  const SEXP tick = Rf_GetOption1(Rf_install("ftsdenoise.tick"));
  if (Rf_isFunction(tick)) Rcpp::Function{tick}();
}

}  // namespace

// [[Rcpp::init]]
void watch_interrupts(DllInfo* library) {
  static_cast<void>(library);
  fts::set_interrupt_check(check_in_with_r);
}

// [[Rcpp::export(rng = false)]]
int cpp_available_threads() { return fts::available_threads(); }

// [[Rcpp::export(rng = false)]]
SEXP cpp_bootstrap_open(Rcpp::NumericMatrix scores, SEXP absent, const arma::mat& directions,
                        const arma::vec& lag_weights) {
  return Rcpp::XPtr<Session>(new Session(scores, positions_from_r(absent), directions, lag_weights),
                             true, R_NilValue, scores);
}

// [[Rcpp::export(rng = false)]]
void cpp_bootstrap_close(SEXP session) { Rcpp::XPtr<Session>(session).release(); }

// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_bootstrap_test(SEXP session, int kept, double eigenvalue,
                                       const Rcpp::List& settings, SEXP progress) {
  const fts::TestSettings test{static_cast<std::uint32_t>(kept),
                               eigenvalue,
                               Rcpp::as<std::uint32_t>(settings["replicates"]),
                               Rcpp::as<std::uint32_t>(settings["enough"]),
                               Rcpp::as<bool>(settings["early_stop"]),
                               static_cast<std::uint64_t>(Rcpp::as<double>(settings["seed"])),
                               Rcpp::as<int>(settings["threads"])};
  // A call into R takes longer than a replicate of a small series.
  std::chrono::steady_clock::time_point next_report;
  const fts::TestOutcome outcome =
      Rcpp::XPtr<Session>(session)->bootstrap.test(test, [&](std::uint32_t done) {
        if (Rf_isNull(progress) || std::chrono::steady_clock::now() < next_report) return;
        Rcpp::Function{progress}(done);
        next_report = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
      });
  return Rcpp::IntegerVector::create(outcome.exceedances, outcome.replicates);
}

// The draws of one replicate, so that plain R can repeat it.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector cpp_bootstrap_donors(int length, SEXP absent, double seed, int kept,
                                         int replicate) {
  const fts::Stream stream{static_cast<std::uint64_t>(seed), static_cast<std::uint32_t>(kept),
                           static_cast<std::uint32_t>(replicate - 1)};
  const fts::Positions donors =
      fts::draw_donors(fts::present_positions(length, positions_from_r(absent)), length, stream);
  return Rcpp::IntegerVector(donors.begin(), donors.end()) + 1;
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_sketch(const arma::mat& values, const arma::vec& weights, int width) {
  const fts::Sketch found = fts::sketch_curves(values, weights, width);
  return Rcpp::List::create(Rcpp::Named("scores") = found.scores,
                            Rcpp::Named("present") = plain_vector(found.present));
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_portmanteau(const arma::mat& scores, const arma::vec& present, int lags) {
  const fts::Portmanteau found = fts::portmanteau({scores, present}, lags);
  return Rcpp::List::create(Rcpp::Named("squared_norm") = plain_vector(found.squared_norm),
                            Rcpp::Named("excess") = plain_vector(found.excess),
                            Rcpp::Named("variance") = plain_vector(found.variance),
                            Rcpp::Named("freedom") = plain_vector(found.freedom));
}
