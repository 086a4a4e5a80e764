"""A report through each door."""

from support.command import run, run_json

import tileframework as tf


def test_a_report_is_the_same_wherever_it_is_made(session, where):
    local = tf.report("square + domino")
    assert session.report("square + domino") == local
    assert run_json("report", "square + domino", *where) == local.to_json()


def test_the_command_writes_each_format():
    local = tf.report("square")
    assert run("report", "square").stdout == local.html
    assert run("report", "square", "--format", "latex").stdout == local.latex


def test_a_report_is_a_batch_item(shared_service):
    with tf.Client(shared_service.address) as client:
        item = {"query": "report", "tiles": "square + domino", "gathered": "square"}
        batch = client.submit_batch([item])
        client.wait_batch(batch.id)
        (answered,) = client.batch_results(batch.id)
    assert answered.value == tf.report("square + domino")
