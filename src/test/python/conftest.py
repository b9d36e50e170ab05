"""One Spark for a whole run: PySpark's own, or with --remote a Connect server's."""

import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pyspark
import pytest

import trace_repair
from trace_repair import _spark

ROOT = Path(__file__).resolve().parents[3]
SPARK_3 = pyspark.__version__.startswith("3.")


def pytest_addoption(parser):
    parser.addoption("--remote", help="the URL of a Spark Connect server that has the jar")


def pytest_configure():
    for name in ["SPARK_HOME", "SPARK_REMOTE", "TRACE_REPAIR_SPARK"]:
        os.environ.pop(name, None)
    os.environ["TRACE_REPAIR_CACHE"] = "none"
    os.environ["TRACE_REPAIR_JAVA_OPTS"] = (
        "-XX:TieredStopAtLevel=1 -Dspark.master=local[2] -Dspark.sql.shuffle.partitions=2"
        # Neither UTC nor Python's zone, so that a time that depends on either shows.
        " -Dspark.sql.session.timeZone=Asia/Kolkata"
    )
    os.environ["PYTHONPATH"] = str(Path(trace_repair.__file__).parents[1])


@pytest.fixture(scope="session")
def workdir(tmp_path_factory):
    """The working folder of Python and Spark, which has the samples as the project's has."""
    folder = tmp_path_factory.mktemp("work")
    shutil.copytree(ROOT / "sample-logs", folder / "sample-logs")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        yield folder


@pytest.fixture(scope="session")
def output(workdir):
    """What the command writes for the loan sample, where the manual has it."""
    arguments = "--model sample-logs/loan.yaml --log sample-logs/loan.csv --output out/loan"
    command = [sys.executable, "-m", "trace_repair", "repair", "--alternatives=3", "--xes"]
    subprocess.run([*command, *arguments.split()], check=True, cwd=workdir)
    return workdir / "out/loan"


@pytest.fixture(scope="session")
def connect_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture(scope="session")
def spark(request, workdir, connect_port):
    with pytest.MonkeyPatch.context() as patch:
        if remote := request.config.getoption("remote"):
            patch.setenv("SPARK_REMOTE", remote)
            patch.setenv("JAVA_HOME", str(workdir / "no java"))
        elif SPARK_3:
            # It comes without the Connect server.
            patch.setenv("SPARK_DIST_CLASSPATH", str(Path(sys.prefix, "connect", "*")))
        else:
            server = (
                "-Dspark.plugins=org.apache.spark.sql.connect.SparkConnectPlugin"
                " -Dspark.connect.grpc.binding.address=127.0.0.1"
                f" -Dspark.connect.grpc.binding.port={connect_port}"
            )
            patch.setenv("TRACE_REPAIR_JAVA_OPTS", server, prepend=" ")
        session = _spark.session()
    yield session
    session.stop()


@pytest.fixture(scope="session")
def connect_url(spark, connect_port):
    """That Spark as a Connect server, on loopback."""
    if SPARK_3:
        # The server's own start would listen on every interface.
        java = spark._jvm
        address = java.java.net.InetSocketAddress("127.0.0.1", connect_port)
        service = java.org.apache.spark.sql.connect.service.SparkConnectService
        builder = java.org.sparkproject.connect.grpc.netty.NettyServerBuilder.forAddress(address)
        builder.addService(service(False)).build().start()
    return f"sc://127.0.0.1:{connect_port}"


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def samples():
    return ROOT / "sample-logs"


@pytest.fixture(scope="session")
def model(samples):
    return samples / "loan.yaml"


@pytest.fixture(scope="session")
def released():
    """The output of release 1.0.0 on the loan sample and one more case, K, which is invalid."""
    return ROOT / "src/test/resources/release-1.0.0/output"
