"""A directory of tables, which may be shared, damaged or read-only."""

import os
from pathlib import Path
from uuid import uuid4

from ..arithmetic.scalars import Vector
from ..runtime.warning import warn_user
from .data import Unusable
from .files import Entry


class Folder:
    """The directory at ``path``, which is made if need be."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path).expanduser()
        #: The names of unsound files that could not be moved aside, and so cannot be replaced.
        self._stuck: set[str] = set()
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise type(error)(
                f"cannot make the directory {self.path}: {error.strerror}. Give another one"
            ) from None

    def load(self, entry: Entry) -> Vector | None:
        """The table, if it is here and sound. An unsound file is moved aside."""
        path = self.path / entry.name
        try:
            return entry.decode(path.read_bytes())
        except FileNotFoundError:
            return None
        except OSError as error:
            raise type(error)(
                f"cannot read {path}: {error.strerror}. Make it readable, or give another directory"
            ) from None
        except Unusable as reason:
            warn_user(f"cannot use {path}: {reason}. {self._set_aside(path)}")
            return None

    def _set_aside(self, path: Path) -> str:
        """Move a file out of the way if possible, and say what became of it."""
        aside = path.with_suffix(f".{uuid4().hex[:8]}.rejected")
        try:
            path.replace(aside)
        except FileNotFoundError:
            return "Another process has moved it, and it is computed again"
        except OSError as error:
            self._stuck.add(path.name)
            return f"It cannot be replaced ({error.strerror}), so it is computed but not saved"
        return f"It is kept as {aside.name} and computed again"

    def _partial(self) -> Path:
        return self.path / f".{uuid4().hex}.partial"

    def require_writable(self, entries: list[Entry]) -> None:
        """Raise now if saving these tables would fail. Only trying tells, on a network disk."""
        names = [entry.name for entry in entries if entry.name not in self._stuck]
        if not names:
            return
        probe = self._partial()
        try:
            probe.touch(exist_ok=False)
        except OSError as error:
            raise type(error)(
                f"cannot write in {self.path}: {error.strerror}. It lacks {len(names)} of the "
                f"tables, such as {names[0]}; the others are loaded. Copy it to a directory that "
                "you may write in, or call again with no directory to compute the rest in memory"
            ) from None
        probe.unlink()

    def save(self, entry: Entry, contents: bytes) -> None:
        """Make the file appear whole or not at all, whoever else is writing it."""
        if entry.name in self._stuck:
            return
        partial = self._partial()
        try:
            with partial.open("xb") as file:
                file.write(contents)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(self.path / entry.name)
        finally:
            partial.unlink(missing_ok=True)
