// core/dimension/ as one compilation; see Makevars.
#include "bind_dimension.cpp"
#include "core/dimension/bootstrap.cpp"
#include "core/dimension/portmanteau.cpp"
#include "core/dimension/replicate.cpp"
#include "core/dimension/resample.cpp"
#include "core/dimension/screen.cpp"
#include "core/dimension/sketch.cpp"
