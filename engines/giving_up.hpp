// Lets a part deep inside a SteppedEngine end the engine's work.
#pragma once

#include <stdexcept>

namespace satfolio {

// Its text is the reason.
class GivingUp : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace satfolio
