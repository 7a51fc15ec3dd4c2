// The random draws of the bootstrap.
#ifndef FTSDENOISE_CORE_RESAMPLE_H
#define FTSDENOISE_CORE_RESAMPLE_H

#include <cstdint>
#include <vector>

namespace fts {

using Positions = std::vector<std::uint32_t>;

// Each replicate has a stream of its own, so its draws do not depend on the thread that runs it.
struct Stream {
  std::uint64_t seed;
  std::uint32_t test, replicate;
};

// For each of `length` curves, the one whose residual it takes: any of the `present` (ascending)
// with equal chance. An absent curve keeps its own position.
Positions draw_donors(const Positions& present, std::size_t length, const Stream& stream);

}  // namespace fts

#endif
