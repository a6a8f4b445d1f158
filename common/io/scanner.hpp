// The lexical layer under every text reader: buffering, line numbers, blanks, comments and numbers.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/allocation.hpp"
#include "common/io/source.hpp"
#include "common/io/text_limits.hpp"

namespace satfolio {

class Scanner {
 public:
  static constexpr int end_of_input = -1;
  static constexpr std::size_t longest_word = 64;

  // Unpacks and decodes `source` as its content requires. `name` stands in messages.
  Scanner(std::unique_ptr<Source> source, std::string name, const StopFlag& stop,
          TextLimits limits = {});

  // The byte `ahead` places on, or end_of_input.
  int peek(std::size_t ahead = 0) {
    return cursor_ + ahead < end_ || refill(ahead) ? static_cast<unsigned char>(cursor_[ahead])
                                                   : end_of_input;
  }
  void advance() { ++cursor_; }
  // The next bytes, at least as far as `peek` has looked.
  std::string_view window() const { return {cursor_, static_cast<std::size_t>(end_ - cursor_)}; }
  // Whether `text`, which is in lower case, comes next in either case.
  bool looks_at(std::string_view text);
  // A reader that finds its tokens by itself says so, or they count as one long comment.
  void note_token() { bytes_at_token_ = bytes_; }

  // The bytes of the blank that comes next, or 0.
  std::size_t blank_length();
  // Skips blanks within the line, and says whether the line goes on.
  bool skip_blanks();
  // Skips blanks, line ends and comments, and returns the next byte.
  int next_token();
  // Consumes the bytes up to the next blank, line end or one of `delimiters`.
  std::string word(std::string_view delimiters = {}, std::size_t longest = longest_word);
  std::string lower_case_word();
  // Consumes a word that must be an integer of magnitude at most `limit`; `role` names it in
  // errors.
  std::int64_t integer(std::int64_t limit, std::string_view role, std::string_view delimiters = {});
  // The same after any blanks, for one that must not be negative.
  std::uint64_t count(std::int64_t limit, std::string_view role);
  // The same, for a DIMACS literal or the 0 that ends a clause.
  int literal_or_zero();

  // The fast path: consumes integers of up to eight digits, each followed by plain white space,
  // and stops before anything else. `take(magnitude, negative)` may refuse one by returning false.
  template <class Take>
  void plain_integers(Take take);

  // From now on a comment opens with '*' at the start of a line or a statement, and not with 'c'.
  void use_star_comments() { star_comments_ = true; }
  void begin_statement() { line_is_fresh_ = true; }
  // From now on, `take` gets each comment, from its first byte.
  void keep_comments(std::function<void(std::string_view)> take) {
    take_comment_ = std::move(take);
  }
  // From now on, `look` runs at the first byte of each comment. It may consume the comment, but not
  // the line end.
  void watch_comments(std::function<void()> look) { look_at_comment_ = std::move(look); }

  std::size_t size_hint() const { return source_->size_hint(); }
  const std::string& name() const { return name_; }
  std::uint64_t line() const { return line_; }
  // Whether this line has had a token. At the end of a file, it may then have been cut off.
  bool is_within_line() const { return !line_is_fresh_; }
  // How many lines so far hold more than blanks and a comment.
  std::uint64_t token_lines() const { return line_ - filler_lines_ - (line_is_fresh_ ? 1 : 0); }
  // "name:line: text"
  std::string locate(std::uint64_t line, const std::string& text) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  bool refill(std::size_t ahead);
  void count_bytes(std::size_t count);
  bool at_comment();
  void pass_on_comment();

  std::unique_ptr<Source> source_;
  std::string name_;
  std::function<void(std::string_view)> take_comment_;
  std::function<void()> look_at_comment_;
  RawVector<char> buffer_;
  const char* cursor_ = nullptr;
  const char* end_ = nullptr;
  TextLimits limits_;
  std::uint64_t bytes_ = 0;  // Taken from the source, so up to a buffer ahead of the cursor.
  std::uint64_t bytes_at_token_ = 0;
  std::uint64_t line_ = 1;
  std::uint64_t filler_lines_ = 0;
  bool star_comments_ = false;
  bool line_is_fresh_ = true;  // No token yet on this line.
};

std::string lower_case(std::string text);

// `text` in quotes, with unprintable bytes escaped.
std::string in_quotes(std::string_view text);

// The warning for a header that miscounts its `things`.
std::string count_mismatch(std::uint64_t declared, std::uint64_t found, const std::string& things);
// The warning for a header that declares fewer `things` than the name `used` needs.
std::string undeclared_use(std::uint64_t declared, const std::string& things,
                           const std::string& used);

template <class Take>
void Scanner::plain_integers(Take take) {
  static_assert(std::endian::native == std::endian::little);
  // Room for a sign, eight digits and the byte after them.
  constexpr std::ptrdiff_t longest_token = 12;
  constexpr std::uint64_t each_byte = 0x0101010101010101;
  const char* cursor = cursor_;
  while (end_ - cursor >= longest_token) {
    const bool negative = *cursor == '-';
    const char* digits = cursor + (negative ? 1 : 0);
    std::uint64_t chunk = 0;
    std::memcpy(&chunk, digits, sizeof chunk);
    chunk ^= '0' * each_byte;
    // Digits are now 0 to 9, and adding 0x76 sets the top bit of any byte above that.
    const std::uint64_t non_digits = ((chunk + 0x76 * each_byte) | chunk) & (0x80 * each_byte);
    const int length = std::countr_zero(non_digits) / 8;
    const char after = digits[length];
    if (length == 0 || (after != ' ' && after != '\n')) {
      break;
    }
    // Three multiplications join the digits into pairs, fours and eights.
    chunk <<= 8 * (8 - length);
    chunk = (chunk * 10 + (chunk >> 8)) & 0x00ff00ff00ff00ff;
    chunk = (chunk * 100 + (chunk >> 16)) & 0x0000ffff0000ffff;
    if (!take(static_cast<std::uint32_t>(chunk * 10000 + (chunk >> 32)), negative)) {
      break;
    }
    line_is_fresh_ = after == '\n';
    line_ += after == '\n' ? 1 : 0;
    cursor = digits + length + 1;
  }
  bytes_at_token_ = cursor == cursor_ ? bytes_at_token_ : bytes_;
  cursor_ = cursor;
}

}  // namespace satfolio
