// Noise inside the signal space, the smoother and gaps, as one compilation; see Makevars.
#include "bind_states.cpp"
#include "core/band_likelihood.cpp"
#include "core/band_periodogram.cpp"
#include "core/completion.cpp"
#include "core/factor_model.cpp"
#include "core/gap_views.cpp"
#include "core/kalman.cpp"
#include "core/measurement_noise.cpp"
