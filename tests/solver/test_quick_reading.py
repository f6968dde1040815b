"""The shortcuts for large, tidy tables are not taken where they would change what is read."""

import numpy as np
import pytest

from tollpath.solver.errors import InputError
from tollpath.solver.formats.text.delimited import parse_delimited
from tollpath.solver.tables.ids import id_column, joined_keys, match, read_keys
from tollpath.solver.tables.table import objects


@pytest.mark.parametrize("rows", ["1,2,\n3,4", "1,2,,\n3,4", '1,2,\n3,"4,5"'])
def test_a_short_row_is_seen_where_the_last_column_has_gaps(rows):
    assert parse_delimited(f"a,b,c\n{rows}", "File", ["a"]).missing_cells.tolist() == [0, 1]


def test_a_row_with_another_separator_is_seen_though_it_is_filled_up():
    with pytest.raises(InputError, match="another separator"):
        parse_delimited("a,b,c\n1,2,\n3;4;5,,", "File", ["a"])


@pytest.mark.parametrize("odd", ["007", "+7", "7_000", "-0", "\u0667", "1" + "0" * 18, "9" * 30, "", "x"])
def test_ids_stay_text_if_one_is_no_plain_integer(odd):
    assert id_column(["-1", "0", "9" * 18]).tolist() == [-1, 0, 10**18 - 1]
    assert id_column(["1", odd]).tolist() == ["1", odd]


def test_two_columns_of_ids_share_their_codes():
    keys = joined_keys(read_keys(objects(["7", "8", "7"])), read_keys(objects(["9", "", "7.0"])))
    assert keys.names == ["7", "8", "9"]
    assert keys.codes.tolist() == [0, 1, 0, 2, -1, 0]


def test_ids_that_were_taken_for_true_and_false_are_1_and_0_and_still_match_the_words():
    keys = read_keys(objects([True, False]))
    assert match(keys, ["0", "2", "1"]).tolist() == [2, 0]
    assert match(keys, ["False", "True"]).tolist() == [1, 0]
    assert joined_keys(keys, read_keys(np.array([1, 2]))).codes.tolist() == [0, 1, 0, 2]
