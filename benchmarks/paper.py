"""The evaluation of Kwon and Park (2000) again: their method against Frank-Wolfe on Sioux Falls.

paper.py CASES OUTPUT
"""

from __future__ import annotations

import sys
import warnings
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from ..solver.api import Result, Scenario, assign, load
from .tables import markdown

PAPERS_RULE = 0.001
# Between opposite edges of the network, with enough trips to congest it. The paper does not give its own.
SIX_PAIRS = ((1, 20), (20, 1), (2, 13), (13, 2), (12, 7), (7, 12))
TRIPS_A_PAIR = 12_000
METHODS = {"frank-wolfe": "Frank-Wolfe", "mps": "GP with MPS"}


def scenarios(folder: Path, output: Path) -> dict[str, Scenario]:
    trips = pd.DataFrame(SIX_PAIRS, columns=["origin", "destination"]).assign(trips=TRIPS_A_PAIR)
    trips.to_csv(output / "six-pairs.csv", index=False)
    six, full = {}, {}
    for name, label in (("free", "no tolls"), ("tolled", "tolls")):
        full[f"Full demand, {label}"] = scenario = load(folder / f"{name}.json")
        document = scenario.document
        document["classes"][0]["demand"]["source"] = str(output / "six-pairs.csv")
        six[f"Six pairs, {label}"] = load(document, folder=folder)
    return six | full


def agreement(results: dict[str, Result]) -> str:
    one, other = (result.links.volume for result in results.values())
    difference, used = (one - other).abs(), (one > 0) | (other > 0)
    return f"{(difference[used] <= 0.05 * other[used]).sum()} of {used.sum()}"


def main(cases: Path, output: Path) -> None:
    output.mkdir(parents=True, exist_ok=True)
    figure, rows, volumes = Figure(figsize=(13, 6.4), layout="constrained"), [], {}
    columns = figure.subplots(2, 4).T
    for (title, scenario), (upper, lower) in zip(scenarios(cases / "siouxfalls", output).items(), columns):
        optimum = assign(scenario, gap=1e-12).objective
        results = {method: assign(scenario, method=method, gap=0, objective_change=PAPERS_RULE) for method in METHODS}
        for method, result in results.items():
            tight = assign(scenario, method=method, gap=1e-4)
            figures = (
                f"{1000 * result.solve_seconds:.0f}",
                f"{result.objective:,.0f}",
                f"{result.objective / optimum - 1:.2%}",
            )
            shared = agreement(results) if method == "mps" else ""
            rows.append(
                (
                    title,
                    METHODS[method],
                    result.iterations,
                    *figures,
                    f"{result.relative_gap:.1e}",
                    shared,
                    tight.iterations,
                )
            )
            upper.plot(
                result.convergence.iteration, result.convergence.objective / optimum, ".-", label=METHODS[method]
            )
            volumes[f"{title}: {METHODS[method]}"] = result.links.set_index("link_id").volume
        upper.set(title=title, xlabel="Iteration", ylabel="Objective ÷ optimum", ylim=(0.99, 1.5))
        upper.legend()
        lower.axline((0, 0), slope=1, color="0.8")
        lower.plot(*(result.links.volume for result in results.values()), ".", color="0.2")
        lower.set(xlabel="Volume, Frank-Wolfe", ylabel="Volume, GP with MPS")
    header = (
        "Case",
        "Method",
        "Iterations",
        "ms",
        "Objective",
        "Above optimum",
        "True gap",
        "Links within 5%",
        "Iterations to gap 1e-4",
    )
    (output / "table.md").write_text(markdown(header, rows), encoding="utf-8")
    pd.DataFrame(volumes).sort_index().round(1).to_csv(output / "volumes.csv")
    figure.savefig(output / "paper.png", dpi=90)
    print(markdown(header, rows), f"The plot and the volumes are in {output}", sep="\n")


if __name__ == "__main__":
    warnings.simplefilter("ignore", UserWarning)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
