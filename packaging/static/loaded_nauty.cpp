// nauty for libsatfolio.a, which opens the system's shared one when it first looks for symmetries.
// A static nauty keeps its thread-local data in a way that only a program can link, and the archive
// must link into shared objects too.
#include <dlfcn.h>

#include <optional>

#include "common/symmetry/nauty_library.hpp"

namespace satfolio {
namespace {

std::optional<NautyLibrary> load_nauty() {
  void* const handle = dlopen(SATFOLIO_NAUTY_SONAME, RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) {
    return std::nullopt;
  }
  NautyLibrary library{};
  const auto find = [handle]<class Part>(Part& part, const char* name) {
    part = reinterpret_cast<Part>(dlsym(handle, name));
  };
  find(library.search, "nauty");
  find(library.sparse_dispatch, "dispatch_sparse");
  find(library.free_search, "nauty_freedyn");
  find(library.free_utilities, "nautil_freedyn");
  find(library.free_sparse, "nausparse_freedyn");
  return library;
}

}  // namespace

const NautyLibrary* nauty_library() {
  static const std::optional<NautyLibrary> loaded = load_nauty();
  return loaded ? &*loaded : nullptr;
}

}  // namespace satfolio
