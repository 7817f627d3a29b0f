// The inner loops over arrays of doubles. Each is compiled twice, and the processor's abilities
// choose between the two at run time.
//
// The doubles hold integers. Callers prove that every result stays below 2^53, so each operation
// is exact, and it makes no difference whether a product and a sum are fused.
#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstddef>
#include <vector>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || FLT_EVAL_METHOD != 0
#error "the kernel needs doubles that round as IEEE 754 says"
#endif

namespace kernel {

using Size = std::ptrdiff_t;

// One term of the shorter factor of a product.
struct Tap {
  Size offset;
  double weight;
};

// A product is formed in blocks of this many entries, which stay in registers.
constexpr Size BLOCK = 32;

namespace loops {

#define KERNEL_LOOP inline __attribute__((always_inline))
// Four doubles at any address of a double. In an alias made by `using`, clang ignores `aligned`.
typedef double Lanes __attribute__((vector_size(32), aligned(8), may_alias));
static_assert(alignof(Lanes) == alignof(double), "the compiler must not assume aligned lanes");

KERNEL_LOOP void add_scaled(double* __restrict out, const double* __restrict x, double c, Size n) {
  for (Size i = 0; i < n; i++) out[i] += c * x[i];
}

// Multiply by 1 + c z^shift in place. Going downwards, each entry is read before it is changed.
KERNEL_LOOP void times_binomial(double* x, Size n, Size shift, double c) {
  Size i = n;
  for (; i >= 4 && shift >= 4; i -= 4) *(Lanes*)(x + i - 4 + shift) += c * *(Lanes*)(x + i - 4);
  while (i-- > 0) x[i + shift] += c * x[i];
}

KERNEL_LOOP double largest(const double* x, Size n) {
  Lanes high = {}, low = {};
  Size i = 0;
  for (; i + 4 <= n; i += 4) {
    Lanes y = *(const Lanes*)(x + i);
    high = y > high ? y : high;
    low = y < low ? y : low;
  }
  double most = 0;
  for (int lane = 0; lane < 4; lane++) most = std::max({most, high[lane], -low[lane]});
  for (; i < n; i++) most = std::max(most, std::fabs(x[i]));
  return most;
}

// Move the nearest multiple of `radix` out of each low digit, and into the high one.
KERNEL_LOOP void carry(double* __restrict low, double* __restrict high, double radix, Size n) {
  const double rounder = 0x1.8p52, inverse = 1 / radix;
  for (Size i = 0; i < n; i++) {
    double quotient = (low[i] * inverse + rounder) - rounder;
    low[i] -= quotient * radix;
    high[i] += quotient;
  }
}

// Add to `out` the sum of x, shifted and scaled by each tap. The taps are sorted by offset. There
// must be BLOCK zeros on each side of x, and room for BLOCK more entries after `out`.
KERNEL_LOOP void convolve(double* out, const double* x, Size n, const Tap* taps, Size count) {
  Size first = 0, last = 0, end = taps[count - 1].offset + n;
  for (Size at = taps[0].offset; at < end; at += BLOCK) {
    while (last < count && taps[last].offset < at + BLOCK) last++;
    while (first < last && taps[first].offset + n <= at) first++;
    Lanes sums[BLOCK / 4] = {};
    for (Size k = first; k < last; k++) {
      const Lanes* source = (const Lanes*)(x + (at - taps[k].offset));
      for (int j = 0; j < BLOCK / 4; j++) sums[j] += taps[k].weight * source[j];
    }
    for (int j = 0; j < BLOCK / 4; j++) ((Lanes*)(out + at))[j] += sums[j];
  }
}

}  // namespace loops

#if defined(__x86_64__)
#define KERNEL_WIDE __attribute__((target("avx2,fma")))
inline bool has_wide_vectors = [] {
  __builtin_cpu_init();  // nothing promises that the runtime has done this before our constructors
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}();
#else
#define KERNEL_WIDE
inline bool has_wide_vectors = false;
#endif

// Define `name` as the loop of that name, in the best version that this processor can run.
#define KERNEL_CHOOSE(name)                                                          \
  template <class... Arguments>                                                      \
  KERNEL_WIDE auto wide_##name(Arguments... arguments) {                             \
    return loops::name(arguments...);                                                \
  }                                                                                  \
  template <class... Arguments>                                                      \
  auto name(Arguments... arguments) {                                                \
    return has_wide_vectors ? wide_##name(arguments...) : loops::name(arguments...); \
  }

KERNEL_CHOOSE(add_scaled)
KERNEL_CHOOSE(times_binomial)
KERNEL_CHOOSE(largest)
KERNEL_CHOOSE(carry)
KERNEL_CHOOSE(convolve)

}  // namespace kernel
