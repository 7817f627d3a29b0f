import pytest

from sage_macdonald_uv import kernel

collect_ignore_glob = [] if kernel.IS_BUILT else ["test_*.py"]


@pytest.fixture(params=["wide vectors", "plain loops"])
def loops(request):
    """Run a test with each version of the inner loops."""
    has_wide = kernel.native.use_wide_vectors(False)
    kernel.native.use_wide_vectors(has_wide and request.param == "wide vectors")
    yield
    kernel.native.use_wide_vectors(has_wide)
