// core/states/ as one compilation; see Makevars.
#include "bind_states.cpp"
#include "core/states/autoregression.cpp"
#include "core/states/companion.cpp"
#include "core/states/kalman.cpp"
#include "core/states/simulation.cpp"
