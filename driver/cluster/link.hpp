// The one place that knows MPI. Every rank must make the same calls, on the thread that made this.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace satfolio::cluster {

using Words = std::vector<std::uint32_t>;

// A call throws Error if the other ranks do not take part in time. Only `abort` may follow that.
class Link {
 public:
  static constexpr double usual_patience = 60;  // In seconds.

  Link();

  unsigned rank() const { return rank_; }
  unsigned ranks() const { return ranks_; }
  void set_patience(double seconds) { patience_ = seconds; }

  // Gives every rank the words of `root`.
  void broadcast(Words& words, unsigned root);
  // The blocks of all ranks, which have one size, in order. They last until the next call.
  std::span<const std::uint32_t> gather(Words block);

  // A rank that is lost meanwhile ends this one by SIGALRM.
  void finish() const;
  [[noreturn]] static void abort();

 private:
  unsigned rank_ = 0;
  unsigned ranks_ = 1;
  double patience_ = usual_patience;
  // MPI may still use these after a call has given up.
  std::uint64_t size_ = 0;
  Words own_;
  Words gathered_;
};

}  // namespace satfolio::cluster
