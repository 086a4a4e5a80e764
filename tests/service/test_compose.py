"""docker-compose.yml, with its own commands run as local processes: an outside Dask cluster."""

import re
import shlex
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import yaml
from support.command import ROOT
from support.service import eventually, finished_values, free_port, half_done_batch, started

import tileframework as tf

FILE = ROOT / "docker-compose.yml"
SERVICES = yaml.safe_load(FILE.read_text())["services"]
PROGRAMS = Path(sys.executable).parent


def test_the_file_fits_the_schema_and_publishes_only_grpc_on_loopback():
    schema = "--builtin-schema", "vendor.compose-spec"
    subprocess.run([PROGRAMS / "check-jsonschema", *schema, FILE], check=True)
    assert [p for s in SERVICES.values() for p in s.get("ports", ())] == ["127.0.0.1:50051:50051"]


class Deployment(ExitStack):
    """The file's services, with its hosts moved to loopback and its volumes to a folder."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.address = f"127.0.0.1:{(port := free_port())}"
        self.moves = {"/secrets": f"{folder}/secrets", "/data": f"{folder}/data"}
        self.moves |= {"=scheduler": "=127.0.0.1", "//scheduler": "//127.0.0.1"}
        self.moves |= {"0.0.0.0": "127.0.0.1", "50051": str(port)}
        self.moves |= {str(port): str(free_port()) for port in (8786, 8787, 8788)}

    def local(self, words):
        pattern = "|".join(map(re.escape, self.moves))
        program, *arguments = (re.sub(pattern, lambda m: self.moves[m[0]], word) for word in words)
        return [PROGRAMS / program, *arguments]

    def up(self, name):
        service = SERVICES[name]
        command = self.local(shlex.split(service["command"]))
        environment = service.get("environment")
        return self.enter_context(started(*command, env=environment, cwd=self.folder))

    def is_healthy(self, name):
        check = self.local(SERVICES[name]["healthcheck"]["test"][1:])
        return subprocess.run(check, capture_output=True).returncode == 0


def test_a_batch_on_the_outside_cluster_survives_its_worker_and_its_scheduler(tmp_path):
    with Deployment(tmp_path) as compose:
        assert compose.up("secrets").wait() == 0
        token = (tmp_path / "secrets/service/token").read_text()
        assert compose.up("secrets").wait() == 0
        assert not compose.is_healthy("scheduler")
        scheduler, worker, _ = map(compose.up, ("scheduler", "worker", "service"))
        for name in ("scheduler", "worker", "service"):
            eventually(lambda name=name: compose.is_healthy(name))
        client = compose.enter_context(tf.Client(compose.address, token))

        client.register_plugin({"name": "unseen", "parameters": ["c"], "expression": "c*square"})
        id = client.submit_batch({"tiles": f"unseen({c})", "n": 5} for c in (2, 3)).id
        assert finished_values(client, id) == [32, 243]

        id, values = half_done_batch(client)
        worker.kill()
        eventually(lambda: client.batch(id).problem == "the cluster has no workers")
        worker = compose.up("worker")
        assert finished_values(client, id) == values

        id, values = half_done_batch(client)
        scheduler.kill()
        eventually(lambda: "the cluster failed" in client.batch(id).problem)
        worker.wait(60)
        compose.up("scheduler"), compose.up("worker")  # As their restart policy would.
        assert finished_values(client, id) == values
