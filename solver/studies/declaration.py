"""The form in which a study is declared. Like the catalogue, this imports no numerics."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

LOWEST_PRICES = "prices"  # the aim of a toll design that is given none, and only holds saturations


class Kind(Enum):
    """What a parameter holds, as a caller gives it."""

    RESULT = auto()  # the path of a result file. The study gets a FinishedRun
    SCENARIO = auto()  # a scenario's JSON, whose sources the workspace reads. The study gets a LoadedScenario
    SWEEP = auto()  # the path of a sweep's table. The study gets that, or the table itself from Python
    TABLE = auto()  # a source that the workspace reads. A study has one at most
    FIELD = auto()  # the name of a field of that table
    TOLL_NAME = auto()  # the name of a system, an area or a plaza
    PERIOD = auto()  # the name of a period. The study does not get it, but that period of its results and scenario
    TEXT = auto()
    LINES = auto()  # a list of texts: a flag that is repeated, or the lines of a box
    CHOICE = auto()  # one of `choices`
    SWITCH = auto()  # true, or else not set
    NUMBER = auto()
    WHOLE_NUMBER = auto()
    NUMBERS = auto()  # a list of numbers, or one text with commas between them


@dataclass(frozen=True)
class Parameter:
    name: str  # its key among a call's arguments, and the keyword of the study's function
    kind: Kind
    label: str  # in Processing and the dock
    default: Any = None
    is_required: bool = False
    choices: dict[str | None, str] = field(default_factory=dict)  # the label of each value; None stands for "not set"

    # In the command
    help: str | None = None
    metavar: str | None = None
    flag: str = ""  # where it is not --name
    is_command_only: bool = False

    # In QGIS
    processing_key: str = ""  # where it is not NAME
    is_advanced: bool = False  # folded away
    decimals: int = 4  # that Processing's box for a number shows
    proposal: Any = None  # what the dock's form starts with, where that is not the default
    setup_keys: tuple[str, ...] = ()  # where the dock's set-up holds the value, so that its form need not ask


@dataclass(frozen=True)
class OutputFile:
    guard_kind: str  # the name of its Kind in formats/saving/guard.py
    file_filter: str  # for a file dialog; the first ending is the usual one
    metavar: str
    help: str | None = None
    is_resumed: bool = False  # It is saved as the study goes, and the same call goes on from it.

    @property
    def endings(self) -> list[str]:
        return [part.split(")")[0].strip() for part in self.file_filter.split("*")[1:]]


# The answer's own tables, which are written for the study if its caller names a file. It writes any other itself.
ANSWER_FILE = OutputFile(
    "ANSWER", "GeoPackage (*.gpkg);;CSV (*.csv)", "FILE", ".gpkg for all tables, or .csv for the first"
)


@dataclass(frozen=True)
class Study:
    name: str  # its subcommand
    function: str  # "module:function" in this folder. It takes a StudyContext and the parameters, and gives an Answer
    title: str
    button: str  # in the dock
    purpose: str  # its line in the command's help
    description: str  # its help in Processing
    parameters: tuple[Parameter, ...]
    solver_options: tuple[Parameter, ...] = ()  # those of its scenario that a caller may override
    figures: tuple[str, ...] = ()  # those of the answer that Processing passes on
    output: OutputFile = ANSWER_FILE
    remark: str = ""  # under the dock's form
    processing_id: str = ""  # where it is not the name
    covers_periods: bool = False  # With no period named, it answers for all. Any other study then asks for one.

    @property
    def all_parameters(self) -> tuple[Parameter, ...]:
        return self.parameters + self.solver_options

    @property
    def main_result(self) -> str | None:
        """The parameter whose run the answer is about, which the dock fills in: the last result that is required."""
        results = [each.name for each in self.parameters if each.kind is Kind.RESULT and each.is_required]
        return results[-1] if results else None

    def names_of(self, kind: Kind) -> list[str]:
        return [parameter.name for parameter in self.parameters if parameter.kind is kind]


def nonblank_lines(text: str) -> list[str]:
    """The value of a parameter of the kind LINES, from the text of a box."""
    return [line.strip() for line in text.splitlines() if line.strip()]
