// Seeded random clauses, XORs and linear constraints, and the answer to each question about them by
// trying all assignments. A set of rules or of true variables is a word with a bit for each.
#pragma once

#include <gtest/gtest.h>

#include <bit>
#include <set>

#include "common/base/random.hpp"

namespace satfolio::test {

struct Rule {
  enum class Kind { clause, parity, linear };

  Kind kind;
  std::vector<int> literals{};
  std::vector<int> weights{};
  int relation = 0;  // At most, at least or equal.
  int bound = 0;
};

inline bool is_true_in(std::uint32_t values, int literal) {
  return ((values >> (std::abs(literal) - 1) & 1) != 0) == (literal > 0);
}

class Rules {
 public:
  using Ints = std::vector<int>;
  using Numbers = std::vector<std::uint64_t>;

  // No clause is a unit, and every variable occurs.
  Rules(std::uint64_t seed, const std::vector<Rule::Kind>& kinds) : random_(seed) {
    variables = 4 + static_cast<int>(random_.below(5));
    rules.push_back({Rule::Kind::clause, literals(variables)});
    for (std::size_t count = random_.below(kinds.size() == 1 ? 40 : 14); count > 0; --count) {
      Rule rule{kinds[random_.below(kinds.size())], literals(2 + random_.below(3))};
      rule.literals.resize(
          rule.kind == Rule::Kind::clause && random_.coin() ? 2 : rule.literals.size());
      for (std::size_t left = rule.literals.size(); left > 0; --left) {
        rule.weights.push_back(1 + static_cast<int>(random_.below(4)));
      }
      rule.relation = static_cast<int>(random_.below(3));
      rule.bound = 1 + static_cast<int>(random_.below(4));
      rules.push_back(rule);
    }
    for (std::uint32_t values = 0; values >> variables == 0; ++values) {
      broken_.push_back(0);
      for (std::size_t index = 0; index < rules.size(); ++index) {
        broken_.back() |= std::uint64_t{!holds(rules[index], values)} << index;
      }
    }
  }

  // Of different variables.
  Ints literals(std::size_t count) {
    Ints all;
    for (int variable = 1; variable <= variables; ++variable) {
      all.push_back(random_.coin() ? variable : -variable);
    }
    random_.shuffle(all);
    all.resize(count);
    return all;
  }

  std::vector<std::uint32_t> solutions(const Ints& assumed, std::uint64_t kept = UINT64_MAX) const {
    std::vector<std::uint32_t> found;
    for (std::uint32_t values = 0; values < broken_.size(); ++values) {
      if ((broken_[values] & kept) == 0 && count_false(assumed, values) == 0) {
        found.push_back(values);
      }
    }
    return found;
  }

  // Over the first `shown` variables.
  std::set<Ints> models(const Ints& assumed, int shown) const {
    std::set<Ints> found;
    for (const std::uint32_t values : solutions(assumed)) {
      Ints model;
      for (int variable = 1; variable <= shown; ++variable) {
        model.push_back(is_true_in(values, variable) ? variable : -variable);
      }
      found.insert(model);
    }
    return found;
  }

  Ints backbone(const Ints& assumed) const {
    const std::vector<std::uint32_t> all = solutions(assumed);
    Ints fixed;
    for (int variable = 1; variable <= variables && !all.empty(); ++variable) {
      const int literal = is_true_in(all[0], variable) ? variable : -variable;
      if (std::ranges::all_of(all, [&](auto values) { return is_true_in(values, literal); })) {
        fixed.push_back(literal);
      }
    }
    return fixed;
  }

  void expect_minimal_core(const Numbers& core) const {
    EXPECT_TRUE(solutions({}, set_of(core)).empty());
    for (const std::uint64_t number : core) {
      EXPECT_FALSE(solutions({}, set_of(core) & ~set_of({number})).empty()) << number;
    }
  }

  void expect_minimal_failure(const Ints& failed) const {
    EXPECT_TRUE(solutions(failed).empty());
    for (const int literal : failed) {
      EXPECT_FALSE(solutions(without(failed, {literal})).empty()) << literal;
    }
  }

  void expect_smallest_repair(const Numbers& given_up) const {
    EXPECT_FALSE(solutions({}, ~set_of(given_up)).empty());
    for (const std::uint64_t broken : broken_) {
      ASSERT_GE(std::popcount(broken), given_up.size());
    }
  }

  void expect_smallest_repair(const Ints& assumed, const Ints& given_up) const {
    EXPECT_FALSE(solutions(without(assumed, given_up)).empty());
    for (const std::uint32_t values : solutions({})) {
      ASSERT_GE(count_false(assumed, values), given_up.size());
    }
  }

  int variables;
  std::vector<Rule> rules;

 private:
  static bool holds(const Rule& rule, std::uint32_t values) {
    int sum = 0;
    for (std::size_t index = 0; index < rule.literals.size(); ++index) {
      const int weight = rule.kind == Rule::Kind::linear ? rule.weights[index] : 1;
      sum += is_true_in(values, rule.literals[index]) ? weight : 0;
    }
    if (rule.kind != Rule::Kind::linear) {
      return rule.kind == Rule::Kind::clause ? sum > 0 : sum % 2 == 1;
    }
    return std::array{sum <= rule.bound, sum >= rule.bound, sum == rule.bound}[rule.relation];
  }

  static std::size_t count_false(const Ints& literals, std::uint32_t values) {
    return std::ranges::count_if(literals, [&](int each) { return !is_true_in(values, each); });
  }

  static Ints without(Ints literals, const Ints& dropped) {
    std::erase_if(literals, [&](int each) { return std::ranges::count(dropped, each) != 0; });
    return literals;
  }

  static std::uint64_t set_of(const Numbers& numbers) {
    std::uint64_t set = 0;
    for (const std::uint64_t number : numbers) {
      set |= std::uint64_t{1} << (number - 1);
    }
    return set;
  }

  Random random_;
  std::vector<std::uint64_t> broken_;  // By assignment.
};

}  // namespace satfolio::test
