"""How the kernels are compiled, cached and checked."""

import os
import shutil
import subprocess
import sys

import pytest

from oracle import World
from support import ROOT
from tollpath.solver.jit import KERNEL_FOLDERS


def run_python(program, *arguments, **variables):
    done = subprocess.run(
        [sys.executable, "-c", program, *arguments], env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


def test_all_kernels_are_where_the_cache_looks_for_edits():
    solver = ROOT / "solver"
    with_kernels = [
        file.relative_to(solver)
        for file in solver.rglob("*.py")
        if any(f"\n@{mark}" in file.read_text("utf-8") for mark in ("kernel", "inlined", "lowered"))
    ]
    assert len(with_kernels) > 10
    assert [str(file) for file in with_kernels if file.parts[0] not in KERNEL_FOLDERS] == []


def test_editing_a_part_of_a_kernel_in_a_subfolder_recompiles_it(tmp_path):
    # numba alone would miss this edit, since the kernel that uses the part stands in another file.
    package = tmp_path / "edited"
    shutil.copytree(ROOT / "solver", package / "solver", ignore=shutil.ignore_patterns("__pycache__"))
    (package / "solver" / "routing" / "probe.py").write_text(
        "from ..equilibrium.segments.shift import newton_shift\nfrom ..jit import kernel\n"
        "@kernel\ndef probe():\n    return newton_shift(100.0, 6.0, 2.0)\n"
    )
    program = "from edited.solver.routing.probe import probe; print(probe())"
    cache = str(tmp_path / "cache")
    variables = {"PYTHONPATH": str(tmp_path), "XDG_CACHE_HOME": cache, "LOCALAPPDATA": cache}
    assert run_python(program, **variables) == "3.0"
    assert list((tmp_path / "cache").rglob("*.nbi"))

    shift = package / "solver" / "equilibrium" / "segments" / "shift.py"
    shift.write_text(
        shift.read_text("utf-8").replace("excess_cost / curvature", "2 * excess_cost / curvature"), "utf-8"
    )
    assert run_python(program, **variables) == "6.0"


@pytest.mark.parametrize("area_count", [1, 7])
def test_nothing_is_compiled_while_a_runs_clock_is_going(tmp_path, area_count):
    # One area is searched on the hierarchy, and seven by labels.
    program = """if True:
        import sys, tollpath
        from tollpath.solver.equilibrium.solve import Kernels, warm_up
        from tollpath.solver.jit import compiler

        def versions():
            return {(kernel.__name__, len(kernel.signatures)) for kernel in compiler._ready.values()}

        warm_up(Kernels())
        before = versions()
        first = tollpath.assign(sys.argv[1], gap=1e-10)
        tollpath.assign(sys.argv[1], start=first)
        print(first.iterations > 0, sorted(versions() - before))
    """
    assert run_python(program, World(1001, congested=True, area_count=area_count).write(tmp_path)) == "True []"


def test_bounds_checks_reach_the_vector_instructions(tmp_path):
    (tmp_path / "probe.py").write_text(
        "from tollpath.solver.jit import kernel\nfrom tollpath.solver.routing.hierarchy.lanes import relax\n"
        "@kernel\ndef relax_past_the_end(costs):\n    return relax(costs, len(costs), 0, 1.0)\n"
    )
    program = """if True:
        import sys, numpy, pytest
        sys.path.insert(0, sys.argv[1])
        import probe
        print(pytest.raises(IndexError, probe.relax_past_the_end, numpy.zeros((2, 16))).typename)
    """
    assert run_python(program, tmp_path, NUMBA_BOUNDSCHECK="1") == "IndexError"


def test_the_property_tests_pass_with_bounds_checks_on():
    files = [str(ROOT / "tests" / "solver" / name) for name in ("test_brute_force.py", "test_large_shapes.py")]
    program = "import sys, pytest; sys.exit(pytest.main(['-q', '-x', '-p', 'no:cacheprovider', *sys.argv[1:]]))"
    assert " passed" in run_python(program, *files, NUMBA_BOUNDSCHECK="1")
