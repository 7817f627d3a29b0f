# cython: language_level=3, c_api_binop_methods=False
# distutils: language = c++
"""The thin layer between Python and the kernel's C++. ``native.pyi`` gives the types."""

from cpython.ref cimport Py_INCREF, PyObject
from libc.stdint cimport int64_t, uint64_t
from libcpp cimport bool as flag
from libcpp.map cimport map as ordered_map
from libcpp.utility cimport move, pair
from libcpp.vector cimport vector

ctypedef vector[int] Ints
ctypedef vector[pair[int, int64_t]] Powers

cdef extern from "fraction.hpp" namespace "kernel":
    const int RADIX_BITS, OTHER_VARIABLES
    PyObject* heartbeat
    flag has_wide_vectors

    cppclass Polynomial:
        Py_ssize_t q_low, t_low, height, width, planes
        Polynomial()
        Polynomial(Py_ssize_t, Py_ssize_t, Py_ssize_t, Py_ssize_t, Py_ssize_t) except +
        double* row(Py_ssize_t, Py_ssize_t)
        void measure()

    cppclass Fraction:
        Polynomial top
        Ints bottom

    cppclass Grade:
        int& operator[](int)

    cppclass Part:
        Grade grade
        Fraction fraction

    cppclass Factor:
        int a, b, d

    ctypedef vector[Part]* GradedPointer "const kernel::Graded*"

    Factor& factor_numbered "kernel::all_factors.at"(int) except +
    int factor(int, int, int) except +
    void append_reduced(vector[Part]&, Grade&, Fraction) except +
    vector[Part] graded_dot "kernel::dot"(vector[pair[GradedPointer, GradedPointer]]&) except +
    vector[Part] inverted(vector[Part]) except +
    Ints denominator(vector[Part]&) except +
    Polynomial over(Part&, Ints&) except +
    pair[Polynomial, Ints] numerator(Part&, Ints&) except +

cdef extern from "bundle.hpp" namespace "kernel":
    cppclass Term:
        uint64_t key
        int64_t value

    cppclass Integers:
        pass

    cppclass Residues:
        uint64_t prime
        int64_t t

ctypedef vector[pair[Ints, vector[Term]]] Expansion

cdef extern from "dense.hpp" namespace "kernel":
    const int FREE "kernel::Q_IS_FREE", ZERO "kernel::Q_IS_ZERO"

    cppclass Monomial:
        int number, q, t
        Grade grade

    cppclass ColumnParameters:
        Monomial u, v
        flag is_u_small
        int q_line

    cppclass DenseSweep:
        DenseSweep(vector[ColumnParameters]) except +
        vector[pair[Ints, vector[Part]]] apply(
            Ints&, int, vector[pair[Ints, GradedPointer]]&, int, int, int
        ) except +

    vector[Part] scalar_in_t(vector[Term]&) except +

cdef extern from "modular.hpp" namespace "kernel":
    cppclass ModularSweep:
        ModularSweep(Residues, int64_t, vector[Powers], vector[Powers], int, int, int) except +
        void start(Ints&, uint64_t, int64_t) except +
        void advance(int) except +
        ordered_map[Ints, vector[Term]]& finished() except +

cdef extern from "hall_littlewood.hpp" namespace "kernel":
    cppclass HallLittlewood[Ring]:
        HallLittlewood(Ring) except +
        Expansion row(Ints&, int) except +
        Expansion combination(Expansion&, int) except +

cdef extern from *:
    const uint64_t KERNEL_SOURCES  # a macro, which the build sets to ``sources.digest()``

SOURCES = KERNEL_SOURCES
MOST_OTHER_VARIABLES = OTHER_VARIABLES
Q_IS_FREE, Q_IS_ZERO = FREE, ZERO


def set_heartbeat(function):
    """Have long work call ``function`` every few milliseconds."""
    global heartbeat
    Py_INCREF(function)
    heartbeat = <PyObject*>function


def use_wide_vectors(flag wanted):
    """Choose between the two versions of the inner loops, and return the choice so far."""
    global has_wide_vectors
    before, has_wide_vectors = has_wide_vectors, wanted
    return before


