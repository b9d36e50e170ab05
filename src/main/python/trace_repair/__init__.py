"""Repairs event logs that miss events and values, against a process model with data.

>>> result = trace_repair.repair("loan.csv", "loan.yaml", alternatives=3)
>>> result.cases

The work is done by the jar, in Spark. `JAR` is its path, for a session that you start yourself.
"""

from trace_repair._entries import learn, read, repair
from trace_repair._home import JAR
from trace_repair._result import Explanation, QualityGateError, Result

__all__ = ["JAR", "Explanation", "QualityGateError", "Result", "learn", "read", "repair"]
