"""tollpath revenue, compare, select, counts and report: the questions that are put to result files."""

from __future__ import annotations

import argparse
import json
from pathlib import Path
from typing import Any

from .console import DONE

ROWS_PRINTED = 20


def register(subparsers: Any) -> None:
    def study(name: str, function: str, purpose: str, *results: str) -> argparse.ArgumentParser:
        parser = subparsers.add_parser(name, help=purpose)
        for result in results:
            parser.add_argument(result, type=Path, metavar=f"{result.upper()}.gpkg")
        parser.add_argument(
            "-o", "--output", type=Path, metavar="FILE", help=".gpkg for all tables, or .csv for the first"
        )
        parser.add_argument("--json", action="store_true", help="print the figures as one JSON object")
        parser.set_defaults(execute=execute, function=function)
        return parser

    parser = study("revenue", "revenue", "traffic and revenue by plaza, gate, pair, system and class", "result")
    parser.add_argument("--annual-factor", type=float, metavar="N", help="periods in a year")
    study("compare", "compare", "gains and losses between two results", "before", "after")
    parser = study("select", "select_link", "whose trips use a link or a plaza", "result")
    parser.add_argument("--link", metavar="ID")
    parser.add_argument("--direction", choices=("forward", "reverse"))
    parser.add_argument("--plaza", metavar="NAME")
    parser = study("counts", "counts", "GEH and %%RMSE against observed volumes", "result")
    parser.add_argument("source", type=Path, metavar="COUNTS", help="a table or layer")
    parser.add_argument("--layer")
    parser.add_argument("--id", default="link_id", metavar="FIELD")
    parser.add_argument("--field", required=True, help="vehicles, in both directions unless there is a reverse field")
    parser.add_argument("--reverse-field", metavar="FIELD")

    parser = subparsers.add_parser("report", help="write a result as one HTML file")
    parser.add_argument("result", type=Path, metavar="RESULT.gpkg")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="REPORT.html")
    parser.set_defaults(execute=execute_report)


def execute(args: argparse.Namespace) -> int:
    from .. import study_api
    from ..study.labels import shown

    own = {key: value for key, value in vars(args).items() if key not in ("execute", "function", "output", "json")}
    answer = getattr(study_api, args.function)(**own)
    if args.output:
        answer.write(args.output)
    if args.json:
        print(json.dumps({name: value if value == value else None for name, value in answer.figures.items()}))
    else:
        print(*(f"{name}: {shown(value)}" for name, value in answer.figures.items()), "", sep="\n")
        print(
            next(iter(answer.tables.values())).to_string(
                index=False, max_rows=ROWS_PRINTED, float_format=shown, na_rep=""
            )
        )
    return DONE


def execute_report(args: argparse.Namespace) -> int:
    from ..study_api import report

    report(args.result, args.output)
    return DONE
