BIN := $(CURDIR)/.venv/bin
PLUGINS := $(CURDIR)/.venv/plugins
SCRIPT := PYTHONPATH="$(PLUGINS)" "$(BIN)/python" -m tollpath.scripts
HEADLESS := QT_QPA_PLATFORM=offscreen

.PHONY: demo test lint qgis example setup setup-qgis setup-desktop

demo: setup-qgis ## Solve the example through the plugin, into build/demo
	$(HEADLESS) $(SCRIPT).demo build/demo

test: setup-qgis
	$(HEADLESS) "$(BIN)/python" -m pytest tests $(ARGS)

lint: setup
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	MYPYPATH="$(PLUGINS)" "$(BIN)/mypy" -m tollpath -p tollpath.solver -p tollpath.plugin -p tollpath.scripts

qgis: setup-qgis ## Open desktop QGIS with the plugin and the example, in a profile under build/
	$(SCRIPT).desktop

example: setup ## Make the example's layers and trips again
	$(SCRIPT).example

setup: ## Leave .venv/bin/tollpath, which needs no QGIS
	@sh scripts/setup.sh solver

setup-qgis:
	@sh scripts/setup.sh qgis

setup-desktop:
	@sh scripts/setup.sh desktop
