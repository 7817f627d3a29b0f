// Sorting words under the Hecke symmetriser. engine/straightening.py explains the rules.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <unordered_map>

#include "bundle.hpp"

namespace kernel {

// A pair is a letter and an exponent, with a byte for each, so pairs compare as numbers.
using Pair = char16_t;
using Word = std::u16string;
constexpr int MOST_IN_PAIR = 255;

inline Pair pair_of(int letter, int exponent) { return letter << 8 | exponent; }
inline int letter_of(Pair pair) { return pair >> 8; }
inline int exponent_of(Pair pair) { return pair & 255; }

// The k of each bracket 1 + t + ... + t^(k-1) in the t-factorials of the repeats of a sorted word.
template <class Sequence>
std::vector<int> brackets(const Sequence& word) {
  std::vector<int> found;
  int run = 1;
  for (std::size_t i = 1; i < word.size(); i++) {
    run = word[i] == word[i - 1] ? run + 1 : 1;
    if (run > 1) found.push_back(run);
  }
  return found;
}

template <class Ring>
class Straightening {
 public:
  explicit Straightening(const Ring& ring) : ring(ring) {
    Accumulator<Ring> sums(ring);
    t = {ring.t_power(1)};
    sums.add(one, one);
    sums.add(t, minus_one());
    one_minus_t = sums.take();
    t_minus_one = sums.product(one_minus_t, minus_one());
  }

  // Call visit(word, coefficient) for the sorted words that make up `word` followed by `pair`.
  // The coefficients live as long as this object does.
  template <class Visit>
  void append(const Word& word, Pair pair, Visit visit) {
    Word longer = word + pair;
    if (word.empty() || word.back() >= pair) return visit(longer, one);
    // No exponent grows beyond the largest that takes part, so the head of the word stays.
    std::size_t cut = word.size();
    int most = exponent_of(pair);
    while (cut > 0 && word[cut - 1] < pair_of(letter_of(pair), most))
      most = std::max(most, exponent_of(word[--cut]));
    for (const auto& [tail, coefficient] : passing(longer.substr(cut))) {
      std::copy(tail.begin(), tail.end(), longer.begin() + cut);
      visit(longer, coefficient);
    }
  }

  const Bundle one = {{0, 1}};

 private:
  using Combination = std::vector<std::pair<Word, Bundle>>;
  Ring ring;
  Bundle t, one_minus_t, t_minus_one;
  std::unordered_map<Word, Combination> known;

  Bundle minus_one() const { return {{0, ring.negative(1)}}; }

  // A word that is sorted but for its last pair, as a combination of sorted words.
  const Combination& passing(const Word& word) {
    if (auto found = known.find(word); found != known.end()) return found->second;
    Pair last = word[word.size() - 2], pair = word.back();
    int a = exponent_of(last), b = exponent_of(pair);
    std::vector<std::pair<int, const Bundle*>> exchanges = {{b, a > b ? &one : &t}};
    for (int k = b + 1; k < a; k++) exchanges.push_back({k, &one_minus_t});
    for (int k = a + (letter_of(last) == letter_of(pair)); k < b; k++)
      exchanges.push_back({k, &t_minus_one});

    Accumulator<Ring> sums(ring);
    std::deque<Bundle> starts;
    std::map<Word, std::vector<std::pair<const Bundle*, const Bundle*>>> products;
    for (auto exchange : exchanges) {
      Pair moved = pair_of(letter_of(last), a + b - exchange.first);
      append(word.substr(0, word.size() - 2), pair_of(letter_of(pair), exchange.first),
             [&](const Word& start, const Bundle& c) {
               const Bundle* weight = &starts.emplace_back(sums.product(c, *exchange.second));
               append(start, moved, [&](const Word& sorted, const Bundle& d) {
                 products[sorted].push_back({weight, &d});
               });
             });
    }
    Combination result;
    for (const auto& [sorted, pairs] : products) {
      for (auto [x, y] : pairs) sums.add(*x, *y);
      if (Bundle total = sums.take(); !total.empty()) result.push_back({sorted, std::move(total)});
    }
    poll(1000 * products.size());
    return known.try_emplace(word, std::move(result)).first->second;
  }
};

}  // namespace kernel
