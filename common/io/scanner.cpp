// The scanner's general path, which accepts text as people really save it.
#include "common/io/scanner.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "common/base/error.hpp"
#include "common/io/decompress.hpp"
#include "common/io/unicode.hpp"

namespace satfolio {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t window_bytes = 1 << 17;

// No-break spaces in UTF-8 and Latin-1, other Unicode spaces, and the byte-order mark.
constexpr std::array wide_blanks = {"\xc2\xa0"sv,     "\xa0"sv,         "\xe2\x80\xaf"sv,
                                    "\xe2\x80\x89"sv, "\xe2\x80\x8b"sv, "\xe3\x80\x80"sv,
                                    "\xef\xbb\xbf"sv};

bool ends_line(int byte) {
  return byte == '\n' || byte == '\r' || byte == Scanner::end_of_input;
}

}  // namespace

std::string lower_case(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
  return text;
}

std::string in_quotes(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string result = "'";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte >= ' ' && byte <= '~') {
      result += character;
    } else {
      result += {'\\', 'x', hex[byte >> 4], hex[byte & 15]};
    }
  }
  return result + "'";
}

std::string count_mismatch(std::uint64_t declared, std::uint64_t found, const std::string& things) {
  return "the header declares " + std::to_string(declared) + " " + things + " but the file has " +
         std::to_string(found) + (found < declared ? "; it may be truncated" : "");
}

std::string undeclared_use(std::uint64_t declared, const std::string& things,
                           const std::string& used) {
  return "the header declares " + std::to_string(declared) + " " + things + " but the file uses " +
         used;
}

Scanner::Scanner(std::unique_ptr<Source> source, std::string name, const StopFlag& stop,
                 TextLimits limits)
    : name_(std::move(name)),
      buffer_(window_bytes),
      cursor_(buffer_.data()),
      end_(cursor_),
      limits_(limits) {
  try {
    source_ = as_utf8(decompressed(std::move(source), stop));
  } catch (const Error& error) {
    fail(error.what());
  }
}

bool Scanner::refill(std::size_t ahead) {
  auto size = static_cast<std::size_t>(end_ - cursor_);
  std::memmove(buffer_.data(), cursor_, size);
  try {
    for (std::size_t count = 1; size <= ahead && count != 0; size += count) {
      count = source_->read(std::span(buffer_).subspan(size));
      count_bytes(count);
    }
  } catch (const Error& error) {
    fail(error.what());
  }
  cursor_ = buffer_.data();
  end_ = cursor_ + size;
  return size > ahead;
}

void Scanner::count_bytes(std::size_t count) {
  constexpr std::uint64_t megabyte = 1 << 20;
  bytes_ += count;
  if (bytes_ / megabyte >= limits_.megabytes) {
    throw Error("the text is past the limit of " + std::to_string(limits_.megabytes) + " MB");
  }
  if ((bytes_ - bytes_at_token_) / megabyte >= limits_.filler_megabytes) {
    throw Error("comments and blanks in a row, or one word, are past the limit of " +
                std::to_string(limits_.filler_megabytes) + " MB");
  }
}

bool Scanner::looks_at(std::string_view text) {
  for (std::size_t ahead = 0; ahead < text.size(); ++ahead) {
    if (std::tolower(peek(ahead)) != static_cast<unsigned char>(text[ahead])) {
      return false;
    }
  }
  return true;
}

std::size_t Scanner::blank_length() {
  constexpr int dos_end_mark = 0x1a;
  const int byte = peek();
  if (byte < 0x80) {
    const bool blank =
        byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v' || byte == dos_end_mark;
    return blank ? 1 : 0;
  }
  peek(2);
  for (const std::string_view blank : wide_blanks) {
    if (window().starts_with(blank)) {
      return blank.size();
    }
  }
  return 0;
}

bool Scanner::skip_blanks() {
  while (const std::size_t length = blank_length()) {
    cursor_ += length;
  }
  return !ends_line(peek()) && !at_comment();
}

// Within a line only a lone "c" opens a comment, so that a stray word cannot hide literals.
bool Scanner::at_comment() {
  if (star_comments_) {
    return line_is_fresh_ && peek() == '*';
  }
  if (peek() != 'c' && peek() != 'C') {
    return false;
  }
  return line_is_fresh_ || peek(1) <= ' ' || peek(1) >= 0x80;
}

void Scanner::pass_on_comment() {
  constexpr std::size_t longest = 1000;
  std::string comment;
  for (; comment.size() < longest && !ends_line(peek()); advance()) {
    comment += static_cast<char>(peek());
  }
  if (!comment.empty()) {
    take_comment_(comment);
  }
}

int Scanner::next_token() {
  while (!skip_blanks()) {
    if (look_at_comment_ && !ends_line(peek())) {
      look_at_comment_();
    }
    if (take_comment_) {
      pass_on_comment();
    }
    while (!ends_line(peek())) {
      advance();
    }
    const int byte = peek();
    if (byte == end_of_input) {
      return byte;
    }
    advance();
    if (byte == '\r' && peek() == '\n') {
      advance();
    }
    ++line_;
    filler_lines_ += line_is_fresh_ ? 1 : 0;
    line_is_fresh_ = true;
  }
  line_is_fresh_ = false;
  note_token();
  return peek();
}

std::string Scanner::word(std::string_view delimiters, std::size_t longest) {
  std::string text;
  while (!ends_line(peek()) && blank_length() == 0 && text.size() < longest) {
    if (!text.empty() && delimiters.find(*cursor_) != std::string_view::npos) {
      break;
    }
    text += *cursor_++;
  }
  note_token();
  return text;
}

std::string Scanner::lower_case_word() {
  return lower_case(word());
}

std::int64_t Scanner::integer(std::int64_t limit, std::string_view role,
                              std::string_view delimiters) {
  const std::string text = word(delimiters);
  const bool negative = text.starts_with('-');
  const char* digits = text.data() + (negative || text.starts_with('+') ? 1 : 0);
  const char* end = text.data() + text.size();
  std::uint64_t magnitude = 0;
  const auto [rest, error] = std::from_chars(digits, end, magnitude);
  if (rest != end || error == std::errc::invalid_argument || text.size() == longest_word) {
    fail("expected an integer (a " + std::string(role) + ") but found " +
         (text.empty() ? "the end of the line" : in_quotes(text)));
  }
  if (error != std::errc() || magnitude > static_cast<std::uint64_t>(limit)) {
    fail("the " + std::string(role) + " " + text + " is past the limit of " +
         std::to_string(limit));
  }
  return negative ? -static_cast<std::int64_t>(magnitude) : static_cast<std::int64_t>(magnitude);
}

std::uint64_t Scanner::count(std::int64_t limit, std::string_view role) {
  skip_blanks();
  const std::int64_t number = integer(limit, role);
  if (number < 0) {
    fail("the " + std::string(role) + " is negative");
  }
  return static_cast<std::uint64_t>(number);
}

int Scanner::literal_or_zero() {
  const bool negative = peek() == '-';
  const auto number = static_cast<int>(integer(max_variables, "literal"));
  if (number == 0 && negative) {
    fail("'-0' is no literal; variables count from 1");
  }
  return number;
}

std::string Scanner::locate(std::uint64_t line, const std::string& text) const {
  return name_ + ":" + std::to_string(line) + ": " + text;
}

void Scanner::fail(const std::string& cause) const {
  throw Error(locate(line_, cause));
}

}  // namespace satfolio