def factor_number(int a, int b, int d):
    """The number by which the kernel knows the cyclotomic polynomial Phi_d(q^a t^b)."""
    return factor(a, b, d)


def factor_of(int number):
    """The a, b and d of a factor."""
    return factor_numbered(number).a, factor_numbered(number).b, factor_numbered(number).d


cdef Grade as_grade(exponents):
    cdef Grade grade
    for i in range(OTHER_VARIABLES):
        grade[i] = exponents[i] if i < len(exponents) else 0
    return grade


cdef Monomial as_monomial(numbers):
    """From an integer, and the exponents of q, of t and of each other variable."""
    cdef Monomial x
    x.number, x.q, x.t = numbers[:3]
    x.grade = as_grade(numbers[3:])
    return x


cdef Polynomial as_polynomial(dict lines) except *:
    """From ``{(a, b): the coefficients of q^a t^b, q^(a+1) t^b, ...}``."""
    qs, ts = zip(*lines)
    cdef Py_ssize_t q_low = min(qs), t_low = min(ts), plane, i, j
    cdef Py_ssize_t height = max([a + len(line) for (a, _), line in lines.items()]) - q_low
    cdef Py_ssize_t width = max(ts) - t_low + 1
    if <double>height * width > 64 * sum(map(len, lines.values())) + 4096:
        raise OverflowError("the polynomial is too sparse")
    cdef Py_ssize_t bits = max([max(max(line), -min(line)) for line in lines.values()]).bit_length()
    cdef Py_ssize_t planes = 1 + max(bits - 50 + RADIX_BITS - 1, 0) // RADIX_BITS
    cdef Polynomial p = Polynomial(q_low, t_low, height, width, planes)
    for (a, b), line in lines.items():
        i, j = a - q_low, b - t_low
        for c in <list?>line:
            for plane in range(planes - 1):
                p.row(plane, i)[j] = c & ((1 << RADIX_BITS) - 1)
                c >>= RADIX_BITS
            p.row(planes - 1, i)[j] = c
            i += 1
    p.measure()
    return move(p)


cdef object coefficient(Polynomial& p, Py_ssize_t i, Py_ssize_t j):
    cdef Py_ssize_t plane = p.planes - 1
    c = <int64_t>p.row(plane, i)[j]
    for plane in range(p.planes - 2, -1, -1):
        c = (<object>c << RADIX_BITS) + <int64_t>p.row(plane, i)[j]
    return c


