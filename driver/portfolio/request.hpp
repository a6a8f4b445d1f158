// What a caller asks of the portfolio.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "driver/portfolio/remote_exchange.hpp"
#include "driver/selector/selector.hpp"
#include "engines/engine.hpp"
#include "engines/query_limits.hpp"

namespace satfolio {

inline constexpr unsigned max_threads = 256;

using EngineSource =
    std::function<std::unique_ptr<Engine>(const std::string& name, const EngineContext&)>;

struct Request {
  std::vector<std::string> engines;  // Empty for auto.
  SettingsByEngine settings;
  unsigned threads = 0;  // 0: one for a single engine, otherwise the usable cores, at most 8.
  std::uint64_t seed = 0;
  bool deterministic = false;
  bool sharing = true;
  bool records_traces = false;
  bool as_racer = false;           // A named engine gives up wherever it would under auto.
  std::uint64_t memory_limit = 0;  // Megabytes that a race sheds engines to stay within; 0 for any.
  std::shared_ptr<const selector::Selector> selector;  // Null for the built-in one.
  std::shared_ptr<RemoteExchange> remote;              // Null unless other processes race too.
  // If given, a race gets its incremental engines from here, on any of its threads.
  EngineSource incremental_engines;
  // If an engine runs longer than this, the answer holds the learned clauses, for later queries.
  Ticks keeps_learned_after = unlimited_ticks;
  // The input may be beyond CNF, so the names of its methods count as engines.
  bool admits_methods = false;
  // Megabytes at which a watchdog raises the stop flag; 0 if unknown. A race sheds engines to stay
  // below, and if the flag is raised all the same, it sheds more, lowers the flag and goes on.
  std::uint64_t memory_ceiling = 0;
  // An engine gives up when it has done this much.
  QueryLimits effort{};
  // A method that has answered a like question fast, and that auto hurries.
  std::string favourite{};
  // Nobody chose `engines`, so a session may add Gaussian elimination for its XORs.
  bool engines_are_default = false;

  // Takes "auto", "NAME" or "A,B,...". Throws Error for an unknown name.
  void choose_engines(const std::string& list);
  // Takes "ENGINE.KEY". Throws Error for an unknown name or a bad value.
  void set(const std::string& name, const std::string& value);

  // Throws Error if a method for other problems was chosen.
  void require_cnf_engines() const;

  // Only an incremental engine gains from one query for the next, so that is what auto becomes.
  void prefer_incremental();
  // The same, with the habits that list many models fastest. The user's settings win over those.
  void prefer_enumeration();

  // The megabytes that a race sheds engines for, or 0.
  std::uint64_t memory_to_keep() const { return memory_limit != 0 ? memory_limit : memory_ceiling; }
  Settings settings_of(const std::string& engine) const;
  // Whether auto may send `engine` ahead. Its flag `scout`, if it has one, can say no.
  bool lets_scout(const EngineInfo& engine) const;
  unsigned thread_count() const;
  // Persistent engines keep their own formulas, and a follower would forget its effort so far.
  bool forms_teams() const {
    return sharing && engines.size() <= 1 && thread_count() > 1 && !incremental_engines &&
           !effort.any();
  }
};

// Whether `name` is a method of optimisation and no engine for CNF.
bool is_only_a_method(const std::string& name);

}  // namespace satfolio
