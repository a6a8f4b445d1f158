// Parses integers in decimal only.
#include "common/problem/integer.hpp"

namespace satfolio {

// Boost's own parser takes a leading zero for octal.
std::optional<Integer> parse_integer(std::string_view text) {
  constexpr std::size_t digits_in_a_word = 18;
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  Integer value;
  for (std::size_t start = 0; start < text.size(); start += digits_in_a_word) {
    std::uint64_t word = 0;
    std::uint64_t scale = 1;
    for (const char digit : text.substr(start, digits_in_a_word)) {
      word = 10 * word + static_cast<std::uint64_t>(digit - '0');
      scale *= 10;
    }
    value *= scale;
    value += word;
  }
  return negative ? -value : value;
}

}  // namespace satfolio
