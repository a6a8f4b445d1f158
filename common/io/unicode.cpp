// By iconv, a block at a time.
#include "common/io/unicode.hpp"

#include <iconv.h>

#include <cerrno>
#include <cstdint>

#include "common/base/error.hpp"

namespace satfolio {
namespace {

using namespace std::string_view_literals;

class WideText : public Source {
 public:
  WideText(std::unique_ptr<Source> wide, const char* encoding)
      : wide_(std::move(wide)), converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw system_failure(std::string("cannot read ") + encoding, errno);
    }
  }
  WideText(const WideText&) = delete;
  WideText& operator=(const WideText&) = delete;
  ~WideText() override { iconv_close(converter_); }

 private:
  std::size_t produce(std::span<char> buffer) override {
    while (narrow_.empty() && convert_block()) {
    }
    const std::size_t count = narrow_.copy(buffer.data(), buffer.size());
    narrow_.erase(0, count);
    return count;
  }

  // A character that the block cuts stays for the next.
  bool convert_block() {
    std::string block(wide_->peek(4096));
    narrow_.resize(2 * block.size());
    char* from = block.data();
    char* to = narrow_.data();
    std::size_t left = block.size();
    std::size_t room = narrow_.size();
    iconv(converter_, &from, &left, &to, &room);
    if (left != 0 && left == block.size()) {
      throw Error("the UTF-16 or UTF-32 text is damaged, or ends in the middle of a character");
    }
    narrow_.resize(narrow_.size() - room);
    return !block.empty() && wide_->read(std::span(block).first(block.size() - left)) != 0;
  }

  std::unique_ptr<Source> wide_;
  iconv_t converter_;
  std::string narrow_;
};

}  // namespace

std::unique_ptr<Source> as_utf8(std::unique_ptr<Source> source) {
  const std::string_view start = source->peek(4);
  if (start == "\xff\xfe\0\0"sv || start == "\0\0\xfe\xff"sv) {
    return std::make_unique<WideText>(std::move(source), "UTF-32");
  }
  if (start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff")) {
    return std::make_unique<WideText>(std::move(source), "UTF-16");
  }
  return source;
}

}  // namespace satfolio
