"""The scenario: what a JSON document may say, as checked and typed values."""

FORMAT = 1
