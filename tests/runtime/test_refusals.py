"""A pole, a singular block and too much work are told apart, and none is taken for an answer."""

import pickle
from traceback import format_exception_only

import pytest
from support import QQ

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.algorithms import inversion
from sage_macdonald_uv.runtime.refusals import Pole, SingularBlock, TooLarge

SINGULAR = MacdonaldUV(QQ, n=2, q=QQ("1/3"), t=QQ("1/2"), u=QQ("55/46"), v=1)
CAUSES = {
    Pole: lambda: MacdonaldUV(QQ, n=2, q=2, t=QQ("1/2"), u=3, v=5).P()[2].expand(),
    SingularBlock: lambda: SINGULAR.P()(SINGULAR.symmetric_function_ring().s()[2, 1]),
    TooLarge: lambda: MacdonaldUV().P()[20, 10].expand(30),
}


@pytest.mark.parametrize("kind", CAUSES, ids=["pole", "singular", "too large"])
def test_each_cause_has_its_exception_which_prints_as_a_value_error(kind):
    with pytest.raises(ValueError) as refusal:
        CAUSES[kind]()
    error = refusal.value
    assert [other for other in CAUSES if isinstance(error, other)] == [kind]
    assert format_exception_only(kind, error) == [f"ValueError: {error}\n"]
    assert pickle.loads(pickle.dumps(error)).args == error.args


def test_too_much_work_does_not_make_zero_nonzero(monkeypatch):
    P = SINGULAR.P()
    x = P[1, 1] - QQ("253/54") * P[2, 1] - QQ("605/72") * P[2, 2]
    SINGULAR.clear_cache()
    with monkeypatch.context() as patch:
        patch.setattr(MacdonaldUV, "limit", 1e-9)
        for ask in (x.is_zero, lambda: x == P.zero()):
            with pytest.raises(TooLarge):
                ask()
    assert x.is_zero() and x.expand() == 0


def test_too_much_work_is_not_remembered_as_a_singular_block(monkeypatch):
    family = MacdonaldUV(QQ, n=2, q=2, t=3, u=5, v=7)
    family.clear_cache()
    with monkeypatch.context() as patch:
        patch.setattr(MacdonaldUV, "limit", 1e-9)
        with pytest.raises(TooLarge):
            inversion.is_regular(family._model, (2, 2))
    assert inversion.is_regular(family._model, (2, 2))
