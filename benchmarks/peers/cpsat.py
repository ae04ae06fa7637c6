"""`python -m benchmarks.peers.cpsat FILE.esub`: OR-Tools CP-SAT, on one thread."""

from __future__ import annotations

from ortools.sat.python import cp_model

from benchmarks.peers.model import Row, main


class _Points(cp_model.CpSolverSolutionCallback):
    def __init__(self, m: int) -> None:
        super().__init__()
        self.m = m
        self.found: list[set[int]] = []

    def on_solution_callback(self) -> None:
        values = list(self.response_proto.solution)
        self.found.append({e for e in range(self.m) if values[e]})


class CpSat:
    def __init__(self, upper_bounds: list[int], weights: list[int]) -> None:
        self._m = m = len(weights)
        self._model = cp_model.CpModel()
        self._columns = [self._model.new_int_var(0, high, "") for high in upper_bounds]
        self._model.minimize(cp_model.LinearExpr.weighted_sum(self._columns[:m], weights))

    def add(self, rows: list[Row]) -> None:
        for row in rows:
            columns = [self._columns[column] for column in row.columns]
            total = cp_model.LinearExpr.weighted_sum(columns, row.coefficients)
            self._model.add_linear_constraint(total, row.low, row.high)

    def solve(self) -> list[set[int]]:
        solver, points = cp_model.CpSolver(), _Points(self._m)
        solver.parameters.num_workers = 1
        # A lone worker lacks the portfolio's strong LP; without it, cubic graphs take far longer.
        solver.parameters.linearization_level = 2
        solver.parameters.absolute_gap_limit = 0  # the gap is a float, which hides near ties
        status = solver.solve(self._model, points)
        if status == cp_model.INFEASIBLE:
            return []
        if status != cp_model.OPTIMAL:
            raise SystemExit(f"CP-SAT ended with {solver.status_name(status)}")
        return [*points.found, {e for e in range(self._m) if solver.value(self._columns[e])}]


if __name__ == "__main__":
    main(CpSat, exact_below=2**62)
