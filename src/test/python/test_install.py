"""The wheel, installed into a fresh virtual environment that sees this one's PySpark."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest

pytestmark = [pytest.mark.once, pytest.mark.each_spark]

BY_FUNCTION = """
import sys, trace_repair
print(trace_repair.repair("loan.csv", "loan.yaml"), "pm4py" in sys.modules)
"""

NIGHTLY = """
import pandas as pd, trace_repair, warnings
log = pd.read_csv("orders.csv")
print(trace_repair.learn("orders.csv", output="orders.json").findings[0]["id"])

night = log[log.activity != "Pick goods"]
try:
    with warnings.catch_warnings(record=True) as seen:
        trace_repair.repair(night, learnt="orders.json", fail_above="drift=0,duplicates=0")
except trace_repair.QualityGateError as alarm:
    print(*[gate.split(": ")[-1] for gate in alarm.gates], len(alarm.result.cases))
    print(seen[0].message)

decided = {"reject": "duplicates:*", "accept": ["drift:*"], "fail_above": {"drift": 0}}
print(sorted(set(trace_repair.repair(night, learnt="orders.json", **decided).changes.kind)))
try:
    trace_repair.repair(night, learnt="orders.csv")
except ValueError as refusal:
    print(str(refusal).split("/")[-1])
"""

WITH_OWN_SESSION = """
import trace_repair
from pyspark.sql import SparkSession
SparkSession.builder.master("local[1]").config("spark.ui.enabled", False).getOrCreate()
try:
    trace_repair.repair("loan.csv", "loan.yaml")
except RuntimeError as advice:
    print(advice)
"""


class Environment:
    def __init__(self, folder, samples):
        self.folder = shutil.copytree(samples, folder / "some where")
        self.bin = folder / "venv/bin"
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", self.bin.parent], check=True)
        (self.packages,) = self.bin.parent.glob("lib/*/site-packages")
        (self.packages / "outer.pth").write_text(sysconfig.get_path("purelib"))

    def run(self, program, *arguments, exits=0):
        environment = {**os.environ, "SPARK_LOCAL_IP": "127.0.0.1"}
        del environment["PYTHONPATH"]
        done = subprocess.run(
            [self.bin / program, *arguments],
            cwd=self.folder,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == exits, done.stdout + done.stderr
        return done


@pytest.fixture(scope="module")
def fresh(tmp_path_factory, root, samples):
    folder = tmp_path_factory.mktemp("install")
    fresh = Environment(folder, samples)
    fresh.run("python", "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, root)
    fresh.run("python", "-m", "pip", "install", *folder.glob("trace_repair-*-py3-none-any.whl"))
    return fresh


def test_it_asks_for_what_it_needs_and_leaves_pyspark_as_it_is(fresh):
    shown = fresh.run("python", "-m", "pip", "show", "trace-repair").stdout

    assert "Requires: pandas, pyarrow, pyspark\n" in shown
    assert not (fresh.packages / "pyspark").exists()
    assert (fresh.packages / "trace_repair/py.typed").exists()


def test_the_command_repairs_the_sample(fresh):
    arguments = ["repair", "--model", "loan.pnml", "--log", "loan.xes", "--output", "out"]

    done = fresh.run("trace-repair", *arguments)

    assert done.stdout.startswith("10 cases")
    assert "WARN" not in done.stderr
    assert "--log PATH is required" in fresh.run("trace-repair", "repair", exits=2).stderr


def test_the_function_starts_a_quiet_spark_and_needs_no_pm4py(fresh):
    done = fresh.run("python", "-c", BY_FUNCTION)

    assert done.stdout == "<trace_repair.Result: 2 fitting, 6 repaired, 2 unrepairable> False\n"
    assert done.stderr == ""


def test_it_learns_decides_and_raises_the_alarm(fresh):
    learnt, gates, drift, kinds, refusal = fresh.run("python", "-c", NIGHTLY).stdout.splitlines()

    assert learnt == "label:CR_CHECK"
    assert gates.startswith("drift:stopped:Pick goods duplicates:@2025-03-11")
    assert gates.endswith(" 300")
    assert drift.startswith("'Pick goods' has stopped: it is 0% of the steps")
    assert kinds == "['labels']", "the rejected duplicates stay"
    assert refusal.startswith("orders.csv: is no learnt file")


def test_a_session_without_the_jar_is_told_where_it_is(fresh):
    jar = fresh.packages / "trace_repair/home/lib/trace-repair.jar"

    assert f"config(\"spark.jars\", '{jar}')" in fresh.run("python", "-c", WITH_OWN_SESSION).stdout
    assert jar.exists()
