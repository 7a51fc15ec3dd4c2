// core/paper/ as one compilation; see Makevars.
#include "bind_paper.cpp"
#include "core/paper/dynamic_operator.cpp"
#include "core/paper/noise_spaces.cpp"
#include "core/paper/paper_estimator.cpp"
