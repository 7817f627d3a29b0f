from hypothesis import HealthCheck, settings

import sage_macdonald_uv  # noqa: F401  (loads Sage in the right order)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
