# Each target makes the virtual environment it needs. PYTHON must be 3.10 or later.
PYTHON ?= python3
CLASSIC_PYTHON ?= /usr/bin/python3
MINUTES ?= 1
JOBS ?= auto
PYTEST = pytest -q --numprocesses $(JOBS) --maxprocesses 8 --dist loadfile
BIN = .venv/bin
CLASSIC = .venv-classic/bin
KERNEL = $(wildcard sage_macdonald_uv/kernel/*.hpp sage_macdonald_uv/kernel/*.pyx) setup.py

.PHONY: demo notebook test test-rest test-all test-python test-classic test-builds sanitize fuzz docs bench

# .venv is made afresh if PYTHON is given, and is not the Python that it was made from.
WHICH_PYTHON = -c 'import sys; print(sys.base_prefix, sys.version_info[:2])' 2>/dev/null
IS_SAME_PYTHON = [ "$$($(PYTHON) $(WHICH_PYTHON))" = "$$($(BIN)/python $(WHICH_PYTHON))" ]
ifneq ($(origin PYTHON),file)
ifneq ($(shell $(IS_SAME_PYTHON) && echo same),same)
.PHONY: .venv/python
endif
endif

demo: .venv/demo
	@$(BIN)/python doctests/demo.py

# The kernel goes inside .venv, where it replaces the wheels' own, which cannot start.
notebook: .venv/notebook
	$(BIN)/jupyter kernelspec install --sys-prefix --log-level=ERROR kernels/sagemath
	$(BIN)/jupyter lab notebooks --MappingKernelManager.default_kernel_name=sagemath $(JUPYTER_FLAGS)

test: .venv/test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python doctests/run.py
	$(BIN)/python -m $(PYTEST) --part sample $(PYTEST_FLAGS)

# The cases of the large cross products that `make test` leaves out.
test-rest: .venv/test
	$(BIN)/python -m $(PYTEST) --part rest $(PYTEST_FLAGS)

test-all: test test-rest test-python test-builds

# The tests again, with the compiled kernel turned off.
test-python: .venv/test
	$(BIN)/python -m $(PYTEST) --engine python --ignore tests/kernel

# Build the kernel with clang, with unsafe flags and with a compiler that fails, and test each build.
test-builds: .venv/test
	$(BIN)/python -m pytest -q tests/builds

# The kernel's tests under the address and undefined-behaviour sanitizers. Needs Linux and GCC.
sanitize: .venv/test
	tests/kernel/sanitize.sh $(BIN)/python

# The same tests on a Sage that CLASSIC_PYTHON already has, such as Debian's.
test-classic: .venv-classic/test
	$(CLASSIC)/python doctests/run.py
	$(CLASSIC)/python -m $(PYTEST) $(PYTEST_FLAGS)

# Random calls against the literal definition. SEED is the first seed, and is random if not given.
fuzz: .venv/demo
	PYTHONPATH=tests $(BIN)/python -m differential --minutes $(MINUTES) $(if $(SEED),--seed $(SEED))

# The manual's sources are docs/, doctests/ and notebooks/, so Sphinx starts from here.
docs: .venv/docs
	$(BIN)/python -m sphinx -q -E -W --keep-going -c docs -d build/doctrees . build/html
	@echo "Open build/html/docs/index.html"

bench: .venv/bench
	$(BIN)/python benchmarks/run.py

.venv/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 10))' || { \
	    echo "$(PYTHON) is not Python 3.10 or later. Name one, as in: make demo PYTHON=python3.12"; \
	    exit 1; }
	@$(IS_SAME_PYTHON) && [ -x $(BIN)/pip ] || $(PYTHON) -m venv --clear .venv
	@touch $@

.venv/demo: .venv/python pyproject.toml $(KERNEL)
	@echo "Installing Sage's wheels into .venv and compiling the kernel. This takes a minute or two."
	@$(BIN)/python -m pip install -q -e '.[passagemath,plot]'
	@touch $@

.venv/notebook: .venv/demo
	$(BIN)/python -m pip install -q -e '.[passagemath,plot,notebook]'
	@touch $@

.venv/test: .venv/demo
	$(BIN)/python -m pip install -q -e '.[passagemath,plot,dask,test,dev]'
	@touch $@

.venv/docs: .venv/demo
	$(BIN)/python -m pip install -q -e '.[passagemath,docs]'
	@touch $@

.venv/bench: .venv/demo
	$(BIN)/python -m pip install -q -e '.[passagemath,bench]'
	@touch $@

.venv-classic/test: pyproject.toml $(KERNEL)
	$(CLASSIC_PYTHON) -m venv --system-site-packages .venv-classic
	$(CLASSIC)/python -m pip install -q -e '.[test]'
	@touch $@
