// The image of one word under a column, with symbols for q and t.
#pragma once

#include <limits>
#include <numeric>

#include "column.hpp"
#include "fraction.hpp"

namespace kernel {

// A small integer, which may be 0, times powers of q, of t and of the other variables.
struct Monomial {
  int number, q, t;
  Grade grade;
};

// What the family's q is: the variable q, or 0. Any other value k stands for t^k.
constexpr int Q_IS_FREE = -2, Q_IS_ZERO = -1;

struct ColumnParameters {
  Monomial u, v;
  bool is_u_small;  // whether u is its monomial times the small variable
  int q_line;
};

// Multiply by a power of a monomial, but for its other variables.
inline void multiply_by(Polynomial& p, const Monomial& x, int power) {
  for (int i = 0; i < power && x.number != 1; i++) {
    p.make_room(std::abs(x.number));
    for (double& digit : p.digits) digit *= x.number;
    p.bound *= std::abs(x.number);
  }
  p.q_low += Size(power) * x.q;
  p.t_low += Size(power) * x.t;
}

// Keys are a power of the small variable followed by the exponents of a word.
using Row = std::vector<std::pair<Parts, Graded>>;

// The polynomial in t of some terms that have the same monomial in K.
inline Polynomial polynomial_in_t(const Term* first, const Term* last) {
  auto degree = [](const Term& term) { return Size(term.key & ((1 << Integers::T_BITS) - 1)); };
  auto [low, high] =
      std::minmax_element(first, last, [](auto& a, auto& b) { return a.key < b.key; });
  Polynomial p(0, degree(*low), 1, degree(*high) - degree(*low) + 1, 1);
  for (; first < last; first++) p.digits[degree(*first) - p.t_low] = first->value;
  p.measure();
  if (p.bound > LIMIT) throw Unsuitable("a weight is too long");
  return p;
}

// A nonzero bundle in t alone, as a scalar.
inline Graded scalar_in_t(const Bundle& terms) {
  return {{{}, {polynomial_in_t(terms.data(), terms.data() + terms.size()), {}}}};
}

// The sweep runs at u = v = 1 and counts the factors u. The degree then gives the power of v.
class Rows {
 public:
  Rows(Straightening<Integers>& straightening, Parts shape, ColumnParameters parameters)
      : column(Integers(), straightening, std::move(shape),
               Powers(parameters.u.number != 0, {1, 1}), Powers(parameters.v.number != 0, {0, 1})),
        parameters(parameters) {
    for (int colour = 0; colour <= column.rank; colour++) {
      least.push_back(column.least(colour));
      counts.push_back(column.count(colour));
    }
  }

  Row row(const Parts& exponents, int precision) {
    Word entering = column.entering(exponents);
    std::vector<State> states = {{Word(), 0, {{0, 1}}}};
    for (Pair pair : entering) {
      auto whole = [&](Bundle bundle) {
        std::vector<std::pair<int, Bundle>> parts;
        parts.emplace_back(exponent_of(pair), std::move(bundle));
        return parts;
      };
      int powers = parameters.is_u_small ? precision : std::numeric_limits<int>::max();
      states = column.site(std::move(states), powers, whole);
    }

    Factors before = factorials(entering);
    int degree = std::accumulate(exponents.begin(), exponents.end(), column.n - counts[0]);
    std::map<Parts, Graded> images;
    for (State& state : states) {
      std::sort(state.bundle.begin(), state.bundle.end(),
                [](auto& a, auto& b) { return a.key < b.key; });
      Fraction c =
          trace(state.bundle.data(), state.bundle.data() + state.bundle.size(), column.rank);
      Factors after = factorials(state.word);
      multiply_by(c.top, without(after, before));
      c.bottom = product(c.bottom, without(before, after));
      Parts key = column.exponents(state.word);
      int lowered = degree + state.power - std::accumulate(key.begin(), key.end(), 0);
      multiply_by(c.top, parameters.u, state.power);
      multiply_by(c.top, parameters.v, lowered);
      Grade grade =
          shifted(shifted({}, parameters.u.grade, state.power), parameters.v.grade, lowered);
      key.insert(key.begin(), parameters.is_u_small ? state.power : 0);
      append_reduced(images[key], grade, std::move(c));
    }
    Row result;
    const Graded one = {{{}, {Polynomial::one(), {}}}};
    for (auto& [key, parts] : images) {
      if (parts.size() > 1)
        parts = dot({{&parts, &one}});  // sorts the grades, and joins equal ones
      if (!parts.empty()) result.emplace_back(key, std::move(parts));
    }
    return result;
  }

 private:
  Column<Integers> column;
  ColumnParameters parameters;
  Parts least, counts;
  std::map<std::pair<int, int>, Factors> binomials;

  // The factors of 1 - q^a t^b at the family's q, where that is not 0.
  const Factors& factors_of(int a, int b) {
    if (auto found = binomials.find({a, b}); found != binomials.end()) return found->second;
    int k = parameters.q_line;
    if (a == 0 || k == Q_IS_FREE) return binomials[{a, b}] = binomial(a, b);
    return binomials[{a, b}] = k == Q_IS_ZERO ? Factors() : binomial(0, k * a + b);
  }

  Factors factorials(const Word& word) {
    Factors result;
    for (int k : brackets(word))
      result = product(result, without(factors_of(0, k), factors_of(0, 1)));
    return result;
  }

  // The twisted trace of terms that are sorted by key, over the colours up to this one, times
  // their share of Omega.
  Fraction trace(const Term* first, const Term* last, int colour) {
    if (colour < 2) return {polynomial_in_t(first, last), {}};
    Fraction with_poles, plain;
    while (first < last) {
      int e = column.exponent_of_K(first->key, colour);
      auto differs = [&](const Term& term) { return column.exponent_of_K(term.key, colour) != e; };
      const Term* next = std::find_if(first, last, differs);
      Fraction part = trace(first, next, colour - 1);
      part.top.t_low -= counts[colour] * e;
      if (e != least[colour]) part.bottom = product(part.bottom, factors_of(colour - 1, e));
      add(e == least[colour] ? plain : with_poles, std::move(part));
      first = next;
    }
    if (parameters.q_line == 0 && least[colour] == 0) return plain;  // Omega has 1 - q^a = 0
    multiply_by(with_poles.top, factors_of(colour - 1, least[colour]));
    add(with_poles, std::move(plain));
    return with_poles;
  }
};

}  // namespace kernel
