"""Name the sources of the kernel. ``setup.py`` runs this file, so it imports nothing of ours."""

from hashlib import sha256
from pathlib import Path

FOLDER = Path(__file__).parent
#: The file in which a build that failed leaves its reason, in the place of the binary.
FAILURE_NOTE = "not_built.txt"


def digest() -> int:
    """A number that changes whenever one of the sources does. The binary carries its own."""
    paths = sorted([*FOLDER.glob("*.hpp"), *FOLDER.glob("*.pyx")])
    return int(sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:15], 16)
