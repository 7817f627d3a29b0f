// Fractions in q and t over cyclotomic denominators, and polynomials in further variables over
// them.
#pragma once

#include "cyclotomic.hpp"

namespace kernel {

struct Fraction {
  Polynomial top;
  Factors bottom;

  // Bring to lowest terms, and into the least memory.
  void reduce() {
    top.trim();
    Factors left;
    for (int number : bottom) {
      bool has_failed = !left.empty() && left.back() == number;
      if (!top.is_zero() && (has_failed || !divide(top, all_factors[number])))
        left.push_back(number);
    }
    bottom = std::move(left);
    top.merge_planes();
    top.require_few_zeros();
    if (top.digits.capacity() > top.digits.size() + BLOCK) top.digits.shrink_to_fit();
  }
};

// Multiply a numerator by the factors that its denominator lacks, unless they would leave it sparse.
// The binomials of a trace are short, so that each adds a few rows and columns.
inline void widen(Polynomial& top, const Factors& lacking) {
  auto [height, width] = size_with(top, lacking);
  Size room = 32 * lacking.size();
  require_dense(height * width, (top.height + room) * (top.width + room));
  multiply_by(top, lacking);
}

// Add y to x, over the least common denominator.
inline void add(Fraction& x, Fraction y) {
  if (y.top.is_zero()) return;
  if (x.top.is_zero()) {
    x = std::move(y);
    return;
  }
  if (x.bottom != y.bottom) {
    Factors lacking = without(y.bottom, x.bottom);
    widen(y.top, without(x.bottom, y.bottom));
    widen(x.top, lacking);
    x.bottom = product(x.bottom, lacking);
  }
  add(x.top, std::move(y.top));
}

// The exponents of the variables other than q and t. They may be negative.
constexpr int OTHER_VARIABLES = 6;
using Grade = std::array<int, OTHER_VARIABLES>;

// x + times * y.
inline Grade shifted(Grade x, const Grade& y, int times = 1) {
  for (int i = 0; i < OTHER_VARIABLES; i++) {
    std::int64_t exponent = x[i] + std::int64_t(times) * y[i];
    if (std::abs(exponent) > 1 << 20) throw Unsuitable("an exponent is too large");
    x[i] = exponent;
  }
  return x;
}

struct Part {
  Grade grade;
  Fraction fraction;
};

// A scalar of the kernel: nonzero fractions in lowest terms, sorted by grade. The coefficients of
// P are homogeneous, so with one u and one v most scalars have a single part.
using Graded = std::vector<Part>;

inline void append_reduced(Graded& x, const Grade& grade, Fraction fraction) {
  fraction.reduce();
  if (!fraction.top.is_zero()) x.push_back({grade, std::move(fraction)});
}

// A product that waits to be added up.
struct Summand {
  Grade grade;
  const Fraction *x, *y;
  std::vector<int> powers;  // in its denominator, of each factor by number
};

// The sum of some products. Those that lack the same factor are added first, so that their sum
// is multiplied by it only once.
inline Fraction sum(Summand* first, Summand* last) {
  // Find the factor whose highest power the fewest terms have.
  std::size_t count = first->powers.size(), rarest = 0;
  std::vector<int> highest(count), having(count);
  for (Summand* term = first; term < last; term++)
    for (std::size_t i = 0; i < count; i++) highest[i] = std::max(highest[i], term->powers[i]);
  for (Summand* term = first; term < last; term++)
    for (std::size_t i = 0; i < count; i++) having[i] += term->powers[i] == highest[i];
  if (count > 0) rarest = std::min_element(having.begin(), having.end()) - having.begin();

  if (count == 0 || having[rarest] == last - first) {
    Fraction total{{}, product(first->x->bottom, first->y->bottom)};
    for (Summand* term = first; term < last; term++)
      add(total.top, multiply(term->x->top, term->y->top));
    return total;
  }
  auto lacks = [&](const Summand& term) { return term.powers[rarest] < highest[rarest]; };
  Summand* middle = std::partition(first, last, lacks);
  Fraction total = sum(first, middle);
  add(total, sum(middle, last));
  return total;
}

// The sum of the products of pairs.
inline Graded dot(const std::vector<std::pair<const Graded*, const Graded*>>& pairs) {
  std::vector<Summand> terms;
  terms.reserve(pairs.size());
  int factors = 0;
  for (auto [x, y] : pairs)
    for (const Part& a : *x)
      for (const Part& b : *y) {
        terms.push_back({shifted(a.grade, b.grade), &a.fraction, &b.fraction, {}});
        for (const Factors* bottom : {&a.fraction.bottom, &b.fraction.bottom})
          if (!bottom->empty()) factors = std::max(factors, bottom->back() + 1);
      }
  for (Summand& term : terms) {
    term.powers.resize(factors);
    for (int number : term.x->bottom) term.powers[number]++;
    for (int number : term.y->bottom) term.powers[number]++;
  }
  std::stable_sort(terms.begin(), terms.end(), [](auto& a, auto& b) { return a.grade < b.grade; });
  Graded result;
  for (Summand *first = terms.data(), *end = first + terms.size(), *last; first < end;
       first = last) {
    Grade grade = first->grade;
    last = std::find_if(first, end, [&](auto& term) { return term.grade != grade; });
    append_reduced(result, grade, sum(first, last));
  }
  return result;
}

// x with 1/q and 1/t in the places of q and t. Up to a sign, each factor is a palindrome.
inline Graded inverted(Graded x) {
  for (Part& part : x) {
    Polynomial& p = part.fraction.top;
    for (Size plane = 0; plane < p.planes; plane++)
      std::reverse(p.row(plane, 0), p.row(plane, 0) + p.area());
    auto [height, width] = size_with(p, part.fraction.bottom);
    p.q_low = (height - p.height) - (p.q_low + p.height - 1);
    p.t_low = (width - p.width) - (p.t_low + p.width - 1);
    auto changes_sign = [](int number) { return all_factors[number].d == 1; };
    if (std::count_if(part.fraction.bottom.begin(), part.fraction.bottom.end(), changes_sign) % 2)
      for (double& digit : p.digits) digit = -digit;
  }
  return x;
}

// The least common denominator of the parts.
inline Factors denominator(const Graded& x) {
  Factors whole;
  for (const Part& part : x) whole = product(whole, without(part.fraction.bottom, whole));
  return whole;
}

// A part's numerator over a multiple of its denominator.
inline Polynomial over(const Part& part, const Factors& whole) {
  Polynomial top = part.fraction.top;
  multiply_by(top, without(whole, part.fraction.bottom));
  return top;
}

// The same as a polynomial times factors. Every known factor is taken out of the polynomial,
// because Sage multiplies far faster than it reads.
inline std::pair<Polynomial, Factors> numerator(const Part& part, const Factors& whole) {
  Polynomial top = part.fraction.top;
  Factors factors = without(whole, part.fraction.bottom);
  for (std::size_t number = 0; number < all_factors.size() && top.area() > 16; number++)
    while (divide(top, all_factors[number])) factors.push_back(number);
  top.merge_planes();
  return {std::move(top), std::move(factors)};
}

}  // namespace kernel
