// core/moments/ as one compilation; see Makevars.
#include "bind_moments.cpp"
#include "core/moments/centring.cpp"
#include "core/moments/coordinates.cpp"
#include "core/moments/lag_moments.cpp"
#include "core/moments/lag_products.cpp"
#include "core/moments/leading.cpp"
#include "core/moments/stretch.cpp"
#include "core/moments/white_floor.cpp"
