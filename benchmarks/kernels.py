"""Runs kernels under JMH."""

import json
import os
import subprocess
from pathlib import Path

JAR = Path(__file__).parents[1] / "java/benchmarks/target/benchmarks.jar"


def nanoseconds(pattern: str, network: Path | None, folder: Path) -> dict[str, float]:
    """The mean time of each benchmark method that matches the pattern, by its name."""
    home = os.environ.get("JAVA_HOME")
    java = str(Path(home, "bin", "java")) if home else "java"
    properties = [f"-Drender.network={network}"] if network else []
    report = folder / "kernels.json"
    command = [java, "-XX:+UseSerialGC", *properties, "-jar", str(JAR), pattern]
    command += ["-foe", "true", "-v", "SILENT", "-rf", "json", "-rff", str(report)]
    subprocess.run(command, check=True)
    return {
        entry["benchmark"].rpartition(".")[2]: entry["primaryMetric"]["score"]
        for entry in json.loads(report.read_text())
    }
