# Every target installs and builds what it needs. docs/development.md describes them.

JAR := java/engine/target/render.jar
JAVA := $(if $(JAVA_HOME),"$(JAVA_HOME)/bin/java",java)
MAVEN := mvn -B -q
PYTHON := .venv/bin/python
PYTHON_CODE := python-package tests experiments benchmarks
ENGINE_SOURCES := pom.xml java/engine/pom.xml $(shell find java/engine/src/main)

# The packages' builds take this jar in place of running Maven again.
WITH_JAR := RENDER_JAR="$(CURDIR)/$(JAR)"

.PHONY: demo jar python r test test-java test-python test-r test-across test-experiments \
	lint-python format experiments benchmark prior clean
.NOTPARALLEL:
.DELETE_ON_ERROR:

demo: $(JAR)
	@$(JAVA) -jar $(JAR) example --out build/demo/example
	@echo
	@$(JAVA) -jar $(JAR) reconstruct build/demo/example/table.csv --seed 1 --out build/demo/fit

jar: $(JAR)

$(JAR): $(ENGINE_SOURCES)
	@.ci/require java
	$(MAVEN) -pl java/engine package -Dmaven.test.skip=true
	@touch $@

python: $(JAR) .venv/package.stamp

.venv/package.stamp: python-package/pyproject.toml | $(JAR) .venv/bin/pip
	$(PYTHON) -m pip install -q --disable-pip-version-check -e python-package
	@touch $@

.venv/dev.stamp: python-package/pyproject.toml | $(JAR) .venv/bin/pip
	$(PYTHON) -m pip install -q --disable-pip-version-check --no-compile -e "python-package[dev]"
	@touch $@ .venv/package.stamp

.venv/bin/pip:
	@.ci/require python
	python3 -m venv .venv

r: $(JAR)
	@.ci/require r
	@mkdir -p build/r-library
	$(WITH_JAR) R CMD INSTALL -l build/r-library r-package

# After Java, two lanes run side by side. The second one's output is shown when both have ended.
test: test-java .venv/dev.stamp
	@.ci/require r-tests
	@mkdir -p build
	@$(MAKE) test-r test-across > build/second-lane.log 2>&1 & lane=$$!; \
		$(MAKE) lint-python test-python test-experiments; status=$$?; \
		wait $$lane || status=1; cat build/second-lane.log; exit $$status
	@echo "All passed: Java, Python, R, across languages, experiments."

# From an empty target/, since Error Prone and NullAway see only what is compiled. Not quiet,
# since that would hide their warnings.
test-java:
	@.ci/require java
	rm -rf java/*/target
	mvn -B --no-transfer-progress -Plint spotless:check package

lint-python: .venv/dev.stamp
	$(PYTHON) -m ruff check $(PYTHON_CODE)
	$(PYTHON) -m ruff format --check $(PYTHON_CODE)
	cd python-package && ../$(PYTHON) -m mypy
	$(PYTHON) -m mypy --config-file experiments/mypy.ini
	$(PYTHON) -m mypy --config-file benchmarks/mypy.ini

test-python: $(JAR) .venv/dev.stamp
	$(PYTHON) -m pytest -q python-package

test-r: $(JAR)
	@.ci/require r-tests
	$(WITH_JAR) Rscript tests/r/run.R

test-across: r .venv/dev.stamp
	$(PYTHON) -m pytest -q tests

test-experiments: $(JAR) .venv/dev.stamp
	$(PYTHON) -m pytest -q experiments/tests

format: .venv/dev.stamp
	$(MAVEN) spotless:apply
	$(PYTHON) -m ruff format $(PYTHON_CODE)

experiments: python
	$(PYTHON) -m experiments $(if $(NETWORKS),--networks "$(NETWORKS)") $(ARGS)

benchmark: python r
	$(MAVEN) -pl java/benchmarks -am package -Dmaven.test.skip=true
	R_LIBS="$(CURDIR)/build/r-library" $(PYTHON) -m benchmarks $(if $(NETWORK),--network "$(NETWORK)") \
		$(if $(CURITIBA),--curitiba "$(CURITIBA)") $(if $(ROWS),--rows $(ROWS))

prior:
	$(if $(NETWORKS),,$(error Name a folder of edge lists: make prior NETWORKS=folder))
	@.ci/require java
	$(MAVEN) -pl java/tools -am package -Dmaven.test.skip=true
	$(JAVA) -Xmx6g -jar java/tools/target/fit-prior.jar "$(NETWORKS)" build/prior

clean:
	rm -rf build .venv java/*/target
