// core/gaps/ as one compilation; see Makevars.
#include "bind_gaps.cpp"
#include "core/gaps/completion.cpp"
#include "core/gaps/factor_model.cpp"
#include "core/gaps/gap_views.cpp"
