#include "lbfgs.h"

#include <exception>

// Declared here because R_ext/Applic.h also declares the BLAS, in conflict with Armadillo.
extern "C" void lbfgsb(int n, int memory, double* x, double* lower, double* upper, int* bounded,
                       double* minimum, double (*value)(int, double*, void*),
                       void (*gradient)(int, double*, double*, void*), int* failure, void* context,
                       double factr, double pgtol, int* value_count, int* gradient_count,
                       int max_steps, char* message, int trace, int report_every);

namespace {

// R stops on a relative change, but on an absolute one for values below one.
constexpr double kValueScale = 1e6;
constexpr int kMemory = 8, kConverged = 0, kOutOfSteps = 1;
// A search that ends in an error starts afresh from its best point, this many times at most.
constexpr int kRestarts = 2;

struct Search {
  const fts::Objective& objective;
  const arma::vec& start;
  double start_value;
  arma::vec start_gradient;
  double step;  // R's first step has length one; this makes it the Newton step
  fts::Minimum best;
  arma::vec gradient;
  std::exception_ptr failure;
};

// No exception may cross R's C code, and R raises an error on a value that is not finite.
double value_at(int size, double* offset, void* context) {
  Search& search = *static_cast<Search*>(context);
  double value = arma::datum::inf;
  try {
    const arma::vec move(offset, size, false, true);
    if (move.is_zero()) {
      search.gradient = search.start_gradient;
      return 0;
    }
    const arma::vec point = search.start + search.step * move;
    if (!search.failure) value = search.objective(point, search.gradient);
    if (!search.gradient.is_finite()) value = arma::datum::inf;
    if (value < search.best.value) search.best = {point, value, true};
  } catch (...) {
    search.failure = std::current_exception();
  }
  if (std::isfinite(value)) return (value - search.start_value) / kValueScale;
  search.gradient.fill(0);
  return (1 + search.step * search.step) / kValueScale;
}

void gradient_at(int size, double*, double* gradient, void* context) {
  const Search& search = *static_cast<Search*>(context);
  for (int i = 0; i < size; ++i) gradient[i] = search.gradient[i] * search.step / kValueScale;
}

fts::Minimum descend(const fts::Objective& objective, const arma::vec& start, double tolerance,
                     int steps, int restarts) {
  Rcpp::checkUserInterrupt();
  arma::vec gradient(start.n_elem, arma::fill::zeros);
  const double value = objective(start, gradient), step = arma::norm(gradient) / 2;
  const bool defined = std::isfinite(value) && std::isfinite(step);
  if (!defined || step * step < 1e-3 * tolerance) return {start, value, defined};

  Search search{objective, start, value, gradient, step, {start, value, true}, gradient, nullptr};
  arma::vec offset(start.n_elem, arma::fill::zeros), no_bound = offset;
  std::vector<int> bounded(start.n_elem, 0);
  double minimum = 0;
  int outcome = 0, values = 0, gradients = 0;
  char message[100];
  const void* workspace = vmaxget();
  lbfgsb(start.n_elem, kMemory, offset.memptr(), no_bound.memptr(), no_bound.memptr(),
         bounded.data(), &minimum, value_at, gradient_at, &outcome, &search,
         tolerance / kValueScale / arma::datum::eps, 0, &values, &gradients, steps, message, 0, 1);
  vmaxset(workspace);
  if (search.failure) std::rethrow_exception(search.failure);
  if (outcome == kConverged) return search.best;
  if (outcome != kOutOfSteps && restarts > 0 && search.best.value < value) {
    return descend(objective, search.best.point, tolerance, steps, restarts - 1);
  }
  // A line search also fails at a minimum. Only the gradient tells: it promises a gain of step^2.
  objective(search.best.point, gradient);
  search.best.converged = arma::dot(gradient, gradient) / 4 < tolerance;
  return search.best;
}

}  // namespace

fts::Minimum minimize_lbfgs(const fts::Objective& objective, const arma::vec& start,
                            double tolerance, int steps) {
  return descend(objective, start, tolerance, steps, kRestarts);
}
