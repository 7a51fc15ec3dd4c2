// Threads and interrupts. Workers never reach R: only the main thread runs the interrupt check.
#ifndef FTSDENOISE_CORE_PARALLEL_H
#define FTSDENOISE_CORE_PARALLEL_H

#include <cstddef>
#include <functional>

namespace fts {

// `check` throws if the user asked to stop. The thread that sets it is the main thread.
void set_interrupt_check(void (*check)());

// Cheap enough to call every few microseconds of work, from any thread.
void allow_interrupt();

bool on_main_thread();

// One without OpenMP, and in a forked process, where OpenMP can hang.
int available_threads();

// Runs task(0), task(1), ... and starts no more once one returns false or throws. Tasks start in
// order, and all that started are finished. An exception is raised again after the loop.
void run_tasks(std::size_t count, int threads, const std::function<bool(std::size_t)>& task);

}  // namespace fts

#endif
