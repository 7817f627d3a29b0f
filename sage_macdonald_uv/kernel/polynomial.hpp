// Dense Laurent polynomials in q and t, with integers of any length.
//
// The coefficients form a rectangle, with a row for each power of q. Long integers take several
// planes of such rectangles, and plane k counts RADIX^k times. A digit may be far larger than
// RADIX, so most polynomials need one plane. Each polynomial knows a bound on its digits. Before
// an operation could take a digit past LIMIT, the digits are carried into higher planes.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <utility>

#include "control.hpp"
#include "loops.hpp"

namespace kernel {

constexpr int RADIX_BITS = 20;
constexpr double RADIX = 1 << RADIX_BITS;
// Half of what a double holds exactly. The rest is room for a carry, and for rounding in bounds.
constexpr double LIMIT = 0x1p52;
// The most by which one operation may multiply digits that have been carried in full.
constexpr double MOST_GROWTH = LIMIT / RADIX;

// Refuse a rectangle of this area, if it is large and far more than the `needed` entries. The
// Python engine stores only the terms.
inline void require_dense(Size area, Size needed) {
  if (area > needed + (1 << 14)) throw Unsuitable("the polynomial is too sparse");
}

struct Polynomial {
  Size q_low = 0, t_low = 0;  // the exponents of the first entry
  Size height = 0, width = 0, planes = 0;
  double bound = 0;
  std::vector<double> digits;

  Polynomial() = default;

  // Zeros, in a rectangle of this size.
  Polynomial(Size q_low, Size t_low, Size height, Size width, Size planes, Size spare = 0)
      : q_low(q_low), t_low(t_low), height(height), width(width), planes(planes) {
    if (std::max({std::abs(q_low), std::abs(t_low), height, width}) > 1 << 20)
      throw Unsuitable("an exponent is too large");
    digits.resize(planes * area() + spare);
  }

  static Polynomial one() {
    Polynomial p(0, 0, 1, 1, 1);
    p.digits[0] = p.bound = 1;
    return p;
  }

  bool is_zero() const { return planes == 0; }  // once it has been trimmed
  Size area() const { return height * width; }
  double* row(Size plane, Size i) { return digits.data() + (plane * height + i) * width; }
  const double* row(Size plane, Size i) const {
    return digits.data() + (plane * height + i) * width;
  }
  void measure() { bound = largest(digits.data(), planes * area()); }

  // Carry until no digit is above `limit`, which is at least RADIX.
  void carry_to(double limit) {
    for (Size plane = 0; plane < planes; plane++) {
      if (plane + 1 == planes) {
        if (largest(row(plane, 0), area()) <= limit) break;
        digits.resize((planes + 1) * area());
        planes++;
      }
      carry(row(plane, 0), row(plane + 1, 0), RADIX, area());
    }
    while (planes > 1 && largest(row(planes - 1, 0), area()) == 0) digits.resize(--planes * area());
    measure();
  }

  // Make it safe for the digits to grow by this factor.
  void make_room(double growth) {
    if (bound * growth <= LIMIT) return;
    if (growth > MOST_GROWTH) throw Unsuitable("one step would lengthen the integers too much");
    measure();
    if (bound * growth > LIMIT) carry_to(LIMIT / growth);
  }

  // Join the highest planes, as long as their digits fit into one.
  void merge_planes() {
    while (planes > 1) {
      double* low = row(planes - 2, 0);
      if (largest(low + area(), area()) * RADIX + largest(low, area()) > LIMIT) break;
      add_scaled(low, low + area(), RADIX, area());
      digits.resize(--planes * area());
    }
    measure();
  }

  // The entries that lie in another rectangle, with zeros around them.
  Polynomial moved(Size new_q_low, Size new_t_low, Size new_height, Size new_width) const {
    Polynomial result(new_q_low, new_t_low, new_height, new_width, planes);
    Size q_from = std::max(q_low, new_q_low), t_from = std::max(t_low, new_t_low);
    Size q_to = std::min(q_low + height, new_q_low + new_height);
    Size count = std::min(t_low + width, new_t_low + new_width) - t_from;
    for (Size plane = 0; plane < planes; plane++)
      for (Size a = q_from; a < q_to; a++)
        std::copy_n(row(plane, a - q_low) + (t_from - t_low), count,
                    result.row(plane, a - new_q_low) + (t_from - new_t_low));
    result.bound = bound;
    return result;
  }

  // Shrink to the least rectangle. Once carried, a coefficient is 0 only if all its digits are.
  void trim() {
    if (planes > 1) carry_to(LIMIT);
    Size top = height, bottom = 0, left = width, right = 0;
    for (Size plane = 0; plane < planes; plane++)
      for (Size i = 0; i < height; i++) {
        const double* entries = row(plane, i);
        if (largest(entries, width) == 0) continue;
        top = std::min(top, i);
        bottom = std::max(bottom, i + 1);
        for (Size j = 0; j < left; j++)
          if (entries[j] != 0) left = j;
        for (Size j = width; j > right; j--)
          if (entries[j - 1] != 0) right = j;
      }
    if (bottom == 0)
      *this = Polynomial();
    else if (bottom - top < height || right - left < width)
      *this = moved(q_low + top, t_low + left, bottom - top, right - left);
  }

