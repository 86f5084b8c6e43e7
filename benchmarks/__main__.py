"""Prints the table of docs/development/benchmarks.md, a row at a time."""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks.rows import ROWS, Bench


def existing_file(text: str) -> Path:
    if not Path(text).is_file():
        raise argparse.ArgumentTypeError(f"there is no file {text}")
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--network", type=existing_file, help="an edge list to simulate on")
    parser.add_argument("--curitiba", type=existing_file, help="brazil.tab of the package chords")
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=ROWS, help="by default, all")
    arguments = parser.parse_args()

    network = arguments.network.name if arguments.network else "the built-in network"
    print(f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores; {network}.\n")
    print("| what | measured |\n| --- | --- |", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.network, arguments.curitiba, Path(folder))
        for name in arguments.rows:
            for row in ROWS[name](bench):
                print(f"| {row.what} | {row.measured} |", flush=True)


if __name__ == "__main__":
    main()