cdef class Dense:
    """A scalar of the kernel. It never changes, and is always in lowest terms.

    Its ``bridge`` turns it into the Python engine's ``Fraction``, whose attributes it has too. So
    the two kinds mix, and whatever the kernel cannot hold becomes a ``Fraction``.
    """

    cdef vector[Part] parts
    cdef readonly object bridge
    cdef object known_fraction

    @property
    def fraction(self):
        if self.known_fraction is None:
            self.known_fraction = self.bridge.to_fraction(self)
        return self.known_fraction

    def __getattr__(self, name):
        return getattr(self.fraction, name)

    def reduced(self):
        return self

    def __bool__(self):
        return not self.parts.empty()

    def __neg__(self):
        return self * self.bridge.minus_one

    def __add__(self, other):
        return dot([(self, self.bridge.one), (other, self.bridge.one)], self.bridge)

    def __sub__(self, other):
        return dot([(self, self.bridge.one), (other, self.bridge.minus_one)], self.bridge)

    def __mul__(self, other):
        if isinstance(other, int):
            other = self.bridge.integer(other)
        return dot([(self, other)], self.bridge)

    def __pow__(self, k, modulus):
        if k < 2:
            return self if k else self.bridge.one
        half = self ** (k // 2)
        return half * half * self if k % 2 else half * half

    def inverted(self):
        """This with 1/q and 1/t in the places of q and t."""
        cdef vector[Part] parts = inverted(self.parts)
        return wrap(parts, self.bridge)

    def bottom(self):
        """The numbers of the factors of the denominator."""
        return tuple(denominator(self.parts))

    def lines(self):
        """The numerator, as its nonzero lines of coefficients by rising powers of q.

        Each is keyed by the exponents of q, of t and of each other variable at its start.
        """
        cdef Ints whole = denominator(self.parts)
        cdef Polynomial top
        cdef Py_ssize_t i, j
        lines = {}
        for k in range(self.parts.size()):
            top = over(self.parts[k], whole)
            others = [self.parts[k].grade[i] for i in range(OTHER_VARIABLES)]
            for j in range(top.width):
                line = [coefficient(top, i, j) for i in range(top.height)]
                if any(line):
                    lines[(top.q_low, top.t_low + j, *others)] = line
        return lines

    def numerators(self):
        """The numerator, as a sum of triples: a ``Block``, times a monomial, times some factors.

        The monomial is given by the exponents of q, of t and of each other variable.
        """
        cdef Ints whole = denominator(self.parts)
        cdef pair[Polynomial, Ints] found
        cdef Block block
        triples = []
        for k in range(self.parts.size()):
            found, block = numerator(self.parts[k], whole), Block()
            block.top = move(found.first)
            others = [self.parts[k].grade[i] for i in range(OTHER_VARIABLES)]
            monomial = block.top.q_low, block.top.t_low, *others
            triples.append((block, monomial, tuple(found.second)))
        return triples


cdef class Numbers:
    """Makes numbers of one kind from integers. Small ones recur, and are remembered."""

    cdef object kind
    cdef dict small

    def __init__(self, kind):
        self.kind, self.small = kind, {}

    cdef object make(self, k):
        if not -10_000 < k < 10_000:
            return self.kind(k)
        number = self.small.get(k)
        if number is None:
            number = self.small[k] = self.kind(k)
        return number


cdef class Block:
    """A polynomial in q and t that neither of them divides."""

    cdef Polynomial top

    def terms(self, list exponents, int q_place, int t_place, int sign, Numbers numbers not None):
        """The terms of this times a sign and a monomial, which has q and t at these places."""
        cdef Py_ssize_t i, j, q = exponents[q_place], t = exponents[t_place]
        cdef dict terms = {}
        exponents = exponents.copy()
        for i in range(self.top.height):
            exponents[q_place] = q + i
            for j in range(self.top.width):
                if c := coefficient(self.top, i, j):
                    exponents[t_place] = t + j
                    terms[tuple(exponents)] = numbers.make(c if sign > 0 else -c)
        return terms


cdef Dense wrap(vector[Part]& parts, bridge):
    cdef Dense x = Dense.__new__(Dense)
    x.parts.swap(parts)
    x.bridge = bridge
    return x


def make(dict tops, Ints bottom, bridge):
    """The scalar with a numerator for each grade, over a sorted list of factors."""
    cdef vector[Part] parts
    cdef Fraction fraction
    cdef Grade grade
    for exponents in sorted(tops):
        fraction.top, fraction.bottom = as_polynomial(tops[exponents]), bottom
        grade = as_grade(exponents)
        append_reduced(parts, grade, fraction)
    return wrap(parts, bridge)


def dot(pairs, bridge):
    """The sum of the products. If the kernel cannot find it, the bridge does."""
    cdef vector[pair[GradedPointer, GradedPointer]] pointers
    cdef vector[Part] parts
    pairs = tuple(pairs)  # holds the scalars, whatever a signal handler does
    if len(pairs) == 1:
        x, y = pairs[0]
        if x is bridge.one or y is bridge.one:
            return (y if x is bridge.one else x).reduced()
    pointers.reserve(len(pairs))
    for x, y in pairs:
        if type(x) is not Dense or type(y) is not Dense:
            return bridge.slow_dot(pairs)
        pointers.push_back(pair[GradedPointer, GradedPointer](&(<Dense>x).parts, &(<Dense>y).parts))
    try:
        parts = graded_dot(pointers)
    except OverflowError:
        return bridge.slow_dot(pairs)
    return wrap(parts, bridge)


cdef class DenseColumns:
    """The columns of one family with a symbol for t. ``rows.hpp`` explains ``q_line``.

    Each is given as its u, its v, and whether u is small. u and v are as for ``as_monomial``.
    """

    cdef DenseSweep* sweep
    cdef object bridge

    def __cinit__(self, columns, int q_line, bridge):
        cdef vector[ColumnParameters] every
        cdef ColumnParameters one
        for u, v, is_u_small in columns:
            one.u, one.v = as_monomial(u), as_monomial(v)
            one.is_u_small, one.q_line = is_u_small, q_line
            every.push_back(one)
        self.sweep, self.bridge = new DenseSweep(every), bridge

    def __dealloc__(self):
        del self.sweep

    def apply(self, Ints shape, int index, dict terms, int n, int precision, int cap):
        """The image of a vector under one column."""
        cdef vector[pair[Ints, GradedPointer]] pointers
        cdef vector[pair[Ints, vector[Part]]] image
        cdef pair[Ints, GradedPointer] pointer
        held = list(terms.items())
        for key, c in held:
            if type(c) is not Dense:
                raise OverflowError("a coefficient is not one of the kernel's")
            pointer.first, pointer.second = key, &(<Dense>c).parts
            pointers.push_back(pointer)
        image = self.sweep.apply(shape, index, pointers, n, precision, cap)
        bridge = self.bridge
        return {tuple(image[i].first): wrap(image[i].second, bridge) for i in range(image.size())}


cdef class DenseHallLittlewood:
    """Hall-Littlewood polynomials in monomials, with the kernel's own t."""

    cdef HallLittlewood[Integers]* table
    cdef object bridge

    def __cinit__(self, bridge):
        cdef Integers ring
        self.table, self.bridge = new HallLittlewood[Integers](ring), bridge

    def __dealloc__(self):
        del self.table

    def row(self, Ints la, int n):
        cdef Expansion found = self.table.row(la, n)
        cdef vector[Part] parts
        row = {}
        for i in range(found.size()):
            parts = scalar_in_t(found[i].second)
            row[tuple(found[i].first)] = wrap(parts, self.bridge)
        return row


cdef class ResidueHallLittlewood:
    """Hall-Littlewood polynomials in monomials, modulo a prime, as multiples of ``one``."""

    cdef HallLittlewood[Residues]* table
    cdef object one

    def __cinit__(self, prime, t, one):
        cdef Residues ring
        ring.prime, ring.t = prime, t
        self.table, self.one = new HallLittlewood[Residues](ring), one

    def __dealloc__(self):
        del self.table

    cdef dict read(self, Expansion& found):
        return {tuple(term.first): self.one * term.second[0].value for term in found}

    def row(self, Ints la, int n):
        cdef Expansion found = self.table.row(la, n)
        return self.read(found)

    def combination(self, dict terms, int n):
        cdef Expansion given, found
        cdef Term term
        given.resize(len(terms))
        for i, (la, c) in enumerate(terms.items()):
            term.key, term.value = 0, int(c)
            given[i].first = la
            given[i].second.push_back(term)
        found = self.table.combination(given, n)
        return self.read(found)


cdef class ResidueSweep:
    """One run of ``SymmetricSweep.expand`` modulo a prime."""

    cdef ModularSweep* sweep

    def __cinit__(self, prime, q, t, vector[Powers] u, vector[Powers] v, n, precision, max_degree):
        cdef Residues ring
        ring.prime, ring.t = prime, t
        self.sweep = new ModularSweep(ring, q, u, v, n, precision, max_degree)

    def __dealloc__(self):
        del self.sweep

    def start(self, Ints la, number, c):
        self.sweep.start(la, number, c)

    def advance(self, rank):
        self.sweep.advance(rank)

    def finish(self, count, one):
        """The expansion of each combination, with its residues as multiples of ``one``."""
        cdef ordered_map[Ints, vector[Term]] found
        found.swap(self.sweep.finished())
        vectors = [{} for _ in range(count)]
        for entry in found:
            key = tuple(entry.first)
            for term in entry.second:
                vectors[term.key][key] = one * term.value
        return vectors
