#pragma once

// Where ascending stamps fall within a cycle, such as the seconds of a day.

#include <cstddef>
#include <vector>

namespace fts {

struct Timetable {
  // The distinct places in the cycle, ascending, and in how many cycles each occurs. Parts of a
  // second count only if stamps come that fast.
  std::vector<double> points;
  std::vector<int> counts;
  // For each point but the last: does the next ever come straight after it, within one cycle?
  std::vector<bool> followed;
  // The number of cycles that have stamps.
  int cycles = 0;
};

Timetable timetable(const double* stamps, size_t size, double cycle);

// Writes each stamp's nearest point to `places`, or NaN if it is over half the usual spacing away.
// `points` ascend within one cycle, and come round in every other.
void nearest_points(const double* stamps, size_t size, const std::vector<double>& points,
                    double cycle, double* places);

}  // namespace fts
