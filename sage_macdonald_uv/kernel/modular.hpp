// The whole sweep modulo a prime, for many combinations of the P_la at once. This follows
// engine/symmetric.py. The caller has checked that no denominator is 0.
#pragma once

#include "column.hpp"

namespace kernel {

// For each power of the small variable followed by the exponents of a word: the coefficients, keyed
// by the numbers of the combinations.
using Vectors = std::map<Parts, Bundle>;

class ModularSweep {
 public:
  // u and v have an entry for each column, and the last serves the rest. A negative `max_degree`
  // is no bound.
  ModularSweep(Residues ring, std::int64_t q, std::vector<Powers> u, std::vector<Powers> v, int n,
               int precision, int max_degree)
      : ring(ring),
        straightening(ring),
        q(q),
        u(std::move(u)),
        v(std::move(v)),
        n(n),
        precision(precision),
        max_degree(max_degree) {
    std::int64_t bracket = 0;
    for (int k = 0; k <= n; k++, bracket = ring.plus(ring.times(bracket, ring.t), 1)) {
      bracket_values.push_back(bracket);
      bracket_inverses.push_back(ring.inverse(bracket));
    }
  }

  // Add c P_la to the combination with this number.
  void start(const Parts& la, Key number, std::int64_t c) {
    waiting_for(la, 1)[Parts(la.size() + 1)].push_back({number, c});
    number_bits = std::max(number_bits, bit_length(number));
  }

  // Apply every column of this rank.
  void advance(int rank) {
    while (!waiting.empty()) {
      auto last = std::prev(waiting.end());
      if (last->first.first.empty() || last->first.first[0] != rank) return;
      auto node = waiting.extract(last);
      apply(node.key().first, node.key().second, node.mapped());
    }
  }

  // The coefficients in the Hall-Littlewood basis, once no column is left.
  Vectors& finished() { return waiting_for({}, 0); }

 private:
  Residues ring;
  Straightening<Residues> straightening;
  std::int64_t q;
  std::vector<Powers> u, v;
  int n, precision, max_degree, number_bits = 0;
  std::vector<std::int64_t> bracket_values, bracket_inverses;
  std::map<std::pair<Parts, int>, Vectors> waiting;  // by the shape and the index of a column

  Vectors& waiting_for(const Parts& shape, int index) {
    int last_column = std::max(u.size(), v.size());
    return waiting[{shape, shape.empty() ? 0 : std::min(index, last_column)}];
  }

  // As few sites as the images of these words can need.
  int sites_for(const Parts& rest, const Vectors& vectors) const {
    int used = 0, raised = 0;
    for (const Powers& powers : u)
      for (auto term : powers) {
        if (term.first == 0) return n;
        raised = precision - 1;
      }
    for (const auto& entry : vectors) used = std::max(used, int(entry.first.size()) - 1);
    return std::min(n, used + int(rest.size()) + raised);
  }

  std::int64_t product_of(const std::vector<std::int64_t>& values,
                          const std::vector<int>& places) const {
    std::int64_t result = 1;
    for (int place : places) result = ring.times(result, values[place]);
    return result;
  }

  // The trace of K^e with its share of Omega, for each colour and each e.
  std::vector<std::vector<std::int64_t>> traces(const Column<Residues>& column) {
    std::vector<std::vector<std::int64_t>> table(column.rank + 1);
    for (int colour = 2; colour <= column.rank; colour++) {
      std::int64_t twist = ring.power(q, colour - 1), shift = 1;
      std::int64_t step = ring.power(inverse(ring.t), column.count(colour));
      auto binomial = [&](int e) {
        return ring.plus(1, ring.negative(ring.times(twist, ring.power(ring.t, e))));
      };
      for (int e = 0, least = column.least(colour); e <= column.n;
           e++, shift = ring.times(shift, step))
        table[colour].push_back(
            e == least ? shift
                       : ring.times(shift, ring.times(binomial(least), inverse(binomial(e)))));
    }
    return table;
  }

