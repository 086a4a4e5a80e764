"""What an operator sets, and sees."""

import os
import subprocess
import sys
from http.client import HTTPConnection

import pytest
from prometheus_client.parser import text_string_to_metric_families
from support.command import run
from support.service import ENDLESS, ROOMY, eventually, free_port, running_service

import tileframework as tf


def scrape(address):
    scraper = HTTPConnection(address)
    scraper.request("GET", "/metrics")
    families = text_string_to_metric_families(scraper.getresponse().read().decode())
    samples = (sample for family in families for sample in family.samples)
    return {(s.name.removeprefix("tileframework_"), *s.labels.values()): s.value for s in samples}


def test_batches_run_and_are_measured_once_the_starting_folder_has_gone(tmp_path):
    (start := tmp_path / "start").mkdir()
    metrics = f"127.0.0.1:{free_port()}"
    with (
        running_service("--metrics", metrics, *ROOMY, data_dir="../data", cwd=start) as service,
        tf.Client(service.address) as client,
    ):
        start.rmdir()
        assert (scrape(metrics)["items_waiting",], scrape(metrics)["workers",]) == (0, 0)
        items = [{"tiles": "square", "n": 1}] * 2 + [{"tiles": "square", "n": 1, "without": "D"}]
        assert client.wait_batch(client.submit_batch(items).id).succeeded == 2
        endless = client.submit_batch([ENDLESS])
        eventually(lambda: scrape(metrics)["items_answered_total", "failed"] == 1)
        found = scrape(metrics)
        assert found["items_answered_total", "succeeded"] == 2
        assert found["items_waiting",] == 1 and found["workers",] > 0
        client.cancel_batch(endless.id)
        assert scrape(metrics)["items_waiting",] == 0
    assert (tmp_path / "data" / "tileframework.sqlite3").exists()


def test_too_little_memory_is_refused_with_the_least_that_works():
    refused = run("serve", "--listen", "127.0.0.1:0", "--worker-memory", "2e8", status=2)
    assert "at least 300,000,000 bytes" in refused.stderr


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="only Linux has masks")
def test_by_default_there_is_a_worker_for_each_core_that_may_be_used():
    program = """if True:
        import os
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        from tileframework.service.settings import read_settings
        print(read_settings().workers)"""
    assert subprocess.check_output([sys.executable, "-c", program]) == b"1\n"
