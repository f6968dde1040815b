"""tollpath check"""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import Any

from .console import BAD_INPUT, DONE, console_control


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser("check", help="list all problems of a scenario's input")
    parser.add_argument("scenario", type=Path, metavar="SCENARIO.json")
    parser.add_argument("-o", "--output", type=Path, metavar="PROBLEMS.gpkg", help="also write them as points")
    parser.set_defaults(execute=execute)


def execute(args: argparse.Namespace) -> int:
    from ..formats.result_file import check_result_path, write_result
    from ..formats.scenario_file import open_scenario
    from ..study.checking import find_problems, problem_output

    scenario, workspace = open_scenario(args.scenario)
    with console_control() as control:
        problems = find_problems(scenario.document, workspace, control)
    if args.output:
        check_result_path(args.output, workspace.files_read)
        write_result(args.output, [problem_output(problems, workspace)])
    print(
        "\n".join(f"{'error' if own.is_error else 'warning'}: {own.message}" for own in problems) or "No problem found."
    )
    return BAD_INPUT if any(problem.is_error for problem in problems) else DONE
