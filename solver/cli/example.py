"""tollpath example"""

from __future__ import annotations

import argparse
import shutil
from pathlib import Path
from typing import Any

from ..errors import InputError
from .console import DONE

EXAMPLE = Path(__file__).resolve().parents[2] / "resources" / "example"


def register(subparsers: Any) -> None:
    parser = subparsers.add_parser("example", help="write the synthetic example into a folder")
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.set_defaults(execute=execute)


def execute(args: argparse.Namespace) -> int:
    files = sorted(EXAMPLE.iterdir())
    if taken := [file.name for file in files if (args.folder / file.name).exists()]:
        raise InputError(f'"{args.folder / taken[0]}" exists already. Name another folder.')
    try:
        args.folder.mkdir(parents=True, exist_ok=True)
        for file in files:
            shutil.copyfile(file, args.folder / file.name)
    except OSError as error:
        raise InputError(f'"{args.folder}" cannot be written: {error.strerror}. Name another folder.') from error
    print(args.folder / "scenario.json")
    return DONE
