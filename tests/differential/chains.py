"""Stationary laws, from the generators of the Markov chains."""

from .oracle import rearrangements


def _stationary(model, sites, moves):
    """The law that balances ``moves(word)``, which gives pairs of a new word and a rate."""
    words = rearrangements(sites, len(sites))
    columns = {word: dict.fromkeys(words, model.zero) for word in words}
    for word, column in columns.items():
        for other, rate in moves(word):
            column[other] += rate
            column[word] -= rate
        column[words[0]] = model.one  # one balance follows from the rest, and gives way to the sum
    return model.solve(columns, {words[0]: model.one})


def asep(model, sites, t):
    def moves(word):
        for i in range(len(word)):
            swapped = list(word)
            swapped[i - 1], swapped[i] = word[i], word[i - 1]
            yield tuple(swapped), t if word[i - 1] > word[i] else model.one

    return _stationary(model, sites, moves)


def push_tasep(model, sites, xs, t):
    n, vacancy = len(sites), min(sites)

    def travel(word, start, position, particle, rate):
        if particle == vacancy:
            yield word, rate
            return
        ahead = [(position + k) % n for k in range(1, n)]
        weaker = [i for i in ahead if i != start and word[i] < particle]
        weights = [t**k if k else model.one for k in range(len(weaker))]
        rate *= model.inverse(sum(weights))
        for i, weight in zip(weaker, weights, strict=True):
            after = (*word[:i], particle, *word[i + 1 :])
            yield from travel(after, start, i, word[i], rate * weight)

    def moves(word):
        for i, rate in enumerate(rates):
            yield from travel((*word[:i], vacancy, *word[i + 1 :]), i, i, word[i], rate)

    rates = [model.inverse(x) for x in xs]
    return _stationary(model, sites, moves)
