// Hall-Littlewood polynomials in monomials, by the branching rule of classical/hall_littlewood.py.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>

#include "bundle.hpp"

namespace kernel {

template <class Ring>
class HallLittlewood {
 public:
  using Expansion = std::vector<std::pair<Parts, Bundle>>;

  explicit HallLittlewood(const Ring& ring) : ring(ring) {}

  // P_la in n variables.
  Expansion row(const Parts& la, int n) {
    Expansion result;
    Shape rho;
    Number top = number_of(packed(la));
    visit_dominated(la, n, rho, size_of(shapes[top]), [&] {
      if (const Bundle& c = coefficient(top, number_of(rho)); !c.empty())
        result.push_back({unpacked(rho), c});
    });
    return result;
  }

  // A combination whose coefficients are single numbers, taking off one variable at a time.
  Expansion combination(const Expansion& terms, int n) {
    Bundle vector;  // keyed by the numbers of partitions
    for (const auto& [la, c] : terms) vector.push_back({number_of(packed(la)), c.at(0).value});
    Expansion result;
    Parts rho;
    Accumulator<Ring> sums(ring);
    take_off(vector, n, rho, sums, result);
    return result;
  }

 private:
  using Shape = std::basic_string<char>;  // a partition, with a byte for each part
  using Number = Key;
  struct Strip {
    Number inner;
    const Bundle* psi;
  };

  Ring ring;
  std::deque<Shape> shapes;
  std::unordered_map<Shape, Number> numbers;
  std::unordered_map<Key, std::vector<Strip>> known_strips;
  std::unordered_map<Key, Bundle> known_coefficients;
  std::unordered_map<std::string, Bundle> known_psi;

  static Shape packed(const Parts& la) {
    if (la.size() > 127 || (!la.empty() && la[0] > 127))
      throw Unsuitable("the partition is too large");
    return Shape(la.begin(), la.end());
  }
  static Parts unpacked(const Shape& la) { return Parts(la.begin(), la.end()); }
  static int size_of(const Shape& la) {
    int size = 0;
    for (char part : la) size += part;
    return size;
  }

  Number number_of(const Shape& la) {
    if (auto found = numbers.find(la); found != numbers.end()) return found->second;
    shapes.push_back(la);
    return numbers[la] = shapes.size() - 1;
  }

  // Call visit() with `rho` extended to each partition of at most n parts that la dominates.
  template <class Visit>
  void visit_dominated(const Parts& la, int n, Shape& rho, int left, Visit visit) {
    if (left == 0) return visit();
    int place = rho.size(), room = left;
    if (place == n) return;
    if (place == 127) throw Unsuitable("the partition is too long");
    for (std::size_t i = place + 1; i < la.size(); i++) room -= la[i];
    int most = place == 0 ? room : std::min<int>(room, rho.back());
    for (int part = (left - 1) / (n - place) + 1; part <= most; part++) {
      rho.push_back(part);
      visit_dominated(la, n, rho, left - part, visit);
      rho.pop_back();
    }
  }

  // The product of 1 - t^m over each part that occurs m times in mu and m - 1 times in la.
  const Bundle& psi(const Shape& la, const Shape& mu) {
    std::string counts;
    for (std::size_t i = 0, next; i < mu.size(); i = next) {
      next = std::min(mu.find_first_not_of(mu[i], i), mu.size());
      // The strip is horizontal, so the runs of this part in la and in mu start within one place.
      bool starts_later = la[i] != mu[i], ends_later = next < la.size() && la[next] == mu[i];
      if (starts_later && !ends_later) counts.push_back(next - i);
    }
    std::sort(counts.begin(), counts.end());
    if (auto found = known_psi.find(counts); found != known_psi.end()) return found->second;
    Accumulator<Ring> sums(ring);
    Bundle product = {{0, 1}};
    for (int m : counts) {
      Term power = ring.t_power(m);
      product = sums.product(product, {{0, 1}, {power.key, ring.negative(power.value)}});
    }
    return known_psi[counts] = std::move(product);
  }

  // Finish each mu that starts so, and for which la / mu is a horizontal strip with `left` more
  // boxes.
  void add_strips(const Shape& la, Shape& mu, int left, std::vector<Strip>& found) {
    std::size_t i = mu.size();
    if (left == 0) {
      Shape whole = mu + la.substr(i);
      if (!whole.empty() && whole.back() == 0) whole.pop_back();
      found.push_back({number_of(whole), &psi(la, whole)});
      return;
    }
    int below = i + 1 < la.size() ? la[i + 1] : 0;  // the later rows can give up this many boxes
    for (int taken = std::max(left - below, 0); taken <= std::min(left, la[i] - below); taken++) {
      mu.push_back(la[i] - taken);
      add_strips(la, mu, left - taken, found);
      mu.pop_back();
    }
  }

  const std::vector<Strip>& strips(Number la, int size) {
    Key key = la << 8 | size;
    if (auto found = known_strips.find(key); found != known_strips.end()) return found->second;
    std::vector<Strip> found;
    Shape mu;
    add_strips(shapes[la], mu, size, found);
    return known_strips[key] = std::move(found);
  }

  // The coefficient of m_rho in P_la. The two have one size.
  const Bundle& coefficient(Number la, Number rho) {
    Key key = la << 32 | rho;
    if (auto found = known_coefficients.find(key); found != known_coefficients.end())
      return found->second;
    Bundle total;
    if (la == rho) {
      total = {{0, 1}};
    } else if (shapes[la].size() <= shapes[rho].size() && shapes[la][0] >= shapes[rho][0]) {
      Number rest = number_of(shapes[rho].substr(1));
      Accumulator<Ring> sums(ring);
      for (const Strip& strip : strips(la, shapes[rho][0]))
        if (shapes[strip.inner].size() <= shapes[rest].size())
          sums.add(coefficient(strip.inner, rest), *strip.psi);
      total = sums.take();
      poll(2000);
    }
    return known_coefficients.try_emplace(key, std::move(total)).first->second;
  }

  // `vector` is the coefficient of x^rho, as a combination of the P_la in the `left` other
  // variables.
  void take_off(const Bundle& vector, int left, Parts& rho, Accumulator<Ring>& sums,
                Expansion& result) {
    int most = 0;
    for (const Term& term : vector) {
      if (shapes[term.key].empty())
        result.push_back({rho, {{0, term.value}}});
      else
        most = std::max<int>(most, shapes[term.key][0]);
    }
    if (!rho.empty()) most = std::min(most, rho.back());
    Bundle inner;
    for (int size = 1; size <= most && left > 0; size++) {
      for (const Term& term : vector) {
        const Shape& la = shapes[term.key];
        if (la.empty() || la[0] < size || size_of(la) > size * left) continue;
        inner.clear();
        for (const Strip& strip : strips(term.key, size))
          if (int(shapes[strip.inner].size()) < left && !strip.psi->empty())
            inner.push_back({strip.inner, strip.psi->front().value});
        sums.add(inner.data(), inner.data() + inner.size(), {0, term.value});
      }
      poll(100 * vector.size());
      rho.push_back(size);
      take_off(sums.take(), left - 1, rho, sums, result);
      rho.pop_back();
    }
  }
};

}  // namespace kernel
