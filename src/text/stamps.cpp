#include "stamps.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

namespace fts {
namespace {

// Stamps within this share of the spacing from halfway between two points could belong to either.
constexpr double kDoubtful = 0.05;

struct Occurrences {
  int count = 0;
  // The nearest point that ever came straight after this one.
  double next = std::numeric_limits<double>::infinity();
};

bool comes_fast(const double* stamps, size_t size) {
  size_t fast = 0;
  for (size_t i = 1; i < size; ++i) {
    fast += stamps[i] > stamps[i - 1] && stamps[i] - stamps[i - 1] < 0.99;
  }
  return 4 * fast > size;
}

// The points of all cycles, numbered from the first of cycle zero.
class Ring {
 public:
  Ring(const std::vector<double>& points, double cycle) : points_(points), cycle_(cycle) {}

  double place(double number) const {
    const double turn = std::floor(number / points_.size());
    return turn * cycle_ + points_[static_cast<size_t>(number - turn * points_.size())];
  }

  // The number of the last point at or before a stamp.
  double before(double stamp) const {
    const double turn = std::floor(stamp / cycle_);
    const auto after = std::upper_bound(points_.begin(), points_.end(), stamp - turn * cycle_);
    return turn * points_.size() + (after - points_.begin()) - 1;
  }

  double usual_spacing() const {
    std::vector<double> spacings(points_.size());
    for (size_t k = 0; k < spacings.size(); ++k) spacings[k] = place(k + 1.0) - place(k);
    const auto middle = spacings.begin() + (spacings.size() - 1) / 2;
    std::nth_element(spacings.begin(), middle, spacings.end());
    return *middle;
  }

 private:
  const std::vector<double>& points_;
  double cycle_;
};

}  // namespace

Timetable timetable(const double* stamps, size_t size, double cycle) {
  const double ticks = comes_fast(stamps, size) ? 1000 : 1;
  std::unordered_map<double, Occurrences> seen;
  Timetable result;
  Occurrences* previous = nullptr;
  double last_stamp = 0, last_turn = 0;
  for (size_t i = 0; i < size; ++i) {
    const double stamp = std::round(stamps[i] * ticks);
    if (previous && stamp == last_stamp) continue;
    const double turn = std::floor(stamp / (cycle * ticks));
    const double point = (stamp - turn * cycle * ticks) / ticks;
    if (previous && turn == last_turn) {
      previous->next = std::min(previous->next, point);
    } else {
      ++result.cycles;
    }
    previous = &seen[point];
    ++previous->count;
    last_stamp = stamp;
    last_turn = turn;
  }
  for (const auto& entry : seen) result.points.push_back(entry.first);
  std::sort(result.points.begin(), result.points.end());
  for (size_t k = 0; k < result.points.size(); ++k) {
    const Occurrences& found = seen[result.points[k]];
    result.counts.push_back(found.count);
    if (k + 1 < result.points.size()) result.followed.push_back(found.next == result.points[k + 1]);
  }
  return result;
}

void nearest_points(const double* stamps, size_t size, const std::vector<double>& points,
                    double cycle, double* places) {
  const Ring ring(points, cycle);
  const double reach = (0.5 + 2 * kDoubtful) * ring.usual_spacing();
  double previous = -std::numeric_limits<double>::infinity();
  for (size_t i = 0; i < size; ++i) {
    const double stamp = stamps[i];
    double number = previous + 1;
    if (i == 0 || ring.place(number) != stamp) {
      number = ring.before(stamp);
      const double lower = ring.place(number), spacing = ring.place(number + 1) - lower;
      const double share = (stamp - lower) / spacing;
      // A reading about halfway goes on counting from the one before it, so that jitter
      // does not send two to one point and none to the next.
      const bool counts_on = i > 0 && std::abs(share - 0.5) < kDoubtful &&
                             stamp - stamps[i - 1] > 0.45 * spacing && previous + 1 >= number;
      number += counts_on ? previous >= number : share > 0.5;
    }
    previous = number;
    const double place = ring.place(number);
    places[i] = std::abs(place - stamp) <= reach ? place : std::numeric_limits<double>::quiet_NaN();
  }
}

}  // namespace fts
