// The factors of our denominators, which are cyclotomic polynomials in a monomial q^a t^b.
#pragma once

#include <array>
#include <deque>
#include <iterator>
#include <map>
#include <numeric>

#include "polynomial.hpp"

namespace kernel {

// Phi_d(z) at z = q^a t^b, with a and b coprime. Its constant term is 1, so Phi_1 is 1 - z.
struct Factor {
  int a, b, d;
  std::vector<double> coefficients;
  double total;          // the sum of their absolute values
  double inverse_bound;  // on the coefficients of the series 1 / Phi_d
  Size degree() const { return coefficients.size() - 1; }
};

// A product of factors, as a sorted list of their numbers.
using Factors = std::vector<int>;

// Every factor so far. A deque keeps references valid as it grows.
inline std::deque<Factor> all_factors;

// Divide a series in z by a polynomial whose constant term is 1.
template <class Number>
void divide_series(std::vector<Number>& series, const std::vector<double>& divisor) {
  for (std::size_t i = 0; i < series.size(); i++)
    for (std::size_t k = 1; k < divisor.size() && k <= i; k++)
      series[i] -= Number(std::int64_t(divisor[k])) * series[i - k];
}

// The number of a factor.
inline int factor(int a, int b, int d) {
  static std::map<std::array<int, 3>, int> numbers;
  if (auto known = numbers.find({a, b, d}); known != numbers.end()) return known->second;
  // Up to this order, all the numbers below are tiny.
  if (std::max({a, b, d}) > 500) throw Unsuitable("a factor of a denominator is too long");
  std::vector<double> phi(d + 1), inverse(d);
  phi[0] = inverse[0] = 1;
  phi[d] = -1;
  for (int e = 1; e < d; e++)
    if (d % e == 0) divide_series(phi, all_factors[factor(a, b, e)].coefficients);
  while (phi.back() == 0) phi.pop_back();
  divide_series(inverse, phi);  // it has period d
  double total = 0;
  for (double c : phi) total += std::fabs(c);
  all_factors.push_back({a, b, d, phi, total, largest(inverse.data(), Size(d))});
  return numbers[{a, b, d}] = all_factors.size() - 1;
}

// The factors of 1 - q^a t^b.
inline Factors binomial(int a, int b) {
  Factors factors;
  int common = std::gcd(a, b);
  for (int d = 1; d <= common; d++)
    if (common % d == 0) factors.push_back(factor(a / common, b / common, d));
  std::sort(factors.begin(), factors.end());
  return factors;
}

inline Factors product(const Factors& x, const Factors& y) {
  Factors result(x.size() + y.size());
  std::merge(x.begin(), x.end(), y.begin(), y.end(), result.begin());
  return result;
}

// The factors of x that y lacks.
inline Factors without(const Factors& x, const Factors& y) {
  Factors result;
  result.reserve(x.size());
  std::set_difference(x.begin(), x.end(), y.begin(), y.end(), std::back_inserter(result));
  return result;
}

// The height and the width of a polynomial times some factors.
inline std::pair<Size, Size> size_with(const Polynomial& p, const Factors& factors) {
  Size height = p.height, width = p.width;
  for (int number : factors) {
    const Factor& f = all_factors[number];
    height += f.a * f.degree();
    width += f.b * f.degree();
  }
  return {height, width};
}

// Multiply by some factors. Once the rectangle is large enough, each is a few shifted sums.
inline void multiply_by(Polynomial& p, const Factors& factors) {
  if (factors.empty() || p.is_zero()) return;
  auto [height, width] = size_with(p, factors);
  Size used = (p.height - 1) * width + p.width;
  p = p.moved(p.q_low, p.t_low, height, width);
  std::vector<double> before;
  for (int number : factors) {
    const Factor& f = all_factors[number];
    Size shift = f.a * width + f.b;
    p.make_room(f.total);
    for (Size plane = 0; plane < p.planes; plane++) {
      double* x = p.row(plane, 0);
      if (f.degree() == 1 && shift >= 4) {
        times_binomial(x, used, shift, f.coefficients[1]);
        continue;
      }
      before.assign(x, x + used);
      for (Size k = 1; k <= f.degree(); k++)
        if (double c = f.coefficients[k]) add_scaled(x + k * shift, before.data(), c, used);
    }
    p.bound *= f.total;
    used += f.degree() * shift;
  }
  poll(p.digits.size() * factors.size() / 4);
}

// Whether the factor divides, modulo 2^64, the entries on its line through row i and column j.
inline bool divides_line(const Polynomial& p, const Factor& f, Size i, Size j) {
  while (i >= f.a && j >= f.b) i -= f.a, j -= f.b;
  static std::vector<std::uint64_t> folded;  // the line modulo z^d - 1
  folded.assign(f.d, 0);
  for (int k = 0; i < p.height && j < p.width; i += f.a, j += f.b) {
    folded[k] += p.low_word(i, j);
    if (++k == f.d) k = 0;
  }
  divide_series(folded, f.coefficients);
  return std::all_of(folded.end() - f.degree(), folded.end(), [](auto c) { return c == 0; });
}

// Divide a trimmed polynomial by a factor, if that leaves no remainder.
inline bool divide(Polynomial& p, const Factor& f) {
  Size height = p.height - f.a * f.degree(), width = p.width - f.b * f.degree();
  if (height < 1 || width < 1) return false;
  // Two lines refute nearly every factor that does not divide.
  if (!divides_line(p, f, p.height / 2, p.width / 2)) return false;
  Size corner = 0;
  while (corner + 1 < p.width && p.row(0, 0)[corner] == 0) corner++;
  if (!divides_line(p, f, 0, corner)) return false;

  // Divide as power series. The division is exact if the result ends where the quotient must.
  Polynomial series = p;
  double growth = f.inverse_bound * std::max(p.height, p.width);
  series.make_room(growth * f.total);
  for (Size plane = 0; plane < series.planes; plane++)
    for (Size i = 0; i < series.height; i++) {
      double* row = series.row(plane, i);
      for (Size k = 1; k <= f.degree() && f.a > 0 && k * f.a <= i; k++)
        if (double c = f.coefficients[k])
          add_scaled(row + k * f.b, series.row(plane, i - k * f.a), -c, series.width - k * f.b);
      for (Size j = 1; j < series.width && f.a == 0; j++)
        for (Size k = 1; k <= std::min(j, f.degree()); k++)
          row[j] -= f.coefficients[k] * row[j - k];
    }
  series.measure();
  series.trim();
  poll(p.digits.size());
  if (series.height > height || series.width > width) return false;
  p = std::move(series);
  return true;
}

}  // namespace kernel
