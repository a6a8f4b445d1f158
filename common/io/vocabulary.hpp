// The words for an input's variables: their names, or else their numbers.
#pragma once

#include <string>
#include <unordered_map>

#include "common/io/input.hpp"
#include "common/problem/problem.hpp"

namespace satfolio {

// "" if it has none. A numbered variable of OPB has the name "x7".
std::string name_of(const Input& input, Var var);
// As in "-Towbar", or "-4".
std::string word_for(const Input& input, Lit lit);
// The same, but all bits of an integer in a row become "a=4".
std::vector<std::string> words_for(const Input& input, Literals literals);
// Of a numbered constraint of `problem`, which is `input` as a problem: its label, or what it says.
// "" if that would take more than a line.
std::vector<std::string> texts_of(const Input& input, const Problem& problem,
                                  const std::vector<std::uint64_t>& numbers);

// Reads lists of names and numbers, parted by commas or blanks. Each call throws Error, which opens
// with `asker`, for a word that is no variable of the input.
class Vocabulary {
 public:
  // Numbers go up to `variables`.
  Vocabulary(const Input& input, Var variables, std::string asker,
             const std::vector<std::string>& lists);

  // '-', '~' and '!' negate. They keep their order, and lose their repeats.
  std::vector<Lit> literals() const;
  // Also ranges such as "10-20", and integers, for their bits. They are sorted, and lose their
  // repeats.
  std::vector<Var> variables() const;

 private:
  std::vector<std::string> split(const std::vector<std::string>& lists) const;
  bool is_name(const std::string& word) const;
  Var variable(const std::string& word) const;

  const Input& input_;
  Var variables_;
  std::string asker_;
  std::unordered_map<std::string, Var> named_;  // no_var if several have that name.
  std::unordered_map<std::string, const IntegerVariable*> integers_;
  std::vector<std::string> words_;
};

}  // namespace satfolio
