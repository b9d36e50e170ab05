"""Builds the jar, and puts it into the wheel with the script and its settings."""

import os
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# From the checkout to the layout of the zip archive, which the script knows.
SHIPPED = {
    "target/trace-repair.jar": "lib/trace-repair.jar",
    "scripts/trace-repair": "scripts/trace-repair",
    "scripts/archived-java": "scripts/archived-java",
    "conf": "conf",
    "src/main/resources/META-INF/licenses": "licenses",
}


class JarHook(BuildHookInterface):  # type: ignore[type-arg, unused-ignore]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # The script builds the jar if the sources are newer, and says what is missing if it cannot.
        subprocess.run(
            ["bash", Path(self.root, "scripts/trace-repair"), "--version"],
            env={**os.environ, "TRACE_REPAIR_SPARK": "embedded"},
            check=True,
        )
        if version != "editable":
            for source, target in SHIPPED.items():
                build_data["force_include"][source] = f"trace_repair/home/{target}"
