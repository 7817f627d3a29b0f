"""Run one cell of the table, and say whether it is a right value or a clear error."""

import traceback
from functools import cache
from math import isfinite, isinf
from pathlib import Path

from sage.arith.functions import lcm
from sage.rings.infinity import infinity
from sage.rings.padics.padic_generic import pAdicGeneric
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from scalars import meaning
from scalars.entry_points import ROWS, scalar
from scalars.formulas import FUNCTIONS
from scalars.kinds import GAUSSIAN, KINDS, RR, W
from support import QQ, ZZ

import sage_macdonald_uv

PACKAGE = Path(sage_macdonald_uv.__file__).parent


def check_error(error):
    """An error is clear if we raised it in words, or if Sage found no way to reach us."""
    frames = traceback.extract_tb(error.__traceback__)
    ours = [frame for frame in frames if PACKAGE in Path(frame.filename).parents]
    where = f" under {Path(ours[-1].filename).name}:{ours[-1].lineno}" if ours else ""
    what = f"{type(error).__name__}({str(error)[:150]!r}){where}"
    assert isinstance(error, ValueError | TypeError | ZeroDivisionError), f"unclear: {what}"
    if not ours or str(error).startswith("unsupported operand parent"):
        assert isinstance(error, TypeError), f"not ours: {what}"
    else:
        assert ours[-1] is frames[-1] and ours[-1].line.startswith("raise"), f"not ours: {what}"
        assert len(str(error).split()) >= 5, f"too short: {what}"


@cache
def generic(name):
    """A row's answer in symbols: for each key, the terms of a numerator and a denominator."""
    row = ROWS[name]
    answer = row.formula(*FUNCTIONS.gens()[-len(row.scalars(KINDS["QQ"])) :])
    found = {}
    for key, c in (scalar(answer) if row.read is scalar else answer).items():
        parts = FUNCTIONS(c).numerator(), FUNCTIONS(c).denominator()
        scale = lcm([part.denominator() for part in parts])
        found[key] = [[(ZZ(c), e) for e, c in (scale * part).dict().items()] for part in parts]
    return found


def expected(name, a, b):
    """A row's answer at exact values."""
    ring, found = b.parent(), {}
    of_a, of_b = ([ring.one()], [ring.one()])
    for key, parts in generic(name).items():
        for _, (i, j) in parts[0] + parts[1]:
            while len(of_a) <= i:
                of_a.append(of_a[-1] * a)
            while len(of_b) <= j:
                of_b.append(of_b[-1] * b)
        top, bottom = (sum((c * of_a[i] * of_b[j] for c, (i, j) in p), ring.zero()) for p in parts)
        found[key] = top * ~bottom
    return found


def short(x):
    return str(x).replace("\n", " ")[:70]


def real_and_imaginary(x):
    return list(GAUSSIAN(x))


def rounded(x, bits):
    return GAUSSIAN([RealField(bits)(part).exact_rational() for part in real_and_imaginary(x)])


def check_exact(got, wanted, ring):
    source = meaning.ground(got.parent())
    assert source.is_exact() or source is ring, f"not exact: in {source}"
    assert source.characteristic() == ring.characteristic(), f"wrong characteristic: in {source}"
    difference = meaning.exact(got, ring) - wanted
    if hasattr(difference, "simplify_rational"):
        difference = difference.normalize()
    assert difference.is_zero(), f"wrong value: {short(got)}, not {short(wanted)}"


def check_float_ring(got, bits):
    source = meaning.ground(got.parent())
    is_right = isinstance(source, meaning.FLOATS) and source.precision() == bits
    assert is_right, f"wrong ring: {got.parent()}, not floats of {bits} bits"


def check_rounded(got, wanted, bits, slack):
    check_float_ring(got, bits)
    error = meaning.exact(got, GAUSSIAN) - rounded(wanted, bits)
    if error:
        units = float(error.norm() / (GAUSSIAN(wanted).norm() or 1) * 4**bits) ** 0.5
        assert units < slack, f"not rounded once: {short(got)} is off by {units:.2g} units"


def check_rounded_function(got, wanted, bits):
    """Each coefficient of the reduced fraction is rounded, for some scaling of the fraction."""
    check_float_ring(got, bits)
    ring = wanted.parent().ring()
    is_fraction = hasattr(got.parent(), "ring")
    mine = (got.numerator(), got.denominator()) if is_fraction else (got, ZZ.one())
    mine = [meaning.exact(part, ring) for part in mine]
    true = wanted.numerator(), wanted.denominator()
    shape, true_shape = ([part.exponents() for part in parts] for parts in (mine, true))
    assert shape == true_shape, f"not the reduced fraction: exponents {shape}, not {true_shape}"
    lead, true_lead = mine[1].leading_coefficient(), true[1].leading_coefficient()
    for part, true_part in zip(mine, true, strict=True):
        for c, true_c in zip(part / lead, true_part / true_lead, strict=True):
            # Unless the denominator is monic, its leading coefficient was rounded too.
            is_close = lead != 1 and abs(c - true_c) * 2**bits <= 2 * abs(true_c)
            assert is_close or c == rounded(true_c, bits), f"not rounded once: {short(got)}"


