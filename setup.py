"""Build the compiled kernel if there is a compiler. The metadata is in pyproject.toml."""

from pathlib import Path

from setuptools import Extension, setup

KERNEL = Path("sage_macdonald_uv", "kernel")


def kernel() -> list[Extension]:
    """The extension module, or nothing if the build has been denied Cython."""
    try:
        from Cython.Build import cythonize
    except ImportError:
        return []
    extension = Extension(
        "sage_macdonald_uv.kernel.native",
        sources=[str(KERNEL / "native.pyx")],
        depends=sorted(map(str, KERNEL.glob("*.hpp"))),
        include_dirs=[str(KERNEL)],
        extra_compile_args=["-std=c++17", "-O3", "-g0", "-fvisibility=hidden"],
    )
    (extension,) = cythonize([extension], build_dir="build")
    extension.optional = True  # if it fails to compile, the package installs without it
    return [extension]


setup(ext_modules=kernel())
