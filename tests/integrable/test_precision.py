"""Parameters that Sage calls equal, but that are known to different precisions."""

import pickle

import pytest
from sage.rings.padics.factory import Qp
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.real_mpfi import RealIntervalField
from support import QQ

from sage_macdonald_uv import L_matrix, TBosonAlgebra
from sage_macdonald_uv.integrable.quantum_group import OscillatorRepresentation

w, RIF = PowerSeriesRing(QQ, "w").gen(), RealIntervalField(53)
PAIRS = {
    "series": lambda: (w + w**2, w.add_bigoh(2)),
    "series with the same terms": lambda: (w, w.add_bigoh(2)),
    "p-adics": lambda: (Qp(5)(27), Qp(5)(2).add_bigoh(2)),
    "intervals": lambda: (RIF(2, 3), RIF(2, 4)),
}


def shown(x):
    return x.endpoints() if x.parent() is RIF else str(x)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("kind", PAIRS)
def test_each_precision_has_its_own_algebra(kind, step):
    ts = PAIRS[kind]()[::step]
    first, second = algebras = [TBosonAlgebra(1, t) for t in ts]
    assert not first.has_coerce_map_from(second) and not second.has_coerce_map_from(first)
    for B, t in zip(algebras, ts, strict=True):
        assert B is TBosonAlgebra(1, t) is L_matrix(1, 1, t, 0, 0).base_ring()
        assert B is pickle.loads(pickle.dumps(B))
        (c,) = (B.k(1) * B.fock_space()[1]).coefficients()
        assert shown(c) == shown(B.base_ring()(t))
    a, b = (OscillatorRepresentation(1, t, 1).kappa(1).parent() for t in ts)
    assert a is not b
