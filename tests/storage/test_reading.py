"""Files that were saved again, forged or mutated, and the bounds on what a file may claim."""

import json
from functools import cache
from hashlib import sha256
from pathlib import Path

import pytest
from flint import fmpz_mpoly_ctx
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.rings.number_field.number_field import CyclotomicField
from support import GF, NUMBERS, QQ, PartitionsInBox, q, t, u, v

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.algorithms import expansions
from sage_macdonald_uv.arithmetic.kronecker import Packed
from sage_macdonald_uv.storage import polynomials
from sage_macdonald_uv.storage.data import Unusable, line
from sage_macdonald_uv.storage.files import Entry

FIXTURES = Path(__file__).parents[1] / "fixtures" / "tables-1"
FAMILIES = {
    "generic": (None, {}),
    "rational": (QQ, NUMBERS),
    "prime": (GF(101), NUMBERS),
    "algebraic": (CyclotomicField(7, "z"), {**NUMBERS, "q": "z"}),
    "modular": (GF(7)["q,t,u,v"], {}),
    "u=0": (None, {"u": 0}),
    "v=0": (None, {"v": 0}),
}


@cache
def sample(name="generic"):
    """The entry of P[2, 1] in two variables, and its file."""
    ring, values = FAMILIES[name]
    model = MacdonaldUV(ring, n=2, **values)._model
    entry = Entry(model, (2, 1), 2)
    return entry, entry.encode(expansions.row(model, (2, 1), 2))


def signed(body):
    digest = sha256(body).hexdigest()
    return line({"format": "sage_macdonald_uv table", "version": 1, "sha256": digest}) + body


def forged(contents, path, value):
    """The file with a valid checksum and one value changed. Line 0 is the key."""
    data = place = [json.loads(each) for each in contents.splitlines()[1:]]
    for step in path[:-1]:
        place = place[step]
    place[path[-1]] = value
    return signed(b"".join(map(line, data)))


@pytest.mark.parametrize("name", ["generic", "rational", "prime", "algebraic"])
def test_the_first_format_is_written_as_ever(name):
    entry, contents = sample(name)
    assert contents == (FIXTURES / entry.name).read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n", " \t\n\n"])
@pytest.mark.parametrize(("before", "after"), [(0, 0), (0, 1), (2, 3)])
def test_a_table_that_was_saved_again(encoding, end, before, after):
    entry, contents = sample()
    text = end * before + end.join(contents.decode().splitlines()) + end * after
    assert entry.encode(entry.decode(text.encode(encoding))) == contents


NUMERATOR, FACTOR = (1, 1, "numerator"), (1, 1, "factors", 0)


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("generic", (*NUMERATOR, "degree"), 10**9),
        ("generic", (*NUMERATOR, "degree"), 0),
        ("generic", (*NUMERATOR, "bits"), 10**10),
        ("generic", (*NUMERATOR, "terms", 0, 0, 0), 10**9),
        ("generic", (*NUMERATOR, "terms", 0, 0, 0), -1),
        ("generic", (*NUMERATOR, "terms", 0, 0), [1, 0, 1]),
        ("generic", (*FACTOR, 1), 10**9),
        ("generic", (*FACTOR, 1), -1),
        ("generic", (*FACTOR, 0, "degree"), 10**9),
        ("generic", (*FACTOR, 0, "terms", 1, 0, 0), 100),
        ("generic", FACTOR, [{"bits": 3, "degree": 0, "terms": [[[0, 0, 0], "3"]]}, 10**9]),
        ("generic", FACTOR[:-1], [[{"bits": 2, "degree": 1, "terms": [[[0] * 3, "5"]]}, 99]] * 99),
        ("generic", (1, 1, "scale"), "0"),
        ("modular", (1, 1, "scale"), "2"),
        ("rational", (1, 1), "1e1000000000"),
        ("rational", (1, 1), "1/0"),
        ("prime", (1, 1), "101"),
        ("algebraic", (1, 1), ["1"] * 7),
        ("algebraic", (1, 1), "12"),
        *(("generic", (1, 0), k) for k in ([3, 1], [1, 1, 1], [2], [1, 2], [1, 0], [2, 1], 1)),
        ("u=0", (1, 0), [2, 2]),
        ("v=0", (1, 0), [1, 1]),
    ],
    ids=lambda x: str(x)[:50],
)
def test_a_false_claim_is_rejected(name, path, value):
    entry, contents = sample(name)
    with pytest.raises(Unusable):
        entry.decode(forged(contents, path, value))