  std::unordered_map<std::int64_t, std::int64_t> inverses;
  std::int64_t inverse(std::int64_t x) {
    auto found = inverses.find(x);
    return found != inverses.end() ? found->second : inverses[x] = ring.inverse(x);
  }

  // One column. Above the monomial in K, a key holds the number of the combination, and then the
  // number of the exponents that are still to come.
  void apply(const Parts& shape, int index, Vectors& vectors) {
    if (vectors.empty()) return;  // every term was above the bound on the degree
    Parts rest, padded = shape;
    for (int part : shape)
      if (part > 1) rest.push_back(part - 1);
    padded.resize(sites_for(rest, vectors));
    auto own = [&](const std::vector<Powers>& all) {
      return all[std::min<std::size_t>(index, all.size()) - 1];
    };
    Column<Residues> column(ring, straightening, padded, own(u), own(v));
    int low = column.width + number_bits;

    // Each ending of a word is its first exponent, and the number of the shorter ending.
    std::vector<std::pair<int, Key>> endings = {{0, 0}};
    std::map<std::pair<int, Key>, Key> numbers;
    if (low + bit_length(vectors.size() * column.n) > 63)
      throw Unsuitable("the column is too large");
    Accumulator<Residues> sums(ring);
    std::vector<State> states;
    for (auto entry = vectors.begin(); entry != vectors.end(); entry = vectors.erase(entry)) {
      int power = entry->first[0];
      Word word = column.entering(Parts(entry->first.begin() + 1, entry->first.end()));
      Key ending = 0;
      for (int site = column.n; site-- > 0;) {
        auto [place, is_new] =
            numbers.try_emplace({exponent_of(word[site]), ending}, endings.size());
        if (is_new) endings.push_back(place->first);
        ending = place->second;
      }
      for (Term& term : entry->second) term.key <<= column.width;
      if (states.empty() || states.back().power != power) states.push_back({Word(), power, {}});
      Bundle scaled = sums.product(entry->second,
                                   {{ending << low, product_of(bracket_inverses, brackets(word))}});
      states.back().bundle.insert(states.back().bundle.end(), scaled.begin(), scaled.end());
    }

    auto split = [&](Bundle bundle) {
      std::vector<std::pair<int, Bundle>> parts;
      for (const Term& term : bundle) {
        auto [exponent, shorter] = endings[term.key >> low];
        std::size_t i = 0;
        while (i < parts.size() && parts[i].first != exponent) i++;
        if (i == parts.size()) parts.emplace_back(exponent, Bundle());
        parts[i].second.push_back(
            {(term.key & ((Key(1) << low) - 1)) | shorter << low, term.value});
      }
      return parts;
    };
    for (int site = 0; site < column.n; site++)
      states = column.site(std::move(states), precision, split);

    auto table = traces(column);
    std::unordered_map<Key, Residues::Multiplier> known_traces;
    Vectors& images = waiting_for(rest, index + 1);
    for (State& state : states) {
      Parts key = column.exponents(state.word);
      int degree = rest.size();  // every letter still travelling will raise it at least once
      for (int exponent : key) degree += exponent;
      if (max_degree >= 0 && degree > max_degree) continue;
      for (Term& term : state.bundle) {
        Key monomial = term.key & ((Key(1) << column.width) - 1);
        auto found = known_traces.find(monomial);
        if (found == known_traces.end()) {
          std::int64_t trace = 1;
          for (int colour = 2; colour <= column.rank; colour++)
            trace = ring.times(trace, table[colour][column.exponent_of_K(monomial, colour)]);
          found = known_traces.emplace(monomial, ring.by(trace)).first;
        }
        term = {term.key >> column.width, found->second(term.value)};
      }
      key.insert(key.begin(), state.power);
      Bundle& image = images[key];
      sums.add(image, straightening.one);
      sums.add(state.bundle, {{0, product_of(bracket_values, brackets(state.word))}});
      image = sums.take();
      poll(10 * state.bundle.size());
    }
  }
};

}  // namespace kernel
