"""Lists of words as text, quickly enough for millions of paths."""

from __future__ import annotations

import numpy as np

from ..jit import kernel
from .arrays import Indices, Offsets, indices

NEW_LINE = ord("\n")


class Vocabulary:
    """ASCII words, each known by its number."""

    def __init__(self, words: list[str]) -> None:
        # NumPy pads them to one width with zero bytes.
        padded = np.array([word + " " for word in words], dtype=bytes)
        self._letters = padded.view(np.uint8).reshape(len(words), padded.itemsize)
        self._lengths = indices(np.count_nonzero(self._letters, axis=1))

    def join(self, first: Offsets, words: np.ndarray) -> list[str]:
        """For each row of a ragged array of word numbers, its words with one space between."""
        width = self._letters.shape[1]
        text = np.empty(width * len(words) + len(first), np.uint8)
        end = _write_lines(self._letters, self._lengths, first, np.ascontiguousarray(words, np.int32), text)
        return str(text[:end].data, "ascii").split("\n")[:-1]


@kernel
def _write_lines(letters: np.ndarray, lengths: Indices, first: Offsets, words: Indices, text: np.ndarray) -> int:
    """A line for each row. Returns the length of the text."""
    end = 0
    for row in range(len(first) - 1):
        for word in words[first[row] : first[row + 1]]:
            # Copying the padding too spares a branch that cannot be predicted. The next word overwrites it.
            for place in range(letters.shape[1]):
                text[end + place] = letters[word, place]
            end += lengths[word]
        if first[row + 1] > first[row]:
            end -= 1  # The last word needs no space.
        text[end] = NEW_LINE
        end += 1
    return end
