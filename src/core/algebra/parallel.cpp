#include "parallel.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>

#ifdef _OPENMP
#include <omp.h>
#include <unistd.h>
#endif

namespace fts {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kCheckEvery(50);

void (*interrupt_check)() = nullptr;
Clock::time_point last_check;

// Set while a failed loop winds down, so that its other threads leave their tasks.
std::atomic<bool> abandoned(false);
struct Abandoned {};

#ifdef _OPENMP
const auto loading_process = getpid();
#endif

}  // namespace

void set_interrupt_check(void (*check)()) { interrupt_check = check; }

bool on_main_thread() {
#ifdef _OPENMP
  return omp_get_thread_num() == 0;
#else
  return true;
#endif
}

void allow_interrupt() {
  if (abandoned) throw Abandoned();
  if (!interrupt_check || !on_main_thread()) return;
  const Clock::time_point now = Clock::now();
  if (now - last_check < kCheckEvery) return;
  last_check = now;
  interrupt_check();
}

int available_threads() {
#ifdef _OPENMP
  if (getpid() == loading_process) return std::min(omp_get_num_procs(), omp_get_thread_limit());
#endif
  return 1;
}

void run_tasks(std::size_t count, int threads, const std::function<bool(std::size_t)>& task) {
  std::atomic<std::size_t> next(0);
  std::atomic<bool> finished(false);
  std::exception_ptr failure;
  const auto work = [&]() {
    try {
      while (!finished) {
        const std::size_t index = next++;
        if (index >= count) break;
        allow_interrupt();
        if (!task(index)) finished = true;
      }
    } catch (...) {
      if (!abandoned.exchange(true)) failure = std::current_exception();
    }
  };
  if (threads > 1 && count > 1) threads = std::min(threads, available_threads());
  if (threads > 1 && count > 1) {
#ifdef _OPENMP
#pragma omp parallel num_threads(threads)
#endif
    work();
  } else {
    work();
  }
  abandoned = false;
  if (failure) std::rethrow_exception(failure);
}

}  // namespace fts
