"""An edge list's weights: a column, or a key of the dicts that networkx writes."""

from __future__ import annotations

import re

from evensub.amounts import Amount
from evensub.formats.edgelist.layout import Layout
from evensub.formats.edgelist.table import Table
from evensub.formats.graph import weight
from evensub.formats.headings import is_weight
from evensub.text.names import is_number

_ITEM = re.compile(
    r"""['"]([^'"]*+)['"]: *+((?:'[^']*+'|"[^"]*+"|\([^()]*+\)|\[[^\]]*+\]|\{[^{}]*+\}|[^,{}])*+)"""
)
_WRAPPED = re.compile(r"""(?:(?:np\.\w+|Decimal)\()?['"]?([-+.\w]*)['"]?\)?""")
_COMMA = re.compile(r"\d*,\d+(?:[eE][-+]?\d+)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


def fields(layout: Layout) -> list[str]:
    """What `--weight` could name: whatever is called a weight, or failing that any numbers."""
    found: dict[str, None] = {}
    for row in layout.body:
        for column, cell in enumerate(row.cells[:100]):
            if column not in layout.ends:
                items = _ITEM.findall(cell) if cell[:1] == "{" else [(layout.label(column), cell)]
                found.update((name, None) for name, value in items if is_number(_bare(value)))
    return list(filter(is_weight, found)) or [name for name in found if name.lower() != "key"]


def read(table: Table, name: str | int | None) -> list[Amount] | None:
    """The weights that `name` stands for, or None if there are none such."""
    if table.layout.weight is None:
        return None
    cells = table.others[table.layout.weight]
    if cells and cells[0].startswith("{"):
        cells = [_bare(dict(_ITEM.findall(cell)).get(str(name), "")) for cell in cells]
    if cells and not any(cells):
        return None
    # A comma is the decimal mark where no cell has a point, and it cannot be grouping thousands.
    commas = [cell for cell in cells if "," in cell and _COMMA.fullmatch(cell)]
    if not all(map(_THOUSANDS.fullmatch, commas)) and not any("." in cell for cell in cells):
        cells = [cell.replace(",", ".") if _COMMA.fullmatch(cell) else cell for cell in cells]
    known: dict[str, Amount] = {}
    for cell, line in zip(cells, table.lines, strict=True):
        if cell not in known:
            known[cell] = weight(cell, line)
    return list(map(known.__getitem__, cells))


def _bare(value: str) -> str:
    """A number without the wrapping that Python gives it, as in ``np.float64(0.5)``."""
    match = _WRAPPED.fullmatch(value.strip())
    return match[1] if match else value
