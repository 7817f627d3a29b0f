"""The names and signatures of versions 0.1.0 to 0.3.0, and the pickles of 0.1.0.

Each version wrote its own fixtures, from ``surface`` and ``samples`` below. What else they stored
and printed is in ``test_release_data.py``.
"""

import inspect
import json
import pickle
import pickletools
from functools import cache
from pathlib import Path

import pytest
from support import QQ, K, q, t, u, v

import sage_macdonald_uv as package
from sage_macdonald_uv.integrable import quantum_group

FIXTURES = Path(__file__).parent / "fixtures"
RELEASED = {
    version: json.loads((FIXTURES / f"signatures-{number}.json").read_text())
    for version, number in {"0.1.0": 1, "0.2.0": 2, "0.3.0": 3}.items()
}


@cache
def surface():
    """One object of each public kind, reached as a user would reach it."""
    bosons, paths = package.TBosonAlgebra(2, t), package.PathConfigurations([2, 1], 2)
    found = {
        "package": package,
        "quantum_group": quantum_group,
        "MacdonaldUV": package.MacdonaldUV,
        "family": package.MacdonaldUV(),
        "bosons": bosons,
        "operator": bosons.k(1),
        "Fock space": bosons.fock_space(),
        "configurations": paths,
        "configuration": paths.first(),
        "fundamental": quantum_group.FundamentalRepresentation(1, 2),
        "oscillator": quantum_group.OscillatorRepresentation(1, 2, 3),
    }
    kinds = {"series": {}, "polynomial": {"u": 0}, "bounded": {"n": 2}}
    kinds |= {"truncated": {"order": 2}, "bounded and truncated": {"n": 2, "order": 2}}
    for kind, options in kinds.items():
        basis = package.MacdonaldUV(**options).P()
        found |= {f"{kind} basis": basis, f"{kind} element": basis[1]}
    F = package.MacdonaldUV(n=2).F()
    return found | {"basis F": F, "element of F": F[0, 1]}


def signature(function):
    """The name, kind and default of each argument. A class has those of its constructor."""
    skip = inspect.isclass(function)
    if skip:
        function = function.__new__ if inspect.isfunction(function.__new__) else function.__init__
    return [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in list(inspect.signature(function).parameters.values())[skip:]
    ]


def extends(new, old):
    """Whether ``new`` is ``old``, but for optional arguments after its own, and new defaults."""
    required = {p[0] for p in old if p[2] is None}
    new = [[name, kind, None if name in required else default] for name, kind, default in new]
    new_order, old_order = ([p for p in ps if "POSITIONAL" in p[1]] for ps in (new, old))
    return (
        new_order[: len(old_order)] == old_order
        and all(p in new for p in old)
        and all(p[2] is not None or p[1].startswith("VAR_") for p in new if p not in old)
    )


@pytest.mark.parametrize(
    ("function", "allowed"),
    [
        (lambda a, b=1: 0, True),
        (lambda a, b=1, c=2, *, d=3: 0, True),
        (lambda a, c=2, b=1: 0, False),
        (lambda a, b=2: 0, False),
        (lambda a, b: 0, False),
        (lambda x, b=1: 0, False),
        (lambda a: 0, False),
        (lambda a, *, b=1: 0, False),
        (lambda a, b=1, *, c: 0, False),
    ],
)
def test_only_additions_pass(function, allowed):
    assert extends(signature(function), signature(lambda a, b=1: 0)) == allowed


@pytest.mark.parametrize(
    ("version", "kind"), [(version, kind) for version in RELEASED for kind in RELEASED[version]]
)
def test_names_and_signatures(version, kind):
    thing, released = surface()[kind], RELEASED[version][kind]
    for name, old in released.items():
        assert hasattr(thing, name), name
        assert old is None or extends(signature(getattr(thing, name)), old), name
    if inspect.ismodule(thing):
        assert set(released) - {"__version__"} <= set(thing.__all__)


@cache
def samples():
    """Each kind of object that pickles, over numbers and over symbols."""
    plain, colored = (package.PathConfigurations([2, 1], 2, c) for c in (False, True))
    found = {
        "configurations": plain,
        "colored configurations": colored,
        "configuration": plain([[1, 0], [1, 1]]),
        "colored configuration": colored([[1, 0], [2, 2]]),
    }
    for over, (a, b, c, d) in {"QQ": map(QQ, ("2/7", "3/5", 5, 7)), "K": (q, t, u, v)}.items():
        B = package.TBosonAlgebra(["a", (1, 2)], b)
        kets, bras = B.fock_space(), B.fock_space("Q", dual=True)
        rho = quantum_group.FundamentalRepresentation(2, b)
        eta = quantum_group.OscillatorRepresentation(2, b, a)
        things = {
            "bosons": B,
            "operator": a * B.phi("a") * B.phid("a") ** 2 + B.k((1, 2)) * B.phi((1, 2)),
            "kets": kets,
            "bras": bras,
            "ket": a * kets[3, 0] + kets[1, 2],
            "bra": a * bras[0, 4] - bras[1, 1],
            "R": package.R_matrix(1, a, b),
            "L": package.L_matrix(2, a, b, c, d),
            "T": package.monodromy_matrix(2, a, b, c, d),
            "fundamental": rho,
            "fundamental root": rho.root(0, 2),
            "oscillator": eta,
            "oscillator algebra": eta.e(1).parent(),
            "oscillator root": eta.root(2, 0) + eta.kappa(1),
            "oscillator L-operator": eta.L_operator(c, d),
        }
        found |= {f"{name} over {over}": thing for name, thing in things.items()}
    found["bosons over a ring"] = package.TBosonAlgebra(1, -1, K.ring())
    return found


def assert_same(found, expected):
    assert type(found) is type(expected)
    if isinstance(expected, list):
        for pair in zip(found, expected, strict=True):
            assert_same(*pair)
    elif hasattr(expected, "L_operator"):
        assert_same(found.L_operator(2, 3), expected.L_operator(2, 3))
    else:
        assert found == expected and found.parent() is expected.parent()


def written_by(sage):
    return pickle.loads((FIXTURES / f"objects-1-{sage}.pickle").read_bytes())


@pytest.mark.parametrize("sage", ["classic", "wheels"])
@pytest.mark.parametrize("name", written_by("wheels"))
def test_released_pickles_load(name, sage):
    assert_same(pickle.loads(written_by(sage)[name]), samples()[name])


@pytest.mark.parametrize("name", written_by("wheels"))
def test_new_pickles_name_only_public_paths(name):
    data = pickle.dumps(samples()[name], protocol=2)  # this protocol spells each path in one piece
    assert_same(pickle.loads(data), samples()[name])
    public = {f"{package.__name__}:{name}" for name in package.__all__}
    public |= {
        quantum_group.__name__ + gap + name for name in quantum_group.__all__ for gap in ": "
    }
    strings = {arg for _, arg, _ in pickletools.genops(data) if isinstance(arg, str)}
    assert {path for path in strings if package.__name__ in path} <= public
    assert not strings & {"_algebra", "_families", "_root", "_rows"}
