// Reading files, as one compilation; see Makevars. It needs no Armadillo.
#include "bind_text.cpp"
#include "lazy_text.cpp"
#include "text/cells.cpp"
#include "text/scan.cpp"
#include "text/stamps.cpp"
