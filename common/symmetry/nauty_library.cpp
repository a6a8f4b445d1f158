// nauty, as the linker provides it.
#include "common/symmetry/nauty_library.hpp"

namespace satfolio {

const NautyLibrary* nauty_library() {
  static const NautyLibrary linked{nauty, &dispatch_sparse, nauty_freedyn, nautil_freedyn,
                                   nausparse_freedyn};
  return &linked;
}

}  // namespace satfolio
