#include "conditioning.h"

#include "../algebra/cholesky.h"
#include "../algebra/parallel.h"
#include "../algebra/product.h"

namespace fts {
namespace {

// The precision matrix of a series. Time 0 is the unseen curve, and the others run to `last`.
class SeriesPrecision {
 public:
  SeriesPrecision(const CurveFilter& model, arma::uword last)
      : model_(model), last_(last), sums_(model.order() + 1) {
    const arma::uword order = model.order();
    for (arma::uword lag = 0; lag <= order; ++lag) {
      arma::mat sum(model.points(), model.points(), arma::fill::zeros);
      for (arma::uword l = 0; l + lag <= order; ++l) {
        add_product(View(model.filter.slice(l)).t(), model.filter.slice(l + lag), sum);
        sums_[lag].push_back(sum);
      }
    }
    with_start_.assign(order + 1, arma::zeros(model.points(), model.points()));
    with_start_[0] = model.start;
    arma::mat on_start(model.points(), model.points(), arma::fill::zeros);
    for (arma::uword u = order; u >= 1; --u) {
      on_start += model.filter.slice(u);
      for (arma::uword t = 0; u <= last && t <= u; ++t) {
        add_product(View(t == 0 ? on_start : model.filter.slice(u - t)).t(), on_start,
                    with_start_[t]);
      }
    }
  }

  // For times at most the order apart.
  const arma::mat& block(arma::uword later, arma::uword earlier) const {
    if (earlier == 0) return with_start_[later];
    const std::vector<arma::mat>& sums = sums_[later - earlier];
    return sums[std::min<arma::uword>(sums.size() - 1, last_ - later)];
  }

  // The product with curves that have these innovations, but for the unseen curve's own precision.
  arma::mat pull(const arma::mat& innovations) const {
    arma::mat result(model_.points(), last_ + 1, arma::fill::zeros);
    for (arma::uword lag = 0; lag <= model_.order(); ++lag) {
      const arma::mat part = product(View(model_.filter.slice(lag)).t(), innovations);
      for (arma::uword t = 1; t <= last_; ++t) result.col(t - std::min(t, lag)) += part.col(t - 1);
    }
    return result;
  }

 private:
  const CurveFilter& model_;
  arma::uword last_;
  std::vector<std::vector<arma::mat>> sums_;  // by lag, and by how many later curves there are
  std::vector<arma::mat> with_start_;
};

// The gaps of one curve, given those of the next few curves: mean - slopes * theirs.
struct Link {
  arma::uword time;
  arma::uvec gaps;
  arma::mat covariance, slopes;
  arma::vec mean;
};

// Eliminates the gaps curve by curve. The front holds the equations of those within reach.
void eliminate(std::vector<Link>& links, const SeriesPrecision& precision, const arma::mat& pull,
               arma::uword order) {
  arma::mat front;
  arma::vec right;
  for (arma::uword i = 0, joined = 0; i < links.size(); ++i) {
    allow_interrupt();
    for (; joined < links.size() && links[joined].time <= links[i].time + order; ++joined) {
      const Link& added = links[joined];
      const arma::uword first = front.n_rows, size = first + added.gaps.n_elem;
      front.resize(size, size);
      for (arma::uword k = i, column = 0; k <= joined; column += links[k++].gaps.n_elem) {
        front(first, column, arma::size(added.gaps.n_elem, links[k].gaps.n_elem)) =
            precision.block(added.time, links[k].time)(added.gaps, links[k].gaps);
      }
      right = arma::join_cols(right, -pull(added.gaps, arma::uvec{added.time}));
    }
    Link& link = links[i];
    const arma::uword own = link.gaps.n_elem, rest = front.n_rows - own;
    const arma::mat root =
        Cholesky::of_definite(front(0, 0, arma::size(own, own))).whiten(arma::eye(own, own));
    const arma::vec whitened = root * right.head(own);
    link.covariance = square_of(View(root).t());
    link.mean = root.t() * whitened;
    right.shed_rows(0, own - 1);
    if (rest == 0) {
      front.reset();
      continue;
    }
    const arma::mat cross =
        product(arma::mat(front(own, 0, arma::size(rest, own))), View(root).t());
    link.slopes = product(View(root).t(), View(cross).t());
    right -= cross * whitened;
    // Only the lower triangle is ever read.
    front = -front(own, own, arma::size(rest, rest));
    add_lower_square(cross, front);
    front *= -1;
  }
}

// Goes back through the curves, carrying the mean and covariance of the gaps within reach.
void substitute_back(const std::vector<Link>& links, Conditioned& result) {
  arma::vec mean;
  arma::mat covariance;
  for (arma::uword i = links.size(); i-- > 0;) {
    allow_interrupt();
    const Link& link = links[i];
    const arma::uword own = link.gaps.n_elem, rest = link.slopes.n_cols;
    arma::vec next_mean = link.mean;
    arma::mat next = link.covariance;
    if (rest > 0) {
      covariance.resize(rest, rest);
      const arma::mat cross = -product(link.slopes, covariance);
      next -= product(cross, View(link.slopes).t());
      next = arma::join_cols(arma::join_rows(symmetrized(next), cross),
                             arma::join_rows(cross.t(), covariance));
      next_mean = arma::join_cols(link.mean - link.slopes * mean.head(rest), mean.head(rest));
    }
    mean.swap(next_mean);
    covariance.swap(next);
    result.values(link.gaps, arma::uvec{link.time}) = mean.head(own);
    result.variances(link.gaps, arma::uvec{link.time}) = arma::vec(covariance.diag()).head(own);
    for (arma::uword k = i, row = 0; link.time > 0 && row < own + rest;
         row += links[k++].gaps.n_elem) {
      result.doubt.slice(links[k].time - link.time)(links[k].gaps, link.gaps) +=
          covariance(row, 0, arma::size(links[k].gaps.n_elem, own));
    }
  }
}

}  // namespace

arma::mat filtered(const arma::cube& filter, const arma::mat& curves, arma::uword first) {
  arma::mat result(filter.n_rows, curves.n_cols - first, arma::fill::zeros);
  arma::uvec times(result.n_cols);
  for (arma::uword lag = 0; lag < filter.n_slices; ++lag) {
    for (arma::uword t = first; t < curves.n_cols; ++t) times(t - first) = t - std::min(t, lag);
    add_product(filter.slice(lag), arma::mat(curves.cols(times)), result);
  }
  return result;
}

Conditioned condition_on_observed(const CurveFilter& model, const arma::mat& curves) {
  const arma::uword points = model.points(), last = curves.n_cols;
  Conditioned result;
  result.values = arma::join_rows(arma::vec(points).fill(arma::datum::nan), curves);
  result.variances.zeros(points, last + 1);
  result.doubt.zeros(arma::size(model.filter));
  std::vector<Link> links;
  for (arma::uword t = 0; t <= last; ++t) {
    const arma::uvec gaps = arma::find_nonfinite(result.values.col(t));
    if (!gaps.is_empty()) links.push_back({t, gaps, {}, {}, {}});
  }
  result.values.replace(arma::datum::nan, 0);
  const SeriesPrecision precision(model, last);
  eliminate(links, precision, precision.pull(filtered(model.filter, result.values, 1)),
            model.order());
  substitute_back(links, result);
  result.innovations = filtered(model.filter, result.values, 1);
  result.values.shed_col(0);
  result.variances.shed_col(0);
  return result;
}

}  // namespace fts
