#!/bin/sh
# Installs what is missing of Debian's or Ubuntu's packages, and then the virtual environment.
#   setup.sh solver    the command and the Python API
#   setup.sh qgis      QGIS as well
#   setup.sh desktop   and a virtual screen
set -eu
cd "$(dirname "$0")/.."

packages="python3-venv python3-geopandas python3-scipy python3-matplotlib python3-openpyxl python3-h5py python3-gdal"
[ "$1" = solver ] || packages="$packages qgis python3-qgis qttools5-dev-tools fonts-dejavu-core"
[ "$1" != desktop ] || packages="$packages xvfb xauth fonts-nanum"

missing=""
for package in $packages; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
done
if [ -n "$missing" ]; then
    echo "Installing with apt-get, as root:$missing"
    as_root=""
    [ "$(id -u)" = 0 ] || as_root=sudo
    $as_root apt-get update -qq
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
fi

stamp=$(cat pyproject.toml requirements-dev.txt scripts/setup.sh | cksum)-$(pwd)
[ "$(cat .venv/stamp 2>/dev/null)" != "$stamp" ] || exit 0
echo "Making .venv, with numba and the developer tools"
# Only the system's own Python has the QGIS bindings, and they are built for its NumPy.
[ -f .venv/stamp ] || /usr/bin/python3 -m venv --system-site-packages .venv
numpy=$(/usr/bin/python3 -c "import numpy; print(numpy.__version__)")
.venv/bin/python -m pip install --quiet --editable . --requirement requirements-dev.txt "numpy==$numpy"
mkdir -p .venv/share .venv/plugins
ln -sfn /usr/share/proj .venv/share/proj # The system's pyproj looks for its data under the environment's prefix.
ln -sfn ../.. .venv/plugins/tollpath     # QGIS and mypy know a package by its folder's name.
echo "$stamp" >.venv/stamp
