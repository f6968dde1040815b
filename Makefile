BIN := $(CURDIR)/.venv/bin
PLUGINS := $(CURDIR)/.venv/plugins
SCRIPT := PYTHONPATH="$(PLUGINS)" "$(BIN)/python" -m tollpath.scripts
BENCHMARK := PYTHONPATH="$(PLUGINS)" "$(BIN)/python" -m tollpath.benchmarks
CASES ?= ../shared/cases
WITH_AEQUILIBRAE = $(if $(ONLY),$(findstring aequilibrae,$(ONLY)),yes)
HEADLESS := QT_QPA_PLATFORM=offscreen
# Each process takes whole files, so that a file's fixtures are made once. JOBS=0 runs the tests in one process.
JOBS ?= 2
PYTEST := $(HEADLESS) "$(BIN)/python" -m pytest tests --numprocesses $(JOBS) --dist loadfile
# For the other environments. TESTS="tests/solver/test_tables.py" runs a selection.
TEST_IN := sh scripts/test-in.sh

.PHONY: test-wine test-lowest test-newest test-conda stress-conda check-qgis4
.PHONY: demo test quick stress lint docs keys qgis screenshots translations example zip test-debian bench paper methods setup setup-qgis setup-desktop

demo: setup-qgis ## Solve the example through the plugin, into build/demo
	$(HEADLESS) $(SCRIPT).demo build/demo

test: setup-qgis ## All tests
	$(PYTEST) $(ARGS)

quick: setup-qgis ## For everyday work: without the slow tests, and with little fuzzing
	TOLLPATH_FUZZ_ROUNDS=5 $(PYTEST) -m "not slow" $(ARGS)

stress: setup-qgis ## Run and remove N results (500) while the map is drawn, to show that QGIS does not crash
	$(HEADLESS) $(SCRIPT).stress $(N) $(ARGS)

docs: setup ## The manual as a site in build/site, with its links checked
	"$(BIN)/python" -m mkdocs build --strict

# The type that mypy finds for a mix of arrays can follow the order of a set, so a fixed seed keeps its verdict the same.
lint: setup
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	"$(BIN)/bandit" --quiet --recursive --severity-level medium plugin solver
	PYTHONHASHSEED=0 MYPYPATH="$(PLUGINS)" "$(BIN)/mypy" -m tollpath -p tollpath.solver -p tollpath.plugin -p tollpath.scripts -p tollpath.benchmarks

qgis: setup-qgis ## Open desktop QGIS with the plugin and the example, in a profile under build/
	$(SCRIPT).desktop

screenshots: setup-desktop ## Retake the tutorial's pictures; for the town's, ARGS="docs/images --extract FILE"
	PYTHONPATH="$(PLUGINS)" xvfb-run -a -s "-screen 0 1366x768x24" "$(BIN)/python" -m tollpath.scripts.screenshots $(or $(ARGS),docs/images)

translations: setup-qgis ## Bring i18n/ up to date with the source, and compile it
	$(SCRIPT).translations

keys: setup ## Write the JSON Schema and the manual's tables of keys again, from the keys' declarations
	$(SCRIPT).schema
	$(SCRIPT).key_tables

example: setup ## Make the example's layers and trips again
	$(SCRIPT).example

zip: setup ## The plugin, as dist/tollpath-VERSION.zip
	$(SCRIPT).package dist

test-debian: ## make demo and make test in a new root of Debian SUITE: bookworm, trixie or trixie-backports
	sh scripts/test-debian.sh "$(SUITE)" "$(or $(ROOT),build/debian-$(SUITE))"

test-wine: ## The solver's tests on Python for Windows, under wine
	$(TEST_IN) wine pytest $(or $(TESTS),tests/solver) $(ARGS)

test-lowest: ## The solver's tests on the oldest Python and libraries that pyproject.toml allows
	$(TEST_IN) lowest pytest $(or $(TESTS),tests/solver) $(ARGS)

test-newest: ## The solver's tests on the newest libraries
	$(TEST_IN) newest pytest $(or $(TESTS),tests/solver) $(ARGS)

test-conda: ## All tests on conda-forge's QGIS, from environment.yml
	$(TEST_IN) conda pytest $(or $(TESTS),tests) $(ARGS)

stress-conda: ## As stress, on conda-forge's QGIS
	$(TEST_IN) conda tollpath.scripts.stress $(N) $(ARGS)

check-qgis4: setup-qgis ## Each name of QGIS that the plugin uses, against API=the folder of QGIS 4's API files
	$(SCRIPT).qgis4.qgis_names "$(or $(API),$(error Give API=the folder qgis of QGIS 4's Python))"

bench: setup ## Comparisons of speed, into build/bench. ONLY=tap-b,nation selects some; docs/performance.md has the rest
	$(if $(WITH_AEQUILIBRAE),test -x build/aequilibrae/bin/tollpath || { /usr/bin/python3 -m venv build/aequilibrae && build/aequilibrae/bin/pip install --quiet ".[bench]"; })
	$(BENCHMARK).speed "$(CASES)/.." build/bench --only "$(ONLY)" $(if $(REPEATS),--repeats $(REPEATS)) \
		$(if $(WITH_AEQUILIBRAE),--aequilibrae build/aequilibrae/bin/python) $(if $(TAPB),--tap-b "$(TAPB)") \
		$(if $(STUDIES),--studies "$(STUDIES)") $(if $(REGIONAL),--regional "$(REGIONAL)") \
		$(if $(RELEASE),--release "$(RELEASE)")
	$(if $(ONLY),,$(BENCHMARK).joining)

paper: setup ## The evaluation of Kwon and Park on Sioux Falls, into build/paper
	$(BENCHMARK).paper "$(CASES)" build/paper

methods: setup ## The paths that MPS ranks, the errors of the link-toll approximation, and how far path flows move
	$(BENCHMARK).methods "$(CASES)"
	$(BENCHMARK).path_flows "$(CASES)"

setup: ## Leave .venv/bin/tollpath, which needs no QGIS
	@sh scripts/setup.sh solver

setup-qgis:
	@sh scripts/setup.sh qgis

setup-desktop:
	@sh scripts/setup.sh desktop
