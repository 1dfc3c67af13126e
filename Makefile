# Needs only Python 3.11 or newer. For example: make demo PORT=8080 DATA=/tmp/demo
NEW_ENOUGH := import sys; sys.exit(sys.version_info < (3, 11))
PYTHON ?= $(shell for each in python3 python3.13 python3.12 python3.11 python; do \
	$$each -c '$(NEW_ENOUGH)' 2>/dev/null && echo $$each && break; done)
VENV_PYTHON := .venv/bin/python
INSTALLED := .venv/.installed
# requirements.txt is complete, so there is nothing to resolve.
PIP_INSTALL := $(VENV_PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps --no-compile

# A server on which the tests may create databases. They leave the one named here alone.
export POSTGRES ?= postgresql://postgres@127.0.0.1/postgres
# The tests of one file share their servers, so they stay in one process.
PYTEST := $(VENV_PYTHON) -m pytest --numprocesses logical --maxprocesses 4 --dist loadfile --no-loadscope-reorder
# The tests start many processes, and each would compile the project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help install demo test test-slow test-postgres test-all lint bench requirements

help:
	@echo "make demo          run a demo course (PORT=8000, DATA=directory)"
	@echo "make test          run the quick tests, which need only Python"
	@echo "make test-all      run every test: the quick ones, and then these two"
	@echo "make test-slow     run the tests with browsers, faults, long sweeps or other servers"
	@echo "make test-postgres run the tests that use the database again, on PostgreSQL (POSTGRES=url)"
	@echo "make lint          check style, types, imports and migrations"
	@echo "make check-openedx run LTI against Open edX's own code, in Chromium"
	@echo "make bench         run every benchmark"
	@echo "make install       only set up .venv, as the others do when they need to"
	@echo "make requirements  pin the dependencies of pyproject.toml in requirements.txt"
	@echo "make record-release record a release for the tests that keep it working (COMMIT=abc1234)"

install: $(INSTALLED)

$(INSTALLED): requirements.txt pyproject.toml
	@test -x .venv/bin/pip || { \
		test -n "$(PYTHON)" || { echo "Python 3.11 or newer was not found. Name one with PYTHON=."; exit 1; }; \
		"$(PYTHON)" -m venv .venv; }
	@echo "Installing into .venv, which can take a few minutes."
	$(PIP_INSTALL) --requirement requirements.txt
	$(PIP_INSTALL) --no-build-isolation --editable .
	@# On every core, where pip would use one. Like pip, it passes over any file that is not for this Python.
	@$(VENV_PYTHON) -W ignore -m compileall -qq -j 0 -x /site-packages/.*/tests/ .venv/lib || true
	@touch $@

demo: $(INSTALLED)
	@exec $(VENV_PYTHON) -m mechgrade demo $(if $(PORT),--port "$(PORT)") $(if $(DATA),--data "$(DATA)")

test: $(INSTALLED)
	DATABASE_URL= $(PYTEST) -m "not slow"

test-slow: $(INSTALLED)
	DATABASE_URL= $(PYTEST) -m slow

test-postgres: $(INSTALLED)
	DATABASE_URL="$(POSTGRES)" $(PYTEST) -m database

test-all: test test-slow test-postgres

lint: $(INSTALLED)
	$(VENV_PYTHON) -m ruff check .
	$(VENV_PYTHON) -m ruff format --check .
	$(VENV_PYTHON) -m mypy
	.venv/bin/lint-imports
	DJANGO_SETTINGS_MODULE=tests.settings $(VENV_PYTHON) manage.py makemigrations --check --dry-run

bench: $(INSTALLED)
	@status=0; for script in benchmarks/[!_]*.py; do \
		echo "== $$script"; $(VENV_PYTHON) "$$script" || status=1; done; exit $$status

# Pins that still fit are kept. Delete requirements.txt first to move everything to its newest release.
requirements:
	test -x .venv/bin/pip || "$(PYTHON)" -m venv .venv
	$(VENV_PYTHON) -m pip install --quiet --disable-pip-version-check uv
	$(VENV_PYTHON) -m uv pip compile pyproject.toml --quiet --extra dev --universal --python-version 3.11 \
		--fork-strategy fewest --no-annotate --custom-compile-command "make requirements" -o requirements.txt

# Its pins are not ours, so it has an environment of its own.
OPENEDX := build/openedx

$(OPENEDX)/.installed: tools/openedx/requirements.txt | $(INSTALLED)
	$(VENV_PYTHON) -m venv --clear $(OPENEDX)
	$(OPENEDX)/bin/python -m pip install --quiet --disable-pip-version-check --no-deps --requirement $<
	@touch $@

.PHONY: check-openedx
check-openedx: $(INSTALLED) $(OPENEDX)/.installed
	$(VENV_PYTHON) -m tools.openedx $(OPENEDX)/bin/python

.PHONY: record-release
record-release: $(INSTALLED)
	$(VENV_PYTHON) -m tools.releases $(COMMIT)
