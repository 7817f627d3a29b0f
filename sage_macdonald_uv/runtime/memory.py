"""How much memory this process may still take."""

import os
import resource
from collections.abc import Iterator
from contextlib import suppress
from math import inf
from pathlib import Path

#: Where Linux describes this process, and where it mounts the control groups.
PROCESS, GROUPS = Path("/proc/self"), Path("/sys/fs/cgroup")


def _text(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""


def _numbers_in(path: Path) -> list[int]:
    return [int(word) for word in _text(path).split() if word.isdigit()]


def _caps_of_groups() -> Iterator[int]:
    """The caps of our control group and of each group above it. Slurm caps a job that way.

    A container may show its own group as the root, and then only the root has a file.
    """
    own = {"": "/", "memory": "/"}
    for line in _text(PROCESS / "cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        own.update(dict.fromkeys(controllers.split(","), path))
    # The second version of control groups has no name for the controller.
    for controller, name in (("", "memory.max"), ("memory", "memory.limit_in_bytes")):
        group = Path(own[controller].lstrip("/"))
        for folder in (group, *group.parents):
            yield from _numbers_in(GROUPS / controller / folder / name)


def free_memory() -> float:
    """The bytes that this process may still take, under every cap that it can see."""
    page = os.sysconf("SC_PAGE_SIZE")
    mapped, resident, _, _, _, data, *_ = _numbers_in(PROCESS / "statm") or [0] * 6
    caps = list(_caps_of_groups())
    with suppress(ValueError, OSError):
        caps.append(os.sysconf("SC_PHYS_PAGES") * page)
    free = [cap - resident * page for cap in caps]
    for kind, used in ((resource.RLIMIT_AS, mapped), (resource.RLIMIT_DATA, data)):
        if (cap := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            free.append(cap - used * page)
    return max(min(free, default=inf), 0)
