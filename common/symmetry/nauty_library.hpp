// The parts of nauty that the search for automorphisms calls.
#pragma once

#define _Thread_local thread_local  // nauty's headers use the C keyword.
#include <nauty/nausparse.h>

namespace satfolio {

struct NautyLibrary {
  decltype(&::nauty) search;
  dispatchvec* sparse_dispatch;
  decltype(&::nauty_freedyn) free_search;
  decltype(&::nautil_freedyn) free_utilities;
  decltype(&::nausparse_freedyn) free_sparse;
};

// nauty_library.cpp links it. libsatfolio.a has packaging/static/loaded_nauty.cpp in that file's
// place, and there it is null if the system has no nauty.
const NautyLibrary* nauty_library();

}  // namespace satfolio
