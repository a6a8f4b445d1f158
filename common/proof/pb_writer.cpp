// The text of the steps.
#include "common/proof/pb_writer.hpp"

#include <array>
#include <cassert>
#include <charconv>

namespace satfolio {
namespace {

void write_digits(std::uint64_t number, std::string& text, std::size_t least_digits = 0) {
  std::array<char, 20> digits{};
  const auto count = static_cast<std::size_t>(
      std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr - digits.data());
  text.append(std::max(least_digits, count) - count, '0').append(digits.data(), count);
}

// These two put a blank first. The standard library has no digits for 128 bits.
void write_number(Wide number, std::string& text) {
  constexpr Wide chunk = 10'000'000'000'000'000'000U;
  text += number < 0 ? " -" : " ";
  if (const Wide size = number < 0 ? -number : number; size < chunk) {
    write_digits(static_cast<std::uint64_t>(size), text);
  } else {
    write_digits(static_cast<std::uint64_t>(size / chunk), text);
    write_digits(static_cast<std::uint64_t>(size % chunk), text, 19);
  }
}

void write_number(const Integer& number, std::string& text) {
  if (number.backend().size() == 1) {
    write_number(static_cast<Wide>(number), text);
  } else {
    text.append(" ").append(number.str());
  }
}

}  // namespace

void Postfix::clear() {
  text_.clear();
  summands_ = 0;
  only_ = 0;
}

template <class Number>
void Postfix::multiply_by(const Number& factor) {
  assert(factor > 0);
  if (factor != 1) {
    write_number(factor, text_);
    text_ += " *";
    only_ = 0;
  }
}

template <class Number>
Postfix& Postfix::end_summand(const Number& factor) {
  multiply_by(factor);
  text_ += summands_++ == 0 ? "" : " +";
  only_ = 0;
  return *this;
}

Postfix& Postfix::add(ProofId id, Wide factor) {
  assert(id != 0);
  if (factor != 0) {
    write_number(id == PbWriter::negation ? -1 : Wide{id}, text_);
    end_summand(factor);
    only_ = summands_ == 1 && factor == 1 ? id : 0;
  }
  return *this;
}

Postfix& Postfix::add_many(ProofId id, const Integer& factor) {
  write_number(Wide{id}, text_);
  return end_summand(factor);
}

Postfix& Postfix::add(Lit lit, Wide factor) {
  if (factor == 0) {
    return *this;
  }
  writer_->write(lit, text_);
  return end_summand(factor);
}

Postfix& Postfix::add_many(Lit lit, const Integer& factor) {
  writer_->write(lit, text_);
  return end_summand(factor);
}

Postfix& Postfix::add(const Postfix& other, Wide factor) {
  text_ += other.text_;
  return end_summand(factor);
}

Postfix& Postfix::drop_fixed(Lit lit, Wide weight, bool is_true) {
  return is_true ? add(~lit, weight) : add(writer_->unit(~lit), weight);
}

Postfix& Postfix::multiply(Wide factor) {
  multiply_by(factor);
  return *this;
}

Postfix& Postfix::weaken(Var var) {
  writer_->write(Lit(var), text_, true);
  text_ += " w";
  only_ = 0;
  return *this;
}

Postfix& Postfix::saturate() {
  text_ += " s";
  only_ = 0;
  return *this;
}

Postfix& Postfix::divide(const Integer& divisor) {
  if (divisor != 1) {
    write_number(divisor, text_);
    text_ += " d";
    only_ = 0;
  }
  return *this;
}

ProofId Postfix::finish() {
  assert(summands_ != 0);
  if (only_ != 0) {
    return only_;
  }
  writer_->text_.append("pol").append(text_);
  return writer_->send(1);
}

// No file can name a variable with a '^', so those are free.
void PbWriter::write(Lit lit, std::string& text, bool as_variable) const {
  lit = renaming_.empty() ? lit : renaming_[lit.var()].negated_if(lit.negative());
  if (lit.var() >= log_.proof().names.size()) {
    text += lit.negative() && !as_variable ? " ~y" : " y";
    write_digits(lit.var() < first_later_ ? family_ : later_family_, text);
    text += '^';
    write_digits(lit.var(), text);
    return;
  }
  const std::string_view name = log_.proof().names[lit.var()];
  const bool is_negation = name.starts_with('~');
  text += lit.negative() != is_negation && !as_variable ? " ~" : " ";
  text += name.substr(is_negation ? 1 : 0);
}

void PbWriter::write_clause(Literals clause) {
  for (const Lit lit : clause) {
    text_ += " 1";
    write(lit, text_);
  }
  text_ += " >= 1";
}

void PbWriter::write_inequality(const BigTerms& terms, const Integer& degree) {
  for (const BigTerm& term : terms) {
    if (term.weight != 0) {
      write_number(term.weight, text_);
      write(term.lit, text_);
    }
  }
  text_ += " >=";
  write_number(degree, text_);
}

// Precondition: the variable is not known by its negation.
void PbWriter::write_witness(Lit witness) {
  text_ += " :";
  write(witness, text_, true);
  text_ += witness.negative() ? " 0" : " 1";
}

ProofId PbWriter::send(unsigned count) {
  text_ += ";\n";
  const ProofId id = log_.append(text_, count);
  text_.clear();
  return id;
}

void PbWriter::forget_from(Var first) {
  assert(first_later_ == no_var || first_later_ == first);
  first_later_ = first;
  later_family_ = log_.new_family();
  units_.clear();
}

ProofId PbWriter::add_clause(Literals clause) {
  text_ += "rup";
  write_clause(clause);
  return send(1);
}

ProofId PbWriter::add_inequality(const BigTerms& terms, const Integer& degree) {
  text_ += "rup";
  write_inequality(terms, degree);
  return send(1);
}

ProofId PbWriter::unit(Lit lit) {
  ProofId& id = units_[lit.var()];
  return id != 0 ? id : id = add_clause(std::array{lit});
}

ProofId PbWriter::program_clause(std::size_t number, Literals clause) {
  ProofId& id = log_.id_of_clause(number);
  return id != 0 ? id : id = add_clause(clause);
}

// At most one of the first k, times k - 1, and the k pairs with the next, divided by k.
ProofId PbWriter::add_at_most_one(Literals literals) {
  assert(literals.size() >= 2);
  std::vector<ProofId> pairs;
  Postfix sum(*this);
  for (std::size_t count = 1; count < literals.size(); ++count) {
    if (count > 1) {
      sum.multiply(static_cast<Wide>(count - 1));
    }
    for (const Lit earlier : literals.first(count)) {
      sum.add(pairs.emplace_back(add_clause(std::array{~earlier, ~literals[count]})));
    }
    sum.divide(count);
  }
  const ProofId id = sum.finish();
  remove(std::span(pairs).first(pairs.size() == 1 ? 0 : pairs.size()));
  return id;
}

ProofId PbWriter::add_weakening(Literals clause, const Postfix& stronger) {
  text_.append("pol").append(stronger.text_).append(";ia");
  write_clause(clause);
  text_ += " : -1;del id -2";
  return send(2);
}

ProofId PbWriter::add_by_contradiction(const BigTerms& terms, const Integer& degree,
                                       const Postfix& refutation) {
  text_ += "pbc";
  write_inequality(terms, degree);
  text_.append(" : subproof\npol").append(refutation.text_).append(";\nqed : -1");
  return send(3);
}

ProofId PbWriter::add_by_witness(const BigTerms& terms, const Integer& degree, Lit witness) {
  text_ += "red";
  write_inequality(terms, degree);
  write_witness(witness);
  return send(1);
}

PbWriter::Definition PbWriter::define(Lit lit, std::span<const Term> terms, Weight degree) {
  const auto add_half = [&](bool is_false, Weight least) {
    text_ += "red";
    write_number(Wide{least}, text_);
    write(lit.negated_if(!is_false), text_);
    for (const Term term : terms) {
      write_number(Wide{term.weight}, text_);
      write(term.lit.negated_if(is_false), text_);
    }
    text_ += " >=";
    write_number(Wide{least}, text_);
    write_witness(lit.negated_if(!is_false));
    return send(1);
  };
  Weight total = 0;
  for (const Term term : terms) {
    total += term.weight;
  }
  assert(degree > 0 && degree <= total);
  return {add_half(false, degree), add_half(true, total - degree + 1)};
}

void PbWriter::remove(std::span<const ProofId> ids) {
  if (!ids.empty()) {
    text_ += "del id";
    for (const ProofId id : ids) {
      write_number(Wide{id}, text_);
    }
    send(0);
  }
}

}  // namespace satfolio