@pytest.mark.parametrize("start", [b"[", b'{"a":', b'["]",', b'["\\"]",'])
@pytest.mark.parametrize("end", [b"", b"]", b"}"])
def test_deep_brackets_are_rejected(start, end):
    entry, contents = sample()
    deep = start * 200_000 + end * 200_000 + b"\n"
    for file in (deep, signed(deep), signed(contents.partition(b"\n")[2] + deep)):
        with pytest.raises(Unusable, match="nest too deeply"):
            entry.decode(file)


def test_one_long_term_does_not_pad_many_short_ones():
    context = fmpz_mpoly_ctx.get(("x", 2))
    poly = context.from_dict({(0, 100_000): 1, **{(i, 0): -1 for i in range(20_000)}})
    data = polynomials.encode(Packed.of(poly, 1))
    assert polynomials.decode(data, [100_000, 20_000]).polynomial(context) == poly


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("ring", "values"),
    [
        (None, {}),
        (None, {"u": 0, "n": 4}),
        (None, {"q": 0, "v": 0}),
        (None, {"t": 0}),
        (None, {"q": 1}),
        (None, {"t": -1}),
        (None, {"q": t**600, "rank": 2}),
        (None, {"q": 10**50}),
        (None, {"q": t**-7, "u": v**9, "v": 1 / (1 + t) ** 5}),
        (None, {"q": 2, "t": 3, "u": u**40 / q, "v": 5}),
        (None, {"t": (q + 1) / (3 * q - 2), "n": 2}),
        (None, {"n": 1}),
        (QQ, {**NUMBERS, "q": 10**5000}),
        (QQ["α,t"], {"q": "α", "u": 1, "v": 2}),  # noqa: RUF001
        (GF(2)["q,t,u,v"], {}),
        (GF(2**61 - 1)["q,t"], {"u": 10**15, "v": 3, "n": 2}),
    ],
    ids=lambda x: str(list(x) if isinstance(x, dict) else x)[:30],
)
def test_whatever_we_write_is_within_the_bounds(ring, values):
    values = {"n": 3, **values}
    rank = values.pop("rank", 3)
    family = MacdonaldUV(ring, **values)
    model = family._model
    for la in map(tuple, PartitionsInBox(family.n, rank).list()):
        entry, row = Entry(model, la, family.n), expansions.row(model, la, family.n)
        found = entry.decode(entry.encode(row))
        assert found.keys() == row.keys()
        assert not any(found[kappa] - c for kappa, c in row.items())


def paths(data):
    if isinstance(data, list | dict):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield (key,)
            yield from ((key, *rest) for rest in paths(data[key]))


VALUES = st.recursive(
    st.sampled_from([None, True, 1.5, 1e308, 10**9, -(10**9), 10**400, "f" * 999, "9" * 999, "-"])
    | st.integers(-2, 300)
    | st.text("0123456789abef-/ x", max_size=6),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.just("terms"), inner),
    max_leaves=4,
)


@settings(max_examples=400)
@given(st.sampled_from(list(FAMILIES)), st.data(), VALUES)
def test_a_mutated_value_is_rejected_or_gives_a_plausible_table(name, data, value):
    entry, contents = sample(name)
    places = [p for p in paths(list(map(json.loads, contents.splitlines()[1:]))) if p[0]]
    file = forged(contents, data.draw(st.sampled_from(places)), value)
    try:
        row = entry.decode(file)
    except Unusable:
        return
    assert row.keys() <= {(1, 1), (2, 1), (2, 2)}
    assert len(entry.encode(row)) < 100 * len(file)


@settings(max_examples=300)
@given(st.sampled_from(list(FAMILIES)), st.data(), st.integers(0, 3), st.binary(max_size=3))
def test_mutated_bytes_never_give_another_table(name, data, removed, inserted):
    entry, contents = sample(name)
    i = data.draw(st.integers(0, len(contents)))
    try:
        row = entry.decode(contents[:i] + inserted + contents[i + removed :])
    except Unusable:
        return
    except ValueError as error:
        assert "has format version" in str(error)
    else:
        assert entry.encode(row) == contents
