// Who may call a solver now, and the handing over of the interpreter's lock (the GIL).
#pragma once

#include <cxxabi.h>
#include <nanobind/nanobind.h>

#include <thread>
#include <utility>

namespace satfolio::python {

// What a call needs, or as a union of them, what a callback may do.
using Rights = unsigned;
namespace may {
inline constexpr Rights nothing = 0;
inline constexpr Rights read_model = 1;
inline constexpr Rights extend = 2;  // What a propagator may do.
inline constexpr Rights use = 4;
inline constexpr Rights destroy = 8;
}  // namespace may

// Other threads read it only while they hold the GIL, which therefore guards it.
class Gate {
 public:
  // One call from Python. Throws std::logic_error if another is under way and does not allow it.
  class Passage {
   public:
    Passage(Gate& gate, Rights need) : gate_(gate), owner_(gate.owner_), rights_(gate.rights_) {
      if (owner_ != std::thread::id()) {
        gate.check_nested(need);
      }
      gate.owner_ = std::this_thread::get_id();
      gate.rights_ = may::nothing;
    }
    Passage(const Passage&) = delete;
    ~Passage() {
      gate_.owner_ = owner_;
      gate_.rights_ = rights_;
    }

   private:
    Gate& gate_;
    std::thread::id owner_;
    Rights rights_;
  };

  // Whether no call is under way.
  bool is_free() const { return owner_ == std::thread::id(); }

  // Lets other Python threads run during `work`. Precondition: inside a Passage.
  template <class Work>
  auto without_gil(Work work) {
    const Release release(*this);
    return work();
  }

  // For the library's callbacks, which come on the calling thread, with or without the GIL.
  template <class Work>
  auto in_python(Rights rights, Work work) {
    const Return back(*this, rights);
    try {
      return work();
    } catch (const abi::__forced_unwind&) {
      sleep_for_ever();
    }
  }

 private:
  struct Release {
    explicit Release(Gate& owner) : gate(owner) { gate.release_gil(); }
    ~Release() { gate.take_gil(); }
    Gate& gate;
  };

  struct Return {
    Return(Gate& owner, Rights rights) : gate(owner), released(owner.released_ != nullptr) {
      if (released) {
        gate.take_gil();
      }
      gate.rights_ = rights;
    }
    ~Return() {
      gate.rights_ = may::nothing;
      if (released) {
        gate.release_gil();
      }
    }
    Gate& gate;
    bool released;
  };

  void check_nested(Rights need) const;
  void release_gil() { released_ = PyEval_SaveThread(); }
  void take_gil();
  // An interpreter that shuts down ends each daemon thread that wants the GIL by unwinding its
  // stack, which would abort the process at the first destructor or catch-all handler.
  [[noreturn]] static void sleep_for_ever();

  std::thread::id owner_;
  Rights rights_ = may::nothing;
  PyThreadState* released_ = nullptr;  // Only the owner touches it.
};

}  // namespace satfolio::python
