#include "resample.h"

#include <numeric>

namespace fts {
namespace {

// SplitMix64 (Steele, Lea and Flood 2014). Unlike <random>'s distributions it gives the same
// numbers with every compiler, and it costs nothing to seed.
std::uint64_t next_bits(std::uint64_t& state) {
  std::uint64_t bits = state += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

// Lemire's (2019) multiplication, with the rejection that makes it exactly uniform.
Positions draw_uniform(std::uint32_t count, std::uint64_t state) {
  Positions draws(count + 1);
  const std::uint32_t uneven = -count % count;
  for (std::uint32_t filled = 0; filled < count;) {
    const std::uint64_t bits = next_bits(state);
    const std::uint64_t first = (bits >> 32) * count, second = (bits & 0xffffffff) * count;
    draws[filled] = first >> 32;
    if (static_cast<std::uint32_t>(first) < uneven) continue;
    draws[++filled] = second >> 32;
    if (static_cast<std::uint32_t>(second) < uneven) continue;
    ++filled;
  }
  draws.pop_back();
  return draws;
}

}  // namespace

Positions draw_donors(const Positions& present, std::size_t length, const Stream& stream) {
  std::uint64_t seed = stream.seed;
  std::uint64_t task = next_bits(seed) ^ (std::uint64_t{stream.test} << 32 | stream.replicate);
  Positions draws = draw_uniform(present.size(), next_bits(task));
  if (present.size() == length) return draws;
  Positions donors(length);
  std::iota(donors.begin(), donors.end(), 0);
  for (std::size_t i = 0; i < present.size(); ++i) donors[present[i]] = present[draws[i]];
  return donors;
}

}  // namespace fts
