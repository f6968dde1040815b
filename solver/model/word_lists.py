"""Lists of words as text, quickly enough for millions of paths."""

from __future__ import annotations

import numpy as np

from .arrays import Offsets


class Vocabulary:
    """ASCII words, each known by its number."""

    def __init__(self, words: list[str]) -> None:
        # NumPy pads them to one width with zero bytes.
        self._inside_row = np.array([word + " " for word in words], dtype=bytes)
        self._ending_row = np.array([word + "\n" for word in words], dtype=bytes)

    def join(self, first: Offsets, words: np.ndarray) -> np.ndarray:
        """For each row of a ragged array of word numbers, its words with one space between."""
        has_words = np.diff(first) > 0
        last_words = first[1:][has_words] - 1
        padded = self._inside_row.take(words)
        padded[last_words] = self._ending_row.take(words[last_words])
        # NumPy drops the padding without the interpreter's lock, which the thread that writes needs.
        letters = padded.view(np.uint8)
        lines = str(letters[letters != 0].data, "ascii").split("\n")
        rows = np.full(len(has_words), "", dtype=object)
        rows[has_words] = lines[:-1]
        return rows
