// core/algebra/ as one compilation; see Makevars.
#include "core/algebra/cholesky.cpp"
#include "core/algebra/inertia.cpp"
#include "core/algebra/kernel.cpp"
#include "core/algebra/linalg.cpp"
#include "core/algebra/parallel.cpp"
#include "core/algebra/product.cpp"
#include "core/algebra/tridiagonal.cpp"
