"""Build the compiled kernel if there is a compiler. The metadata is in pyproject.toml."""

from pathlib import Path
from runpy import run_path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

KERNEL = Path("sage_macdonald_uv", "kernel")
NAME = "sage_macdonald_uv.kernel.native"
SOURCES = run_path(str(KERNEL / "sources.py"))

#: These follow the user's flags, and undo any that would let the compiler reorder arithmetic. The
#: linker needs them too, or it adds code that flushes subnormal numbers in the whole process.
EXACT = ["-O3", "-fno-fast-math", "-fno-unsafe-math-optimizations", "-fno-associative-math"]


class BuildKernel(build_ext):
    """Leaves a new binary or the reason why there is none, and never the binary of an old build."""

    def run(self) -> None:
        binary = Path(self.get_ext_fullpath(NAME))
        self.note = binary.with_name(SOURCES["FAILURE_NOTE"])
        binary.unlink(missing_ok=True)
        self.note.unlink(missing_ok=True)
        super().run()

    def build_extension(self, extension: Extension) -> None:
        Path(self.get_ext_fullpath(NAME)).unlink(missing_ok=True)  # the copy under build/
        try:
            super().build_extension(extension)
        except Exception as error:
            self.note.parent.mkdir(parents=True, exist_ok=True)
            self.note.write_text(f"{error}\n")
            raise


def kernel() -> list[Extension]:
    """The extension module, or nothing if the build has been denied Cython."""
    try:
        from Cython.Build import cythonize
    except ImportError:
        return []
    extension = Extension(
        NAME,
        sources=[str(KERNEL / "native.pyx")],
        depends=sorted(map(str, KERNEL.glob("*.hpp"))),
        include_dirs=[str(KERNEL)],
        extra_compile_args=["-std=c++17", "-g0", "-fvisibility=hidden", *EXACT],
        extra_link_args=EXACT,
    )
    # Cython's own cache goes by dates, which an unpacked archive does not keep in order.
    (extension,) = cythonize([extension], build_dir="build", force=True)
    extension.define_macros.append(("KERNEL_SOURCES", f"{SOURCES['digest']()}ULL"))
    extension.optional = True  # if it fails to compile, the package installs without it
    return [extension]


setup(ext_modules=kernel(), cmdclass={"build_ext": BuildKernel})
