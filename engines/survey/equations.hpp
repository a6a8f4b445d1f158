// The equations of survey propagation (Braunstein, Mézard and Zecchina), on logarithms.
//
// A survey eta is stored as its strength, -log2(1 - eta), rounded to a multiple of 2^-20. A
// literal's field is the sum of the strengths that its clauses send, so the product of their
// (1 - eta) is 2^-field. Such sums are exact in a double: taking a message out again never drifts,
// never divides by zero when eta is 1, and never underflows at high degree.
//
// Everything here is free of branches and library calls, so that loops over lanes become vector
// code.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace satfolio::survey {

// The strength of eta = 1.
inline constexpr float certain = 1024;

// `x < limit ? below : otherwise`, in a form that compilers never turn back into a branch.
inline float if_below(float x, float limit, float below, float otherwise) {
  const std::int32_t mask = std::bit_cast<std::int32_t>(x - limit) >> 31;
  return std::bit_cast<float>((std::bit_cast<std::int32_t>(below) & mask) |
                              (std::bit_cast<std::int32_t>(otherwise) & ~mask));
}

// 2^-x for x >= 0; exactly 0 where it is negligible, which keeps subnormal numbers away. The
// nearest whole number goes into the exponent bits, and the rest through the series of e^t.
inline float fade(float x) {
  constexpr float negligible = 30;
  const float bounded = if_below(x, negligible, x, negligible);
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): either neighbour serves, and lround is a call.
  const auto whole = static_cast<std::int32_t>(bounded + 0.5F);
  constexpr float ln_2 = 0.69314718F;
  const float t = (static_cast<float>(whole) - bounded) * ln_2;
  const float series =
      1 + t * (1 + t * (0.5F + t * (0.16666667F + t * (0.0419F + t * 0.0083333F))));
  return if_below(x, negligible, series * std::bit_cast<float>((127 - whole) << 23), 0);
}

inline float survey_of(float strength) {
  return 1 - fade(strength);
}

// Splits 1 - eta into a power of two and a mantissa m near 1, whose logarithm is a short odd series
// in (m - 1) / (m + 1).
inline float strength_of(float eta) {
  constexpr std::int32_t root_half = 0x3f3504f3;  // The bits of the square root of 1/2.
  const float rest = 1 - eta;
  const std::int32_t exponent = (std::bit_cast<std::int32_t>(rest) - root_half) >> 23;
  const auto mantissa =
      std::bit_cast<float>(std::bit_cast<std::int32_t>(rest) - exponent * (1 << 23));
  const float z = (mantissa - 1) / (mantissa + 1);
  const float logarithm =
      static_cast<float>(exponent) + z * (2.88539008F + z * z * (0.96179669F + z * z * 0.5895F));
  const float rounded =
      static_cast<float>(static_cast<std::int32_t>(0.5F - logarithm * 0x1p20F)) * 0x1p-20F;
  return if_below(eta, 1, rounded, certain);
}

// The chance that a literal is forced false, Pu / (Pu + Ps + P0), given its own field and its
// negation's: S = 2^-own and U = 2^-opposite. `rho` is 1 for surveys and 0 for belief propagation,
// which has no "unconstrained" state. All terms are divided by the larger of S and U first.
inline float chance_false(double own, double opposite, float rho) {
  const auto lead = static_cast<float>(own - opposite);
  const float larger =
      fade(if_below(lead, 0, static_cast<float>(own), static_cast<float>(opposite)));
  const float ratio = fade(std::abs(lead));
  const float s = if_below(lead, 0, 1, ratio);
  const float u = if_below(lead, 0, ratio, 1);
  const float rho_u = rho * u * larger;
  return (1 - rho_u) * s / (s + u - rho_u * s);
}

}  // namespace satfolio::survey