  // Refuse a polynomial in which nearly every digit is 0.
  void require_few_zeros() const {
    if (area() > 1 << 14)
      require_dense(area(), 64 * (digits.size() - std::count(digits.begin(), digits.end(), 0.0)));
  }

  // A coefficient modulo 2^64.
  std::uint64_t low_word(Size i, Size j) const {
    std::uint64_t word = 0;
    for (Size plane = planes; plane-- > 0;)
      word = (word << RADIX_BITS) + std::uint64_t(std::int64_t(row(plane, i)[j]));
    return word;
  }
};

// Add y to x. The sum is not trimmed.
inline void add(Polynomial& x, Polynomial y) {
  if (y.planes * y.area() > x.planes * x.area()) std::swap(x, y);
  if (y.is_zero()) return;
  if (x.bound + y.bound > LIMIT) {
    x.make_room(2);
    y.make_room(2);
  }
  Size q_low = std::min(x.q_low, y.q_low), t_low = std::min(x.t_low, y.t_low);
  Size height = std::max(x.q_low + x.height, y.q_low + y.height) - q_low;
  Size width = std::max(x.t_low + x.width, y.t_low + y.width) - t_low;
  require_dense(height * width, 64 * (x.area() + y.area()));
  if (height > x.height || width > x.width) x = x.moved(q_low, t_low, height, width);
  if (y.planes > x.planes) {
    x.digits.resize(y.planes * x.area());
    x.planes = y.planes;
  }
  for (Size plane = 0; plane < y.planes; plane++)
    for (Size i = 0; i < y.height; i++)
      add_scaled(x.row(plane, i + y.q_low - q_low) + (y.t_low - t_low), y.row(plane, i), 1.0,
                 y.width);
  x.bound += y.bound;
}

// The nonzero digits of each plane, at their places in a rectangle of this width.
inline std::vector<std::vector<Tap>> taps_of(const Polynomial& p, Size width, double& total) {
  std::vector<std::vector<Tap>> taps(p.planes);
  total = 0;
  for (Size plane = 0; plane < p.planes; plane++) {
    taps[plane].reserve(p.area());
    for (Size i = 0; i < p.height; i++)
      for (Size j = 0; j < p.width; j++)
        if (double digit = p.row(plane, i)[j]) {
          taps[plane].push_back({i * width + j, digit});
          total += std::fabs(digit);
        }
  }
  return taps;
}

// The product. With its rows as wide as those of the answer, it is one convolution for each pair
// of planes. A digit of the answer is at most the bound of one factor times the total of the other.
inline Polynomial multiply(const Polynomial& x, const Polynomial& y) {
  if (x.is_zero() || y.is_zero()) return {};
  const Polynomial& large = x.area() >= y.area() ? x : y;
  const Polynomial& small = x.area() >= y.area() ? y : x;
  Size width = x.width + y.width - 1;
  require_dense((x.height + y.height - 1) * width, 16 * (x.area() + y.area()));
  double total;
  auto taps = taps_of(small, width, total);
  if (total > MOST_GROWTH && total * large.bound > LIMIT) {
    Polynomial carried = small;
    carried.carry_to(std::max(RADIX, MOST_GROWTH / (4 * small.area())));
    taps = taps_of(carried, width, total);
    if (total > MOST_GROWTH && small.area() > 1) {  // too many terms for one pass
      bool is_tall = small.height > small.width;
      Size rows = is_tall ? small.height / 2 : 0, columns = is_tall ? 0 : small.width / 2;
      Polynomial half = small.moved(small.q_low, small.t_low, rows ? rows : small.height,
                                    columns ? columns : small.width);
      Polynomial rest = small.moved(small.q_low + rows, small.t_low + columns, small.height - rows,
                                    small.width - columns);
      Polynomial sum = multiply(large, half);
      add(sum, multiply(large, rest));
      return sum;
    }
  }
  Polynomial carried;
  if (total * large.bound > LIMIT) (carried = large).make_room(total);
  const Polynomial& source = carried.is_zero() ? large : carried;

  Polynomial product(x.q_low + y.q_low, x.t_low + y.t_low, x.height + y.height - 1, width,
                     source.planes + Size(taps.size()) - 1, BLOCK);
  Size length = (source.height - 1) * width + source.width;
  std::vector<double> padded(length + 2 * BLOCK);
  for (Size plane = 0; plane < source.planes; plane++) {
    for (Size i = 0; i < source.height; i++)
      std::copy_n(source.row(plane, i), source.width, &padded[BLOCK + i * width]);
    for (Size k = 0; k < Size(taps.size()); k++) {
      if (taps[k].empty()) continue;
      convolve(product.row(plane + k, 0), &padded[BLOCK], length, taps[k].data(),
               Size(taps[k].size()));
      poll(length * taps[k].size() / 16 + 100);
    }
  }
  product.digits.resize(product.planes * product.area());
  product.bound = source.bound * total;
  return product;
}

}  // namespace kernel
