"""A field of numbers: which decimal mark it has, and what is wrong with its values."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..errors import InputError
from ..messages import quoted, tr
from ..model.arrays import Flags, Floats
from ..scenario.spec import Value
from ..scenario.values import LARGEST_NUMBER, SMALLEST_POSITIVE_NUMBER
from .findings import table_warning
from .numbers import ambiguous_value, currencies, evident_decimal, read_numbers
from .reporter import Reporter
from .table import UNSAVED_FORMULA, Table

STAND_IN = 1.0  # for a bad or unused number: it passes every check, and can be divided by
ROWS_SEARCHED_FOR_A_DECIMAL_MARK = 2000  # in each other column; a column with decimals shows one long before


def read_number_field(rows: Reporter, field: str, decimal: str | None) -> Floats:
    """NaN for a NULL, and infinity for what is no finite number. With no decimal mark given, the table tells it."""
    column = rows.table.column(field)
    if column.dtype.kind in "biuf":
        return column.astype(float)
    codes, distinct = pd.factorize(column)
    # QGIS takes a column of a CSV file for true and false if it holds only 1 and 0.
    if all(isinstance(value, bool) for value in distinct):
        return np.r_[distinct.astype(float), np.nan][codes]
    signs = currencies(distinct)
    if len(signs) > 1:
        message = tr(
            'Field "{field}" has several currencies, and none is converted. Use one of {signs}.',
            field=field,
            signs=quoted(signs),
        )
        rows.findings.warn(table_warning(message, rows.table.title))
    numbers = read_numbers(distinct, decimal or _decimal_mark(rows.table, field, distinct))
    return np.r_[numbers, np.nan][codes]


def _decimal_mark(table: Table, field: str, values: np.ndarray) -> str:
    """The mark that the field's values show or, where they could mean either, that another field shows."""
    if mark := evident_decimal(values):
        return mark
    doubtful = ambiguous_value(values, table.separator)
    if doubtful is None:
        return "."
    for column in table.columns.values():
        if mark := evident_decimal(column[:ROWS_SEARCHED_FOR_A_DECIMAL_MARK]):
            return mark
    raise doubtful_decimal(table.title, doubtful, field)


def doubtful_decimal(title: str, value: str, field: str) -> InputError:
    return InputError(
        tr(
            '{table}: "{value}" in field "{field}" may hold a decimal mark or a thousands separator. '
            'Set "decimal" to "." or "," beside its source, or save it without thousands separators.',
            table=title,
            value=value,
            field=field,
        )
    )


def is_in_range(numbers: Floats, positive: bool) -> Flags:
    least = SMALLEST_POSITIVE_NUMBER if positive else 0
    return (numbers >= least) & (numbers <= LARGEST_NUMBER)


def report_bad_numbers(rows: Reporter, field: Value, numbers: Floats, positive: bool) -> None:
    """One finding for each way in which the numbers are not in range."""
    written = rows.table.column(field) if isinstance(field, str) else numbers
    rows.report_empty(np.isnan(numbers), field)

    is_unreadable = np.isinf(numbers)
    if is_unreadable.any():
        example = written[is_unreadable.argmax()]
        if example == UNSAVED_FORMULA:
            rows.report_formulas(is_unreadable & (written == UNSAVED_FORMULA), field)
        else:
            problem = tr(
                'field "{field}" holds no finite number, but "{value}". Correct it.', field=field, value=example
            )
            rows.report(is_unreadable, problem)

    numbers = np.where(is_unreadable, STAND_IN, numbers)
    is_out_of_range = (numbers > 0) & ~is_in_range(numbers, positive)
    if is_out_of_range.any():
        problem = tr(
            'field "{field}" holds {value}, which is out of range. Give a number from {least} to {most}.',
            field=field,
            value=written[is_out_of_range.argmax()],
            least=f"{SMALLEST_POSITIVE_NUMBER if positive else 0:g}",
            most=f"{LARGEST_NUMBER:g}",
        )
        rows.report(is_out_of_range, problem)
    if positive:
        rows.report(numbers <= 0, tr('field "{field}" is 0 or negative. Give a number above 0.', field=field))
    else:
        rows.report(numbers < 0, tr('field "{field}" is negative. Give a number of 0 or more.', field=field))
