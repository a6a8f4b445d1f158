// Writes a proof in the DRAT format of Wetzler, Heule and Hunt, or in the SR format of Codel,
// Avigad and Heule that extends it, binary or as text.
#pragma once

#include "common/io/output_file.hpp"
#include "common/proof/format.hpp"
#include "common/proof/proof.hpp"

namespace satfolio {

// RUP is the text without the deletions.
inline constexpr std::size_t longest_varint = 10;

// A number of a binary proof: groups of seven bits, with the lowest first. Returns its end.
inline char* put_varint(std::uint64_t number, char* out) {
  for (; number > 0x7f; number >>= 7) {
    *out++ = static_cast<char>(number | 0x80);
  }
  *out++ = static_cast<char>(number);
  return out;
}

class DratWriter : public ProofSink {
 public:
  DratWriter(OutputFile& file, ProofFormat format)
      : file_(file),
        format_(format),
        binary_(format == ProofFormat::drat || format == ProofFormat::sr) {}

  void add(Literals clause) override;
  void add_by(const Substitution& substitution, Literals clause) override;
  void remove(Literals clause) override;

 private:
  void write_binary(char kind, Literals clause);

  OutputFile& file_;
  ProofFormat format_;
  bool binary_;
};

}  // namespace satfolio
