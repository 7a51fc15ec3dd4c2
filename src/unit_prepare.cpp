// core/prepare/ as one compilation; see Makevars.
#include "bind_prepare.cpp"
#include "core/prepare/baseline.cpp"
#include "core/prepare/grouped_ridge.cpp"
#include "core/prepare/kernel_season.cpp"
#include "core/prepare/local_effects.cpp"
#include "core/prepare/shared_effects.cpp"
#include "core/prepare/terms.cpp"
#include "core/prepare/whitening.cpp"
