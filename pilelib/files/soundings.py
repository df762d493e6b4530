"""Leaves a cone test's table with one row for each depth, in order, and says what that took."""

from itertools import chain
from statistics import fmean
from typing import Any

from pilelib.calc import tr
from pilelib.files.sources import Table
from pilelib.model.fields import quantity_of
from pilelib.model.ground import ConeReading
from pilelib.model.sounding import StepBack, order_of

_QUANTITIES = {key: found for key in ConeReading.model_fields if (found := quantity_of(ConeReading, key))}


def order_by_depth(table: Table, name: str) -> None:
    try:
        _order(table, name)
    except StepBack as error:
        table.problems.append((str(error), table.lines[error.index]))
    except ValueError:
        return  # the model will name the row whose value is wrong


def _order(table: Table, name: str) -> None:
    groups = order_of([float(_QUANTITIES["depth"].read(row.get("depth"))) for row in table.rows])
    table.rows = [_mean([table.rows[index] for index in group]) for group in groups]
    table.lines = [table.lines[group[0]] for group in groups]
    if moved := sum(index != place for place, index in enumerate(chain(*groups))):
        table.warnings.append(
            tr(
                "{file}: readings out of order by 50 mm or less were sorted by depth: {count}.",
                file=name,
                count=str(moved),
            )
        )
    if repeated := sum(len(group) > 1 for group in groups):
        table.warnings.append(
            tr(
                "{file}: depths with several readings take their mean: {count}.",
                file=name,
                count=str(repeated),
            )
        )


def _mean(rows: list[dict[str, Any]]) -> dict[str, Any]:
    if len(rows) == 1:
        return rows[0]
    mean = {"depth": rows[0]["depth"]}
    for key, quantity in _QUANTITIES.items():
        numbers = [float(quantity.read(row[key])) for row in rows if key in row]
        if numbers and key != "depth":
            mean[key] = f"{fmean(numbers):.12g} {quantity.unit}".strip()
    return mean
