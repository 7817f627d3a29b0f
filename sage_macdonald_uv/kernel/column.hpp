// The sites of one column, acting on sorted words. This follows engine/column.py and
// engine/sorted_column.py, which explain the weights and the words.
#pragma once

#include <algorithm>

#include "straightening.hpp"

namespace kernel {

// The nonzero coefficients of u or of v, each after its power of the small variable.
using Powers = std::vector<std::pair<int, std::int64_t>>;

// A sorted start of a word, with a power of u and a bundle.
struct State {
  Word word;
  int power;
  Bundle bundle;
};

// From the bottom, a key holds the power of t if that is a symbol, and then the monomial in K.
// Whoever uses the column may put more above these `width` bits.
template <class Ring>
class Column {
 public:
  const Parts shape;  // padded with zeros
  const int n, rank, bits, width;

  Column(const Ring& ring, Straightening<Ring>& straightening, Parts padded, Powers u, Powers v)
      : shape(std::move(padded)),
        n(shape.size()),
        rank(shape[0]),
        bits(bit_length(n)),
        width(Ring::T_BITS + bits * (rank - 1)),
        ring(ring),
        straightening(straightening),
        u(std::move(u)),
        v(std::move(v)) {
    if (rank >= MOST_IN_PAIR || n > MOST_IN_PAIR || width > 63)
      throw Unsuitable("the column is too large");
    for (int site = n; site-- > 0;) {
      int letter = std::max(shape[site] - 1, 0);
      if (letters.empty() || letters.back() != letter) letters.push_back(letter);
    }
  }

  int count(int colour) const { return std::count(shape.begin(), shape.end(), colour); }

  // The least exponent of K that the trace of this colour can meet.
  int least(int colour) const {
    return std::count_if(shape.begin(), shape.end(),
                         [&](int part) { return 0 < part && part < colour; });
  }

  int exponent_of_K(Key key, int colour) const {
    return key >> place_of_K(colour) & ((1 << bits) - 1);
  }
  int place_of_K(int colour) const { return Ring::T_BITS + bits * (colour - 2); }

  // The exponents of a word that has left the column, without those of its last empty sites.
  Parts exponents(const Word& word) const {
    Parts found;
    for (int site = 0; site < n; site++)
      if (shape[site] > 1 || exponent_of(word[site]) > 0) found.push_back(exponent_of(word[site]));
    return found;
  }

  // The word with these exponents, as it enters the column.
  Word entering(const Parts& exponents) const {
    Word word;
    for (int site = 0; site < n; site++) {
      int exponent = site < int(exponents.size()) ? exponents[site] : 0;
      if (exponent >= MOST_IN_PAIR) throw Unsuitable("an exponent is too large");
      word += pair_of(shape[site], exponent);
    }
    return word;
  }

  // Apply one site, dropping the powers of u from `precision` on. `split` takes a bundle apart by
  // the exponent that comes in.
  template <class Split>
  std::vector<State> site(std::vector<State> states, int precision, Split split) {
    struct Waiting {
      std::uint32_t product;
      const Bundle* coefficient;
    };
    Accumulator<Ring> sums(ring);
    std::vector<Bundle> products;
    std::vector<std::uint32_t> uses;
    std::vector<State> longer;
    std::vector<std::vector<Waiting>> waiting;
    std::vector<std::unordered_map<Word, std::uint32_t>> places;  // in `longer`, for each power

    for (State& state : states) {
      struct Step {
        int power;
        Pair pair;
        const Bundle *part, *weight;
      };
      std::vector<Step> steps;
      const std::vector<Move>& possible = moves(state.word);
      std::vector<std::pair<int, Bundle>> parts = split(std::move(state.bundle));
      for (const auto& [exponent, part] : parts)
        for (const Move& move : possible)
          if (state.power + move.rise < precision)
            steps.push_back({state.power + move.rise, pair_of(move.letter, exponent + move.degree),
                             &part, &move.weight});
      auto goal = [](const Step& step) { return std::pair(step.power, step.pair); };
      std::sort(steps.begin(), steps.end(), [&](auto& a, auto& b) { return goal(a) < goal(b); });

      for (std::size_t i = 0; i < steps.size(); i++) {
        const Step& step = steps[i];
        sums.add(*step.part, *step.weight);
        poll(10 * step.part->size() + 200);
        if (i + 1 < steps.size() && goal(steps[i + 1]) == goal(step)) continue;
        Bundle product = sums.take();
        if (product.empty()) continue;
        products.push_back(std::move(product));
        uses.push_back(0);
        if (step.power >= int(places.size())) places.resize(step.power + 1);
        straightening.append(
            state.word, step.pair, [&](const Word& word, const Bundle& coefficient) {
              auto [place, is_new] = places[step.power].try_emplace(word, longer.size());
              if (is_new) {
                longer.push_back({word, step.power, {}});
                waiting.emplace_back();
              }
              waiting[place->second].push_back({std::uint32_t(products.size() - 1), &coefficient});
              uses.back()++;
            });
      }
    }

    for (std::size_t i = 0; i < longer.size(); i++) {
      const Waiting& first = waiting[i][0];
      if (waiting[i].size() == 1 && first.coefficient == &straightening.one &&
          uses[first.product] == 1) {
        longer[i].bundle = std::move(products[first.product]);
        continue;
      }
      for (auto [product, coefficient] : waiting[i]) {
        sums.add(products[product], *coefficient);
        poll(3 * products[product].size() * coefficient->size());
        if (--uses[product] == 0) products[product] = Bundle();
      }
      longer[i].bundle = sums.take();
    }
    longer.erase(std::remove_if(longer.begin(), longer.end(),
                                [](auto& state) { return state.bundle.empty(); }),
                 longer.end());
    return longer;
  }

