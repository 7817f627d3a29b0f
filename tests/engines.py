"""Run one piece of work on the kernel and on the Python engine."""

from contextlib import contextmanager

from support import Partitions, terms

from sage_macdonald_uv import MacdonaldUV
from sage_macdonald_uv.engine.compiled import DenseSweep, ResidueSweep


@contextmanager
def engine(family, compiled):
    before, MacdonaldUV.compiled = MacdonaldUV.compiled, compiled
    family.clear_cache()
    try:
        yield
    finally:
        MacdonaldUV.compiled = before
        family.clear_cache()


def answer(work):
    try:
        return {la: str(c) for la, c in terms(work()).items()}
    except ValueError as error:
        return str(error)


def assert_engines_agree(family, work, kind=None):
    with engine(family, True):
        found = answer(work)
        assert kind is None or type(family._model.sweep) is kind
    with engine(family, False):
        assert found == answer(work)
        assert type(family._model.sweep) not in (DenseSweep, ResidueSweep)


def shape(random, most):
    return random.choice(Partitions(random.randint(1, most)).list())
