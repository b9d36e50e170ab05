"""What a repair gives, wherever it came from."""

from __future__ import annotations

import html
import json
from functools import cached_property
from typing import Any, Generic, Protocol, TypeVar

Frame_co = TypeVar("Frame_co", covariant=True)


class Tables(Protocol[Frame_co]):
    """A job on Spark, or an output folder."""

    def table(self, name: str) -> Frame_co: ...

    def summary(self) -> str: ...

    def report(self) -> str: ...

    def explain(self, case_id: str) -> str: ...

    def close(self) -> None: ...


class Explanation(str):
    """Text that a notebook or the prompt shows with its line breaks."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


class Result(Generic[Frame_co]):
    """The tables of a repair, each fetched when first used. A notebook shows it as the report."""

    def __init__(self, tables: Tables[Frame_co]) -> None:
        self._tables = tables
        self.summary: dict[str, Any] = json.loads(tables.summary())
        """The content of summary.json."""

    @property
    def findings(self) -> list[dict[str, Any]]:
        """What is wrong with the log, each with the `id` that `reject` and `accept` take."""
        return list(self.summary.get("findings", []))

    @cached_property
    def events(self) -> Frame_co:
        """The repaired log. In pandas it is sorted by case and position."""
        return self._tables.table("events")

    @cached_property
    def cases(self) -> Frame_co:
        """A row for each case."""
        return self._tables.table("cases")

    @cached_property
    def alternatives(self) -> Frame_co:
        """Other repairs. Empty unless the option `alternatives` was given."""
        return self._tables.table("alternatives")

    @cached_property
    def problems(self) -> Frame_co:
        """The records that could not become events."""
        return self._tables.table("problems")

    @cached_property
    def changes(self) -> Frame_co:
        """Every difference from the log. Empty with a model, unless `fix` or `fill` was given."""
        return self._tables.table("changes")

    @cached_property
    def report(self) -> str:
        """The content of report.html."""
        return self._tables.report()

    def explain(self, case_id: str | int) -> Explanation:
        """One case's observed and inserted steps, or why it has no repair."""
        return Explanation(self._tables.explain(str(case_id)).rstrip())

    def close(self) -> None:
        """Frees what Spark keeps of the repair. Only pandas frames already fetched stay usable."""
        self._tables.close()

    def __enter__(self) -> Result[Frame_co]:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        counts = [f"{n:,} {status}" for status, n in self.summary["statuses"].items() if n]
        return f"<trace_repair.Result: {', '.join(counts) or 'no cases'}>"

    def _repr_html_(self) -> str:
        # A frame keeps the styles of the page and the notebook apart. Without a base of its own,
        # the page's links to its parts would load the notebook's address.
        page = self.report.replace("<title>", '<base href="about:srcdoc"><title>', 1)
        return (
            '<iframe title="Trace Repair report" sandbox="allow-same-origin"'
            f' srcdoc="{html.escape(page)}" style="width:100%;height:800px;border:0"></iframe>'
        )


class QualityGateError(Exception):
    """A limit of `fail_above` was exceeded. The repair is finished all the same."""

    def __init__(self, gates: list[str], result: Result[Any]) -> None:
        super().__init__("\n".join(gates))
        self.gates = gates
        """A sentence for each gate that tripped."""
        self.result = result
