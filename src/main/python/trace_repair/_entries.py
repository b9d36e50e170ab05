"""The entries. They import pandas and PySpark when called: the command needs neither."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, overload

from trace_repair import _options
from trace_repair._result import QualityGateError, Result

if TYPE_CHECKING:
    import pandas as pd
    from pyspark.sql import DataFrame

Path = str | PathLike[str]
Model = Path | tuple[Any, Any, Any]


@overload
def repair(log: DataFrame, model: Model | None = None, **options: object) -> Result[DataFrame]: ...
@overload
def repair(
    log: pd.DataFrame | Path | Sequence[Path], model: Model | None = None, **options: object
) -> Result[pd.DataFrame]: ...
def repair(log: Any, model: Model | None = None, **options: object) -> Result[Any]:
    """Repairs every case of a log, and returns when all are solved.

    Args:
        log: A Spark or pandas DataFrame with a row for each event, or what `--log` takes: a path or
            a list of them. The result has Spark frames for a Spark frame, and else pandas frames.
        model: The path of a model file, or a pm4py net as `(net, initial, final)`. Without
            one, the process is learnt from the log.
        options: Those of the command line, with underscores: `max_ignored=2`,
            `never_observable=["tau_*"]`, `activity_map={"Send reminder": "Remind"}`.

    Raises:
        ValueError: For a fault in the log, the model or the options.
        RuntimeError: If the running session lacks the jar.
        QualityGateError: If the result, which it holds, is above a limit of `fail_above`.
    """
    return _run(log, model, options, None)


@overload
def learn(
    log: DataFrame, model: Model | None = None, *, output: Path, **options: object
) -> Result[DataFrame]: ...
@overload
def learn(
    log: pd.DataFrame | Path | Sequence[Path],
    model: Model | None = None,
    *,
    output: Path,
    **options: object,
) -> Result[pd.DataFrame]: ...
def learn(log: Any, model: Model | None = None, *, output: Path, **options: object) -> Result[Any]:
    """Learns a log's process into the file `output`, for `repair(..., learnt=output)`.

    The other arguments are those of `repair`, and the result is what that would give, with the
    `findings`. An earlier learnt file is replaced.
    """
    return _run(log, model, options, output)


def _run(
    log: Any, model: Model | None, options: dict[str, object], learns_into: Path | None
) -> Result[Any]:
    import pandas as pd

    from trace_repair import _frames, _spark
    from trace_repair._job import PandasJob, SparkJob

    # Spark 3.5's classic and Connect frames have no class in common.
    in_spark = type(log).__module__.startswith("pyspark.sql.") and hasattr(log, "sparkSession")
    if not (in_spark or isinstance(log, pd.DataFrame) or _is_paths(log)):
        kind = type(log).__name__
        raise ValueError(f"the log must be a Spark or pandas DataFrame or a path, not {kind}")
    given = {} if model is None else _options.of_model(model)
    with warnings.catch_warnings():
        # PySpark's doubts about new versions of pandas do not concern us: we give it Arrow.
        warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")
        spark = log.sparkSession if in_spark else _spark.session()
        paths = log if _is_paths(log) else None
        local = _spark.is_local(spark)
        given |= _options.of_keywords({**options, "log": paths}, local=local)
        if learns_into is not None:
            given |= _options.of_learning(learns_into, local=local)
        frame = log if in_spark else None
        if isinstance(log, pd.DataFrame):
            frame = _spark.from_arrow(spark, _frames.to_arrow(log))
        job = SparkJob(spark, given, frame)
        result: Result[Any] = Result(job) if in_spark else Result(PandasJob(job))
    if job.tripped_gates:
        raise QualityGateError(job.tripped_gates, result)
    return result


def read(folder: Path) -> Result[pd.DataFrame]:
    """Opens the output of `trace-repair repair`, without Spark or Java.

    Args:
        folder: A path, or a URL that PyArrow can open, such as `s3://bucket/out`.

    Raises:
        ValueError: If the folder is not a finished output.
    """
    from trace_repair._folder import Folder

    return Result(Folder(fspath(folder)))


def _is_paths(log: object) -> bool:
    paths = log if isinstance(log, list | tuple) else [log]
    return bool(paths) and all(isinstance(path, str | PathLike) for path in paths)
