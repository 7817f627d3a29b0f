"""The settings belong to the class ``MacdonaldUV``."""

import pytest

from sage_macdonald_uv import MacdonaldUV


@pytest.mark.parametrize(("name", "value"), [("limit", 1), ("compiled", False), ("progress", 0)])
def test_a_setting_on_one_family_is_warned_of(name, value):
    family, before = MacdonaldUV(n=1, q=19), getattr(MacdonaldUV, name)
    with pytest.warns(UserWarning, match=rf"write MacdonaldUV\.{name} = {value}") as caught:
        setattr(family, name, value)
    delattr(family, name)
    assert getattr(MacdonaldUV, name) == before and caught[0].filename == __file__


def test_none_is_no_limit(monkeypatch, no_sweep):
    monkeypatch.setattr(MacdonaldUV, "limit", None)
    with pytest.raises(no_sweep):
        MacdonaldUV().P()[20, 10].expand(30)


def test_a_limit_that_is_no_number_is_refused_at_once():
    with pytest.raises(TypeError, match="number of seconds"):
        MacdonaldUV.limit = "100"
    assert MacdonaldUV.limit == 10**4
