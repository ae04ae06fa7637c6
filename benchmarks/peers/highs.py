"""`python -m benchmarks.peers.highs FILE.esub`: the MIP solver of HiGHS, on one thread."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import highspy

from benchmarks.peers.model import Row, main


class HighsMip:
    def __init__(self, upper_bounds: list[int], weights: list[int]) -> None:
        self._m = m = len(weights)
        self._highs = highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("threads", 1)
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_improving_solution_save", True)
        count = len(upper_bounds)
        highs.addVars(count, [0] * count, upper_bounds)
        highs.changeColsCost(m, range(m), weights)
        highs.changeColsIntegrality(count, range(count), [highspy.HighsVarType.kInteger] * count)

    def add(self, rows: list[Row]) -> None:
        starts = [0, *accumulate(len(row.columns) for row in rows)]
        self._highs.addRows(
            len(rows),
            [row.low for row in rows],
            [row.high for row in rows],
            starts[-1],
            starts[:-1],
            [column for row in rows for column in row.columns],
            [value for row in rows for value in row.coefficients],
        )

    def solve(self) -> list[set[int]]:
        self._highs.run()
        status = self._highs.getModelStatus()
        if status == highspy.HighsModelStatus.kInfeasible:
            return []
        if status != highspy.HighsModelStatus.kOptimal:
            raise SystemExit(f"HiGHS ended with {status.name}")
        points = [*self._highs.getSavedMipSolutions(), self._highs.getSolution()]
        return [self._deleted(point.col_value) for point in points]

    def _deleted(self, values: Sequence[float]) -> set[int]:
        return {e for e in range(self._m) if values[e] > 0.5}


if __name__ == "__main__":
    main(HighsMip, exact_below=2**53)
