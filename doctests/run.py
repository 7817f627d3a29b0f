"""Run every example with Sage's doctester: docstrings, doctests/, the README and docs/.

Arguments, if any, are the files to test instead.
"""

import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import sage_macdonald_uv

# isort: split
from sage.doctest.control import DocTestController, DocTestDefaults
from sage.rings import lazy_series_ring

ROOT = Path(__file__).resolve().parents[1]


def as_rest(page: Path, folder: str) -> Path:
    """A copy of a Markdown page's code blocks that the doctester reads as one session."""
    lines, inside = [], False
    for line in page.read_text().splitlines():
        if line.startswith("```"):
            inside = not inside
            lines.append("::\n" if inside else "")
        else:
            lines.append(f"    {line}" if inside else "")
    copy = Path(folder, f"{page.stem}.rst")
    copy.write_text(".. linkall\n\n" + "\n".join(lines) + "\n")
    return copy


def main(paths: list[Path]) -> int:
    """Test these files, and return the doctester's exit status."""
    package = Path(sage_macdonald_uv.__file__).parent
    paths = paths or [
        package,
        *ROOT.glob("doctests/*.rst"),
        ROOT / "README.md",
        *ROOT.glob("docs/*.md"),
    ]
    optional = {"sage"}
    if hasattr(lazy_series_ring, "LazySymmetricFunctions"):
        optional.add("lazy_symmetric_functions")
    with TemporaryDirectory() as folder:
        files = [str(as_rest(path, folder) if path.suffix == ".md" else path) for path in paths]
        options = DocTestDefaults(
            environment="environment",
            optional=optional,
            force_lib=True,
            nthreads=os.cpu_count(),
            random_seed=0,
            stats_path=str(Path(folder, "timings.json")),
        )
        return DocTestController(options, files).run()


if __name__ == "__main__":
    sys.exit(main([Path(name).resolve() for name in sys.argv[1:]]))
