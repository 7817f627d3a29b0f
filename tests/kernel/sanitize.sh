#!/usr/bin/env bash
# sanitize.sh PYTHON: build a copy of the kernel with the sanitizers, and run its tests on that copy.
set -euo pipefail
python=$(realpath -s "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$(dirname "$0")/../.."
cp -r sage_macdonald_uv tests pyproject.toml "$work"
cd "$work/sage_macdonald_uv/kernel"

rm -f native.*.so
"$python" -m cython --cplus native.pyx
headers=$("$python" -c "import sysconfig; print(sysconfig.get_paths()['include'])")
digest=$("$python" -c "import sources; print(sources.digest())")
g++ -std=c++17 -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=undefined \
    -DKERNEL_SOURCES="$digest" -D_GLIBCXX_ASSERTIONS -shared -fPIC -I. -I"$headers" native.cpp -o native.so

# Sage wants the handlers of signals for itself. And flint is imported first, because the package
# would load it with a flag that the sanitizer forbids.
cd "$work"
export ASAN_OPTIONS=detect_leaks=0:handle_segv=0:handle_sigbus=0:handle_sigfpe=0:use_sigaltstack=0
LD_PRELOAD="$(g++ -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)" "$python" -c "
import sys, flint, pytest
sys.exit(pytest.main(['-qs', '--engine', 'kernel', 'tests/kernel', '-k', 'not (memory or without or absent)']))"
