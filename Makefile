# Every target installs and builds what it needs. docs/development/index.md describes them.

JAR := java/engine/target/render.jar
SIMULATOR := java/tools/target/simulate-studies.jar
JAVA := $(if $(JAVA_HOME),"$(JAVA_HOME)/bin/java",java)
MAVEN := mvn -B -q
PYTHON := .venv/bin/python
PYTHON_CODE := python-package tests experiments benchmarks training docs/tools
ENGINE_SOURCES := pom.xml java/engine/pom.xml $(shell find java/engine/src/main)

# The packages' builds take this jar in place of running Maven again.
WITH_JAR := RENDER_JAR="$(CURDIR)/$(JAR)"

SIDE_BY_SIDE := $(MAKE) --no-print-directory -j2 --output-sync=target --keep-going
PYTHON_TESTS := python-package

# These tests start many short-lived JVMs, whose optimising compiler costs more than it saves.
test-r test-python test-across test-experiments test-training: export JAVA_TOOL_OPTIONS += \
	-XX:TieredStopAtLevel=1

.PHONY: demo jar python r r-tools all-tools check test test-java test-python test-r test-across \
	test-experiments test-training dist test-release test-installs test-windows lint-workflow \
	docs docs-refresh test-docs lint-python format experiments benchmark prior clean
.DELETE_ON_ERROR:

demo: $(JAR)
	@$(JAVA) -jar $(JAR) example --ask hashes --out build/demo/example
	@echo
	@$(JAVA) -jar $(JAR) reconstruct build/demo/example/table.csv --seed 1 --outcomes hiv --color-by hiv \
		--out build/demo/fit

jar: $(JAR)

$(JAR): $(ENGINE_SOURCES)
	@.ci/require java
	$(MAVEN) -pl java/engine package -Dmaven.test.skip=true
	@touch $@

$(SIMULATOR): $(ENGINE_SOURCES) $(shell find java/tools/src/main) | $(JAR)
	$(MAVEN) -pl java/tools -am package -Dmaven.test.skip=true
	@touch $@

python: $(JAR) .venv/package.stamp

.venv/package.stamp: python-package/pyproject.toml pom.xml | $(JAR) .venv/bin/pip
	$(PYTHON) -m pip install -q --disable-pip-version-check -e python-package
	@touch $@

.venv/dev.stamp: python-package/pyproject.toml pom.xml | $(JAR) .venv/bin/pip
	$(PYTHON) -m pip install -q --disable-pip-version-check --no-compile -e "python-package[dev]"
	@touch $@ .venv/package.stamp

.venv/build.stamp: | .venv/bin/pip
	$(PYTHON) -m pip install -q --disable-pip-version-check build
	@touch $@

.venv/training.stamp: training/requirements.txt .venv/dev.stamp
	$(PYTHON) -m pip install -q --disable-pip-version-check --no-compile -r $<
	@touch $@

.venv/docs.stamp: docs/tools/requirements.txt | .venv/bin/pip
	$(PYTHON) -m pip install -q --disable-pip-version-check --no-compile -r $<
	@touch $@

.venv/bin/pip:
	@.ci/require python
	python3 -m venv .venv

r: $(JAR)
	@.ci/require r
	@mkdir -p build/r-library
	$(WITH_JAR) R CMD INSTALL -l build/r-library r-package

# Two jobs at a time, the longest first. Each one's output is shown when it ends.
test:
	@.ci/require java && .ci/require python
	@$(SIDE_BY_SIDE) test-java all-tools
	@$(SIDE_BY_SIDE) r .venv/training.stamp
	@$(MAKE) --no-print-directory .venv/docs.stamp
	@$(SIDE_BY_SIDE) -o r test-r test-across test-python lint-python test-experiments \
		test-training test-docs
	@echo "All passed: Java, Python, R, across languages, experiments, training, the manual."

check:
	@.ci/require java && .ci/require python
	@$(SIDE_BY_SIDE) test-java r-tools JAVA_TESTS=-DexcludedGroups=slow
	@$(MAKE) --no-print-directory .venv/dev.stamp
	@$(SIDE_BY_SIDE) test-r test-python lint-python R_PATTERN=lint \
		PYTHON_TESTS="python-package/tests/test_fit.py python-package/tests/test_functions.py"
	@echo "The linters and the quick tests passed."

