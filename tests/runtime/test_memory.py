"""The caps of control groups, in a tree of files that the test lays out."""

import pytest

from sage_macdonald_uv.runtime import memory

LAYOUTS = {
    "a job above its step": (
        "0::/slurm/job_7/step_0",
        {"slurm/job_7/memory.max": "3000000", "slurm/job_7/step_0/memory.max": "max"},
    ),
    "a step below its job": (
        "0::/job/step",
        {"job/memory.max": "9000000", "job/step/memory.max": "3000000", "other/memory.max": "1"},
    ),
    "the first version": (
        "5:cpu,cpuacct:/other\n4:memory:/slurm/job_7\n0::/",
        {"memory/slurm/job_7/memory.limit_in_bytes": "3000000"},
    ),
    "a container": ("4:memory:/docker/1f", {"memory/memory.limit_in_bytes": "3000000"}),
    "no list of groups": ("", {"memory.max": "3000000"}),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_least_cap_above_the_process_counts(tmp_path, monkeypatch, layout):
    membership, caps = LAYOUTS[layout]
    (tmp_path / "cgroup").write_text(membership)
    for name, cap in caps.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{cap}\n")
    monkeypatch.setattr(memory, "PROCESS", tmp_path)
    monkeypatch.setattr(memory, "GROUPS", tmp_path)
    assert memory.free_memory() == 3_000_000