def check_enclosure(got, values, ring, has_radius):
    source = meaning.ground(got.parent())
    assert source is ring, f"wrong ring: {got.parent()}, not {ring}"
    got = ring(got)
    is_complex = isinstance(ring, meaning.COMPLEX_ENCLOSURES)
    sides = [got.real(), got.imag()] if is_complex else [got, ring.zero()]
    # The radii of the kinds are near 10^-12. Without any, a few last places are allowed.
    allowed = QQ((1, 10**6)) if has_radius else QQ((8, 2 ** ring.precision()))
    for value in values:
        parts = real_and_imaginary(value)
        size = max(map(abs, parts)) or 1
        for side, part in zip(sides, parts, strict=True):
            low, high = meaning.ends(side)
            assert low <= part <= high, f"no enclosure: {short(got)} misses {float(part)}"
            times = float((high - low) / (allowed * size))
            assert times <= 1, f"too wide: {short(got)} is {times:.2g} times what is allowed"


def valuation(x, ring):
    if not x:
        return infinity
    if isinstance(ring, pAdicGeneric):
        return x.valuation(ring.prime())
    return x.numerator().valuation() - x.denominator().valuation()


def check_truncated(got, values, ring, least):
    """Every digit that is claimed holds for all the witnesses, and enough are claimed."""
    assert meaning.truncation(got), f"looks exact: {short(got)} is in {got.parent()}"
    known, precision = meaning.truncation(got)
    for value in values:
        is_known = valuation(value - known, ring) >= precision
        assert is_known, f"claims too much: {short(got)}, where the value may be {short(value)}"
    assert precision >= least + min(0, valuation(values[0], ring)), f"too few digits: {short(got)}"


def check_not_finite(name, kind, found):
    """What depends on a NaN or an infinity is not an ordinary number, unless that is the limit."""
    far = 10**40 if kind.b > 0 else -(10**40)
    one, other = (expected(name, meaning.exact(RR(kind.a), QQ), QQ(k * far)) for k in (1, 2))
    for key in one:
        if one[key] != other[key]:
            got = complex(found.get(key, 0))
            is_limit = isinf(kind.b) and abs(got - float(one[key])) < 1e-12
            assert is_limit or not isfinite(abs(got)), f"a finite answer: {got} at {key}"


def check_value(name, kind, result):
    row = ROWS[name]
    if name == "factored" and result is kind.b:  # it was shown just as Sage shows it
        return
    has_answer = kind.exact is not None or isinstance(kind.ring, meaning.FLOATS)
    assert has_answer, f"no error: {short(result)}"
    found = {key: py_scalar_to_element(c) for key, c in row.read(result).items()}
    if kind.exact is None:
        check_not_finite(name, kind, found)
        return
    scalars = [py_scalar_to_element(x) for x in row.scalars(kind)]
    if row.stored or "K" in row.arguments(kind):
        scalars = [kind.ring(x) for x in scalars]
    rings = [meaning.ground(x.parent()) for x in scalars]
    witnesses = [meaning.witnesses(x, kind.exact) for x in scalars]
    points = list(zip(witnesses[0], witnesses[-1], strict=True))
    is_one_point = points[0] == points[1]
    answers = [expected(name, *point) for point in points[: 1 if is_one_point else 2]]
    enclosures = [ring for ring in rings if isinstance(ring, meaning.ENCLOSURES)]
    bits = [ring.precision() for ring in rings if isinstance(ring, meaning.FLOATS)]
    precisions = [meaning.truncation(x)[1] for x in scalars if meaning.truncation(x)]
    for key in {**answers[0], **found}:
        values = [answer.get(key, kind.exact.zero()) for answer in answers]
        if key not in found:
            # As the manual says, Sage drops a coefficient O(w^k).
            least = min(precisions, default=infinity)
            is_zero = all(
                not c or (precisions and valuation(c, rings[-1]) >= least) for c in values
            )
            assert is_zero, f"missing: the entry {key}"
        elif enclosures and kind.exact is W:  # an unreduced fraction is judged by one value
            got = found[key].subs(w=2)
            check_enclosure(got, [value(2) for value in values], enclosures[-1], not is_one_point)
        elif enclosures:
            check_enclosure(found[key], values, enclosures[-1], not is_one_point)
        elif bits and kind.exact in (QQ, GAUSSIAN):
            check_rounded(found[key], values[0], min(bits), 4 if row.is_sages else 0)
        elif bits:
            check_rounded_function(found[key], values[0], min(bits))
        elif precisions:
            check_truncated(found[key], values, rings[-1], min(4, *precisions))
        else:
            check_exact(found[key], values[0], kind.exact)


def run(name, kind):
    """The error of a cell that is refused, or ``None``. A wrong cell raises ``AssertionError``."""
    row = ROWS[name]
    try:
        result = row.call(**row.arguments(kind))
    except Exception as error:
        check_error(error)
        return error
    try:
        check_value(name, kind, result)
    except (AttributeError, TypeError, ValueError, ZeroDivisionError) as error:
        raise AssertionError(
            f"not the kind of answer expected: {short(result)} ({error})"
        ) from error
    return None