 private:
  // A letter that can come next on the right, with one part of the weight of its vertex.
  struct Move {
    int letter, degree, rise;
    Bundle weight;
  };
  struct Monomial {
    int degree, rise;
    Term term;
  };
  using Weight = std::vector<Monomial>;

  Ring ring;
  Straightening<Ring>& straightening;
  Powers u, v;
  Parts letters;  // of the next column. Words hold their places in this list.
  std::unordered_map<std::string, std::vector<Move>> known_moves;

  Weight times(const Weight& x, const Weight& y) const {
    Weight result;
    for (const Monomial& a : x)
      for (const Monomial& b : y)
        result.push_back({a.degree + b.degree,
                          a.rise + b.rise,
                          {a.term.key + b.term.key, ring.times(a.term.value, b.term.value)}});
    return result;
  }

  Weight minus(Weight x, const Weight& y) const {
    for (const Monomial& b : y)
      x.push_back({b.degree, b.rise, {b.term.key, ring.negative(b.term.value)}});
    return x;
  }

  // L[left, right]. The operator k of colour i is K_i t^held[i], and K_1 is 1.
  Weight vertex(int left, int right, Parts held) const {
    const Powers unit = {{0, 1}};
    auto k = [&](int from, int to, const Powers& c, int degree = 0) {
      int power = 0;
      Key key = 0;
      for (int colour = from; colour <= to; colour++) {
        power += held[colour];
        if (colour > 1) key += Key(1) << place_of_K(colour);
      }
      if (power < 0) throw Unsuitable("a power of t is negative");
      Term t = ring.t_power(power);
      Weight result;
      for (auto [rise, value] : c)
        result.push_back({degree, rise, {key + t.key, ring.times(value, t.value)}});
      return result;
    };
    auto scalar = [&](const Powers& c, int degree = 0) { return k(1, 0, c, degree); };
    Weight one = scalar(unit);
    if (left == 0 && right == 0) return minus(one, k(1, rank, u, 1));
    if (left == right)
      return times(k(left + 1, rank, unit), minus(scalar(unit, 1), k(left, left, v)));
    Weight first = right > 0 ? minus(one, k(right, right, unit)) : one;
    held[right]--;  // the annihilator acts first
    if (left == 0) return times(first, minus(one, times(k(1, rank, u), scalar(v))));
    return times(first, left > right ? k(left + 1, rank, unit, 1) : k(left + 1, rank, v));
  }

  // The moves after a word depend only on its letters.
  const std::vector<Move>& moves(const Word& word) {
    std::string used(letters.size(), 0);
    for (Pair pair : word) used[letter_of(pair)]++;
    if (auto found = known_moves.find(used); found != known_moves.end()) return found->second;
    int site = word.size();
    Parts unused(rank), held(rank + 1);
    for (int part : shape) unused[std::max(part - 1, 0)]++;
    for (Pair pair : word) unused[letters[letter_of(pair)]]--;
    for (int i = 0; i < n; i++) held[shape[i]] += (i > site) + (shape[i] > 1);
    for (int letter = 1; letter < rank; letter++) held[letter + 1] -= unused[letter];

    std::vector<Move> result;
    Accumulator<Ring> sums(ring);
    for (int place = 0; place < int(letters.size()); place++) {
      if (unused[letters[place]] == 0) continue;
      int right = letters[place] > 0 ? letters[place] + 1 : 0;
      Parts below = held;
      below[right]++;
      std::map<std::pair<int, int>, Bundle> parts;
      for (const Monomial& monomial : vertex(shape[site], right, below))
        parts[{monomial.degree, monomial.rise}].push_back(monomial.term);
      for (const auto& [powers, terms] : parts)
        result.push_back(
            {place, powers.first, powers.second, sums.product(terms, straightening.one)});
    }
    return known_moves.try_emplace(used, std::move(result)).first->second;
  }
};

}  // namespace kernel
