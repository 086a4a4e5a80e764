"""Starts the service, asks it over gRPC for the paper's results, and stops it."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import tileframework as tf


@contextmanager
def service() -> Iterator[str]:
    """The address of a service of our own, which no setting or data of the user's affects."""
    program = Path(sys.executable).with_name("tileframework")
    environment = {k: v for k, v in os.environ.items() if not k.startswith("TILEFRAMEWORK_")}
    with TemporaryDirectory() as folder, Path(folder, "log").open("w+") as log:
        flags = ["--listen", "127.0.0.1:0", "--data-dir", folder, "--format", "json"]
        with subprocess.Popen(
            [program, "serve", *flags], stdout=subprocess.PIPE, stderr=log, env=environment
        ) as server:
            try:
                if not (announcement := server.stdout.readline()):
                    sys.exit(Path(log.name).read_text())
                yield json.loads(announcement)["address"]
            finally:
                server.terminate()


def heading(text: str) -> None:
    print(f"\n{text}\n{'-' * len(text)}", flush=True)


def show_the_paper(client: tf.Client) -> None:
    heading("Squares and (1,1)-fences")
    print(client.derive("square_fence"))
    print("By board length:", *client.terms("square_fence", 12))
    print(
        "By number of tiles, the Jacobsthal numbers:", *client.terms("square_fence", 9, by="tiles")
    )
    print("A 100-board:", client.count("square_fence", 100))
    print("A 10^18-board, modulo 10^9+7:", client.count("square_fence", 10**18, mod=10**9 + 7))

    heading("Tilings by number of tiles n (rows) and of fences k (columns)")
    for row in client.triangle("square_fence", 6, mark="F", by="tiles"):
        print(*(f"{entry:3}" for entry in row))

    heading("Half-squares and (1/2,1/2)-fences: the Fibonacci numbers squared")
    print(*client.terms("half_square_fence", 10))

    heading("Squares and (1,m-1)-fences: products of powers of Fibonacci numbers")
    for m in (2, 3, 4):
        print(f"m = {m}:", *client.terms(f"square_fence_m({m})", 14))


def show_a_plugin_and_a_batch(client: tf.Client) -> None:
    heading("A plugin, registered while the service runs")
    expression = "square + comb(1, m-1, t)"
    client.register_plugin(
        {"name": "square_comb", "parameters": ["m", "t"], "expression": expression}
    )
    print(f"square_comb(m, t) = {expression}")
    print("square_comb(2, 3):", *client.terms("square_comb(2, 3)", 14))

    heading("A batch, on Dask")
    items = [{"tiles": f"square_comb(2, {t})", "n": 60, "label": f"{t} teeth"} for t in range(2, 6)]
    batch = client.wait_batch(client.submit_batch(items).id)
    for result in client.batch_results(batch.id):
        print(f"{result.label}: {result.value} tilings of a 60-board")


def show_a_sweep(client: tf.Client) -> None:
    heading("A sweep of square + fence(1, m-1), for m = 2..40 and n = 1..200: Theorem 3")
    rows = list(client.sweep("square + fence(1, m-1)", {"m": "2..40", "n": "1..200"}))
    for row in rows[99::1900]:
        print(f"m = {row['m']}, n = {row['n']}: {row['value']}")
    f, agreed = client.terms("square + domino", 101), 0
    for row in rows:
        q, r = divmod(row["n"], row["m"])
        agreed += row["value"] == f[q] ** (row["m"] - r) * f[q + 1] ** r
    print(f"{agreed:,} of the {len(rows):,} counts are f(q)^(m-r) f(q+1)^r, where n = mq + r.")


if __name__ == "__main__":
    with service() as address, tf.Client(address) as client:
        print(f"The service is running on {address}.")
        show_the_paper(client)
        show_a_plugin_and_a_batch(client)
        show_a_sweep(client)
    print("\nThe service has stopped.")
