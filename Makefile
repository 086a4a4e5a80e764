PYTHON ?= python3
BIN := .venv/bin
# Generated code refuses to load on an older gRPC than made it, so the oldest supported one does.
GENERATOR := grpcio-tools==1.76.0
# Modules are compiled as they are first imported, which spares most of an install's time.
INSTALL := pip install --quiet --no-compile
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint protos installs bench

demo: .venv/installed
	$(BIN)/python examples/demo.py

test: .venv/installed
	$(BIN)/pytest -n 2 --dist worksteal

lint: .venv/linters .venv-protoc/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/buf lint protos
	.venv-protoc/bin/python scripts/generate_protos.py --check

protos: .venv-protoc/installed
	.venv-protoc/bin/python scripts/generate_protos.py

installs:
	$(PYTHON) scripts/check_installs.py

bench: .venv/installed
	$(BIN)/python -m bench $(ONLY)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/$(INSTALL) --editable '.[test]'
	touch $@

.venv/linters: .venv/installed
	$(BIN)/$(INSTALL) --editable '.[lint]'
	touch $@

.venv-protoc/installed: Makefile
	$(PYTHON) -m venv .venv-protoc
	.venv-protoc/bin/$(INSTALL) $(GENERATOR)
	touch $@