r-tools:
	@.ci/require r-tests

all-tools: r-tools
	@.ci/require browser

# From an empty target/, since Error Prone and NullAway see only what is compiled. Not quiet,
# since that would hide their warnings.
test-java:
	@.ci/require java
	rm -rf java/*/target
	mvn -B --no-transfer-progress -Plint spotless:check package $(JAVA_TESTS)

lint-python: .venv/dev.stamp
	$(PYTHON) -m ruff check $(PYTHON_CODE)
	$(PYTHON) -m ruff format --check $(PYTHON_CODE)
	cd python-package && ../$(PYTHON) -m mypy
	$(PYTHON) -m mypy --config-file experiments/mypy.ini
	$(PYTHON) -m mypy --config-file benchmarks/mypy.ini
	$(PYTHON) -m mypy --config-file training/mypy.ini

test-python: $(JAR) .venv/dev.stamp
	$(PYTHON) -m pytest -q $(PYTHON_TESTS)

test-r: $(JAR)
	@.ci/require r-tests
	$(WITH_JAR) Rscript tests/r/run.R $(R_PATTERN)

test-across: r .venv/dev.stamp
	@.ci/require browser
	$(PYTHON) -m pytest -q tests

test-experiments: $(JAR) .venv/dev.stamp
	$(PYTHON) -m pytest -q experiments/tests

test-training: $(SIMULATOR) .venv/training.stamp
	$(PYTHON) -m pytest -q training/tests

docs: .venv/docs.stamp
	$(PYTHON) -m mkdocs build --strict
	@echo "The manual is in build/site"

docs-refresh: r .venv/dev.stamp
	@.ci/require browser
	PATH="$(CURDIR)/.venv/bin:$$PATH" R_LIBS="$(CURDIR)/build/r-library" \
		$(PYTHON) docs/tools/examples.py --refresh $(PAGES)

test-docs: docs .venv/dev.stamp
	$(PYTHON) -m mypy --config-file docs/tools/mypy.ini

# From an empty target/, so that nothing stale is shipped.
dist: .venv/build.stamp
	@.ci/require r
	rm -rf dist java/engine/target
	@$(MAKE) --no-print-directory jar
	$(WITH_JAR) $(PYTHON) -m build --outdir dist python-package
	cd dist && $(WITH_JAR) R CMD build ../r-package

# What is too slow for `make test`. Run both before a release.
test-release: lint-workflow test-installs test-windows
	@echo "All passed: the workflow, the installs, Windows."

test-installs: dist .venv/dev.stamp
	$(PYTHON) -m pytest -q tests/installs
	@$(MAKE) --no-print-directory test-r R_PATTERN=installs

test-windows: $(JAR) .venv/build.stamp
	@.ci/require micromamba && .ci/require wine
	rm -rf build/windows/wheel
	$(WITH_JAR) $(PYTHON) -m build --wheel --outdir build/windows/wheel python-package
	.ci/windows build/windows $(ARGS)

lint-workflow: build/actionlint/bin/actionlint
	$<

build/actionlint/bin/actionlint:
	@.ci/require micromamba
	micromamba create -q -y -p "$(CURDIR)/build/actionlint" -c conda-forge actionlint

format: .venv/dev.stamp
	$(MAVEN) spotless:apply
	$(PYTHON) -m ruff format $(PYTHON_CODE)

experiments: python
	$(PYTHON) -m experiments $(if $(NETWORKS),--networks "$(NETWORKS)") $(ARGS)

benchmark: python r
	$(MAVEN) -pl java/benchmarks -am package -Dmaven.test.skip=true
	R_LIBS="$(CURDIR)/build/r-library" $(PYTHON) -m benchmarks $(if $(NETWORK),--network "$(NETWORK)") \
		$(if $(CURITIBA),--curitiba "$(CURITIBA)") $(if $(ROWS),--rows $(ROWS))

prior: $(SIMULATOR) .venv/training.stamp
	$(if $(NETWORKS),,$(error Name a folder of edge lists: make prior NETWORKS=folder))
	rm -rf build/prior
	$(JAVA) -jar $(SIMULATOR) "$(NETWORKS)" build/prior/studies
	$(PYTHON) -m training build/prior/studies build/prior $(ARGS)

clean:
	rm -rf build .venv java/*/target
