# Python for Windows under wine, with the Windows wheels of each library. The user's name is in Hangul.

python=3.12 # QGIS's installers for Windows have this one.
# NumPy 1.26 is known to run under wine 8. A later jsonschema brings a library that does not load there.
held_back="numpy<2 jsonschema<4.18"

export WINEPREFIX="$environment/windows"
export WINEDEBUG=-all
# No offer to download .NET or a browser, and no debugger that waits after a crash.
# Microsoft's C library, which comes with this Python, replaces wine's: that lacks functions that h5py calls.
export WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=;ucrtbase=n,b"
export LC_ALL=C.UTF-8 # for wine's file names. Windows's own code page is then 1252.
export USER=홍길동

recipe() {
    requirements
}

create() {
    if ! command -v wine >/dev/null; then
        echo "Installing with apt-get, as root: wine wine64"
        $([ "$(id -u)" = 0 ] || echo sudo) apt-get install -y -qq --no-install-recommends wine wine64
    fi
    conda_create --prefix "$environment/python" --platform win-64 "python=$python"
    rm -f "$environment/python/DLLs/_wmi.pyd" # It hangs under wine, and Python does without it.
    requirements >"$environment/requirements.txt"
    # This system's pip does not add what libraries need on Windows alone: colorama and tzdata.
    python3 -m pip install --quiet --no-compile --target "$environment/python/Lib/site-packages" --upgrade \
        --platform win_amd64 --python-version "$python" --only-binary :all: \
        --requirement "$environment/requirements.txt" $held_back colorama tzdata
    cat >"$environment/python/Lib/sitecustomize.py" <<'END'
import _winapi
import time

# wine 8 lacks this call, and Python copies files another way where it does not find it.
del _winapi.CopyFile2
# Windows's clock ticks 64 times a second, and wine's far more often. Dask waits until it reads one time five times.
fine_time = time.time
time.time = lambda: int(fine_time() * 64) / 64
END
    wine wineboot --init
    wine winecfg -v win10
}

run_python() {
    # Python under wine cannot use a file or a socket of this system as a standard stream, so all three are pipes.
    {
        true | WINEPATH="Z:$environment/python/Library/bin" PYTHONPATH="Z:$packages" \
            wine "$environment/python/python.exe" "$@" 2>&1 && echo 0 >"$packages/status" || echo $? >"$packages/status"
    } | cat
    return "$(cat "$packages/status")"
}
