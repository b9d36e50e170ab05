"""A repair on Spark, through the jar's data source, which classic and Connect sessions reach."""

from __future__ import annotations

import json
import re
import uuid
import warnings
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import lit

from trace_repair import _frames, _progress, _spark
from trace_repair._home import JAR

if TYPE_CHECKING:
    import pandas as pd

_SOURCE = "trace-repair"

# Py4J puts a colon after the class's name, and Connect puts the name in parentheses.
_BAD_INPUT = re.compile(
    r"io\.tracerepair\.repair\.BadInputException[:)] (.*?)(?:\n\tat |\n+JVM stacktrace:|\Z)",
    re.DOTALL,
)
_NO_SOURCE = re.compile(rf"DATA_SOURCE_NOT_FOUND.*{_SOURCE}")


class SparkJob:
    """Every read carries all the options, and its `id` makes them share one solving of the log."""

    def __init__(self, spark: SparkSession, options: dict[str, str], log: DataFrame | None) -> None:
        self._spark = spark
        self._id = f"trace_repair_{uuid.uuid4().hex}"
        self._options = dict(options)
        self._closed = False
        if log is not None:
            # Dropping a view uncaches its plan, so the view must not have the user's own plan.
            log.where(lit(True)).createTempView(self._id)
            self._options["view"] = self._id
        try:
            with self.translated(), _spark.plain_ctrl_c(), _progress.shown(self._progress):
                self._summary = self._text("summary")
            for warning in self._texts("warnings"):
                warnings.warn(warning, stacklevel=4)
            self.tripped_gates = self._texts("gates") if "fail-above" in options else []
        except BaseException:  # After Ctrl-C, the closing also stops Spark's tasks.
            with suppress(Exception):
                self.close()
            raise

    def table(self, name: str) -> DataFrame:
        with self.translated():
            return self._load(table=name)

    def summary(self) -> str:
        return self._summary

    def report(self) -> str:
        return self._text("report")

    def explain(self, case_id: str) -> str:
        return self._text("explanation", case=case_id)

    def close(self) -> None:
        if not self._closed:
            self._closed = True
            try:
                self._ask("close")
            finally:
                self._spark.catalog.dropTempView(self._id)

    @contextmanager
    def translated(self) -> Iterator[None]:
        """Turns the failures that the user can mend into Python's, without Java's trace."""
        try:
            yield
        except Exception as failure:
            if refusal := _BAD_INPUT.search(str(failure)):
                raise ValueError(refusal[1].strip()) from None
            if _NO_SOURCE.search(str(failure)):
                raise RuntimeError(_how_to_add_the_jar(self._spark)) from None
            raise

    def _load(self, **what: str) -> DataFrame:
        if self._closed:
            raise ValueError("the result is closed")
        return self._spark.read.load(format=_SOURCE, id=self._id, **self._options, **what)

    def _text(self, table: str, **what: str) -> str:
        return "\n".join(self._texts(table, **what))

    def _texts(self, table: str, **what: str) -> list[str]:
        with self.translated():
            return [row[0] for row in self._load(table=table, **what).collect()]

    def _progress(self) -> str:
        return self._ask("progress")

    def _ask(self, request: str) -> str:
        """The answer is in the schema: rows would need a core, and the repair has them all."""
        schema = self._spark.read.load(format=_SOURCE, id=self._id, request=request).schema
        return str(schema[0].metadata["comment"])


class PandasJob:
    """A job whose tables are brought into pandas. It is closed once nothing refers to it."""

    def __init__(self, job: SparkJob) -> None:
        self._job = job
        # The collector may run in the middle of a call to Spark, so the closing is left for later.
        while _abandoned:
            with suppress(Exception):  # Its session may have been stopped.
                _abandoned.pop()()
        weakref.finalize(self, _abandoned.append, job.close)

    def table(self, name: str) -> pd.DataFrame:
        with self._job.translated():
            table = _spark.to_arrow(self._job.table(name))
        case_column = json.loads(self.summary())["case_column"]
        return _frames.to_pandas(table, _frames.order_of(name, case_column))

    def summary(self) -> str:
        return self._job.summary()

    def report(self) -> str:
        return self._job.report()

    def explain(self, case_id: str) -> str:
        return self._job.explain(case_id)

    def close(self) -> None:
        self._job.close()


_abandoned: list[Callable[[], None]] = []


def _how_to_add_the_jar(spark: SparkSession) -> str:
    if _spark.is_connect(spark):
        return (
            f"The Spark Connect server lacks Trace Repair's jar. Copy {JAR} to the server, and"
            " start it with: start-connect-server.sh --jars trace-repair.jar"
        )
    return (
        "This Spark session lacks Trace Repair's jar, and Java takes jars only as it starts."
        " Restart Python (in a notebook, the kernel), and build the session with"
        f' SparkSession.builder.config("spark.jars", {JAR!r}), or give pyspark or spark-submit'
        f" --jars {JAR}"
    )
