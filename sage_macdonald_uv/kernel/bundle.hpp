// Bundles: sparse polynomials whose exponents are packed into one word, as in
// arithmetic/bundles.py.
//
// A sweep runs over one of two rings. `Integers` keeps t as a symbol, in the low bits of each key.
// In `Residues`, t is a number.
#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <utility>
#include <vector>

#include "control.hpp"

namespace kernel {

using Key = std::uint64_t;
using Parts = std::vector<int>;  // a partition, or the exponents of a word

struct Term {
  Key key;
  std::int64_t value;
};
using Bundle = std::vector<Term>;

inline int bit_length(std::uint64_t x) { return x == 0 ? 0 : 64 - __builtin_clzll(x); }

struct Integers {
  static constexpr int T_BITS = 12;
  // The highest bit of the power of t stays clear, so that adding two keys never spills over.
  void check(Key key) const {
    if (key >> (T_BITS - 1) & 1) throw Unsuitable("a power of t is too large");
  }
  Term t_power(int k) const { return {Key(k), 1}; }

  struct Multiplier {
    std::int64_t value;
    std::int64_t operator()(std::int64_t x) const {
      if (__builtin_mul_overflow(x, value, &x)) throw Unsuitable("a weight is too long");
      return x;
    }
  };
  Multiplier by(std::int64_t value) const { return {value}; }
  std::int64_t times(std::int64_t x, std::int64_t y) const { return by(y)(x); }
  std::int64_t negative(std::int64_t x) const { return times(x, -1); }
  std::int64_t plus(std::int64_t x, std::int64_t y) const {
    if (__builtin_add_overflow(x, y, &x)) throw Unsuitable("a weight is too long");
    return x;
  }
};

// The integers modulo a prime below 2^63.
struct Residues {
  static constexpr int T_BITS = 0;
  std::uint64_t prime;
  std::int64_t t;
  void check(Key) const {}
  Term t_power(int k) const { return {0, power(t, k)}; }

  // Shoup's method: once value / prime is known to 64 bits, a product needs no division.
  struct Multiplier {
    std::uint64_t value, ratio, prime;
    std::int64_t operator()(std::uint64_t x) const {
      std::uint64_t rest = x * value - std::uint64_t((unsigned __int128)x * ratio >> 64) * prime;
      return std::min(rest, rest - prime);
    }
  };
  Multiplier by(std::uint64_t value) const {
    return {value, std::uint64_t(((unsigned __int128)value << 64) / prime), prime};
  }
  std::int64_t times(std::uint64_t x, std::uint64_t y) const {
    return (unsigned __int128)x * y % prime;
  }
  std::int64_t negative(std::int64_t x) const { return x == 0 ? 0 : prime - x; }
  std::int64_t plus(std::uint64_t x, std::uint64_t y) const {
    return std::min(x + y, x + y - prime);
  }
  std::int64_t power(std::int64_t x, std::uint64_t k) const {
    std::int64_t result = 1;
    for (; k > 0; k >>= 1, x = times(x, x))
      if (k & 1) result = times(result, x);
    return result;
  }
  std::int64_t inverse(std::int64_t x) const { return power(x, prime - 2); }
};

// Adds up products of bundles, in a hash table.
template <class Ring>
class Accumulator {
 public:
  explicit Accumulator(const Ring& ring) : ring(ring) {}

  void add(const Term* first, const Term* last, const Term& y) {
    std::size_t most = count + (last - first);
    if (2 * most > size) grow(most);
    auto times_y = ring.by(y.value);
    // Local copies, since the compiler cannot know that writing a term leaves them alone.
    const Ring local = ring;
    const std::size_t mask = size - 1;
    const int shift = 64 - bits;
    std::uint32_t* const table = slots.data();
    Term* const sums = terms.data();
    std::size_t used = count;
    for (const Term* x = first; x < last; x++) {
      Key key = x->key + y.key;
      std::size_t slot = key * MIXER >> shift;
      while (table[slot] != 0 && sums[table[slot]].key != key) slot = (slot + 1) & mask;
      if (table[slot] != 0) {
        sums[table[slot]].value = local.plus(sums[table[slot]].value, times_y(x->value));
      } else {
        table[slot] = ++used;
        sums[used] = {key, times_y(x->value)};
      }
    }
    count = used;
  }

  void add(const Bundle& x, const Bundle& y) {
    for (const Term& term : y) add(x.data(), x.data() + x.size(), term);
  }

  // The nonzero terms of the sum, which starts again from 0.
  Bundle take() {
    Bundle result;
    result.reserve(count);
    Key every = 0;
    for (std::size_t i = 1; i <= count; i++) {
      every |= terms[i].key;
      if (terms[i].value != 0) result.push_back(terms[i]);
    }
    std::fill_n(slots.begin(), size, 0);
    count = size = 0;
    ring.check(every);
    return result;
  }

  Bundle product(const Bundle& x, const Bundle& y) {
    add(x, y);
    return take();
  }

 private:
  static constexpr Key MIXER = 0x9E3779B97F4A7C15;
  Ring ring;
  std::vector<std::uint32_t> slots;  // places in `terms`, counted from 1
  Bundle terms;
  std::size_t count = 0, size = 0;
  int bits = 0;

  void grow(std::size_t most) {
    if (most >> 29) throw std::bad_alloc();
    int new_bits = bit_length(most) + 2;
    std::size_t new_size = std::size_t(1) << new_bits;
    if (slots.size() < new_size) slots.resize(new_size);
    if (terms.size() <= new_size / 2) terms.resize(new_size / 2 + 1);
    std::fill_n(slots.begin(), size, 0);
    bits = new_bits;
    size = new_size;
    for (std::size_t i = 1; i <= count; i++) {
      std::size_t slot = terms[i].key * MIXER >> (64 - bits);
      while (slots[slot] != 0) slot = (slot + 1) & (size - 1);
      slots[slot] = i;
    }
  }
};

}  // namespace kernel
