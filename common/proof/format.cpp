// The names of the proof formats.
#include "common/proof/format.hpp"

#include <array>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

constexpr std::array names{"drat",       "drat-text", "rup",     "lrat",       "trace",
                           "resolution", "sr",        "sr-text", "lrat-binary"};

}  // namespace

ProofFormat parse_proof_format(const std::string& name) {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (name == names[index]) {
      return static_cast<ProofFormat>(index);
    }
  }
  throw Error("the proof format '" + name +
              "' is not supported; use drat, drat-text, sr, sr-text, rup, lrat, lrat-binary, trace "
              "or resolution");
}

std::string name_of(ProofFormat format) {
  return names[static_cast<std::size_t>(format)];
}

}  // namespace satfolio
