// Columns applied to vectors of fractions. Each coefficient is multiplied once, by the row of its
// word, and the rows are kept.
#pragma once

#include <list>
#include <memory>
#include <tuple>

#include "rows.hpp"

namespace kernel {

class DenseSweep {
 public:
  // There is an entry for each column that differs from the later ones.
  explicit DenseSweep(std::vector<ColumnParameters> columns)
      : parameters(std::move(columns)), straightening(Integers()) {}

  // The image of a vector under the column with this shape and index, in n variables. Powers of the
  // small variable from `precision` on are dropped, and so are degrees above a `cap` that is not
  // negative.
  Row apply(const Parts& shape, int index,
            const std::vector<std::pair<Parts, const Graded*>>& vector, int n, int precision,
            int cap) {
    std::map<Parts, std::vector<std::pair<const Graded*, const Graded*>>> products;
    Parts key;
    for (const auto& [word, c] : vector) {
      int power = word[0];
      for (const auto& [image, entry] :
           row(shape, index, Parts(word.begin() + 1, word.end()), n, precision - power)) {
        bool is_too_high = cap >= 0 && std::accumulate(image.begin() + 1, image.end(), 0) > cap;
        if (is_too_high || power + image[0] >= precision || int(image.size()) - 1 > n) continue;
        key = image;
        key[0] += power;
        products[key].push_back({c, &entry});
      }
    }
    Row result;
    for (const auto& [image, pairs] : products)
      if (Graded c = dot(pairs); !c.empty()) result.emplace_back(image, std::move(c));
    return result;
  }

 private:
  struct Known {
    int sites, precision;
    Row row;
  };

  std::vector<ColumnParameters> parameters;
  Straightening<Integers> straightening;
  std::map<std::pair<Parts, int>, std::unique_ptr<Rows>> columns;  // by padded shape and index
  std::map<std::tuple<Parts, int, Parts>, std::list<Known>> rows;

  // The row of a word. One that is known on more sites, or to a higher precision, serves too.
  const Row& row(const Parts& shape, int index, const Parts& exponents, int n, int precision) {
    const ColumnParameters& own = parameters.at(index - 1);
    bool has_u = own.u.number != 0;
    if (!has_u || !own.is_u_small) precision = 1;
    if (!has_u || own.is_u_small) {  // each factor u, and each travelling letter, can fill a site
      int travelling = std::count_if(shape.begin(), shape.end(), [](int part) { return part > 1; });
      n = std::min(n, int(exponents.size()) + travelling + precision - 1);
    }
    std::list<Known>& known = rows[{shape, index, exponents}];
    for (const Known& each : known)
      if (each.sites >= n && each.precision >= precision) return each.row;
    Parts padded = shape;
    padded.resize(n);
    std::unique_ptr<Rows>& column = columns[{padded, index}];
    if (!column) column = std::make_unique<Rows>(straightening, padded, own);
    known.push_back({n, precision, column->row(exponents, precision)});
    return known.back().row;
  }
};

}  // namespace kernel
