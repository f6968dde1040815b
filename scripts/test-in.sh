#!/bin/sh
# Runs tests in another environment than .venv, and first makes that environment if it is missing or out of date.
#   test-in.sh NAME [MODULE [ARGUMENTS]]     NAME is a file in environments/; with no module, nothing is run
#
# Each such file defines `recipe`, which prints what to install, `create` and `run_python`.
# An environment holds no copy of tollpath, so all checkouts share it. TOLLPATH_ENVIRONMENTS says where they are kept.
set -eu
cd "$(dirname "$0")/.."
name=${1:?name an environment: wine, lowest, newest or conda}
shift
environments=${TOLLPATH_ENVIRONMENTS:-${XDG_CACHE_HOME:-$HOME/.cache}/tollpath-environments}
environment=$environments/$name
# Python knows a package by its folder's name, which a checkout need not have.
packages=$(pwd)/build/packages

conda_create() {
    command -v micromamba >/dev/null || { echo "Install micromamba, which fetches this environment's Python." >&2; exit 1; }
    micromamba create --yes --quiet --override-channels --channel conda-forge "$@"
}

# What pyproject.toml asks for to run the solver and its tests, one library a line.
requirements() {
    python3 scripts/requirements.py "$@"
}

. "scripts/environments/$name.sh"

stamp=$({ recipe; cat "scripts/environments/$name.sh"; } | cksum)
if [ "$(cat "$environment/stamp" 2>/dev/null)" != "$stamp" ]; then
    echo "Making the environment $environment"
    rm -rf "$environment"
    mkdir -p "$environments"
    create
    echo "$stamp" >"$environment/stamp"
fi

mkdir -p "$packages"
ln -sfn ../.. "$packages/tollpath"
[ $# = 0 ] || run_python -m "$@"
