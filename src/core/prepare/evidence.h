// Whether chi-squared statistics show more than chance.
#ifndef FTSDENOISE_CORE_PREPARE_EVIDENCE_H
#define FTSDENOISE_CORE_PREPARE_EVIDENCE_H

#include <cmath>
#include <vector>

namespace fts {

struct Evidence {
  double statistic = 0, degrees = 0;

  // By Wilson and Hilferty's cube root.
  double p_value() const {
    if (degrees <= 0) return 1;
    const double variance = 2 / (9 * degrees);
    return std::erfc((std::cbrt(statistic / degrees) - 1 + variance) / std::sqrt(2 * variance)) / 2;
  }
};

// True for one strong statistic among many, and for many weak ones.
inline bool is_significant(const std::vector<Evidence>& tests, double level) {
  Evidence total;
  double least = 1;
  for (const Evidence& test : tests) {
    total.statistic += test.statistic;
    total.degrees += test.degrees;
    least = std::fmin(least, test.p_value());
  }
  return 2 * std::fmin(total.p_value(), least * tests.size()) < level && !tests.empty();
}

}  // namespace fts

#endif
