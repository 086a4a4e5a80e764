"""The product among a user's other settings and habits."""

import decimal
import signal
import subprocess
import sys

import pytest
from gmpy2 import fib
from support.command import run

import tileframework as tf
from tileframework.engine.series import powering


def test_results_ignore_the_decimal_context():
    with decimal.localcontext(
        prec=4, rounding=decimal.ROUND_UP, traps=[decimal.Inexact], capitals=0
    ):
        assert tf.derive("square + domino").growth_rate == "1.61803398874989"
        assert tf.derive("10^20*square").growth_rate == "1.00000000000000E+20"


def test_a_long_modulus_is_never_tested_for_primality(monkeypatch):
    monkeypatch.delattr(powering, "fmpz_mod_poly_ctx")
    mod = 2**19937 - 1
    assert tf.count("square + domino", 10**5, mod=mod) == fib(10**5 + 1) % mod
    expected = [fib(n + 1) % (mod + 1) for n in (10**5, 10**5 + 1)]
    assert tf.terms("square + domino", 10**5 + 1, start=10**5, mod=mod + 1) == expected


def test_ctrl_c_stops_a_count_with_a_long_modulus():
    script = """
import signal, tileframework as tf
tf.count("square + domino", 10**9, mod=7)
signal.signal(signal.SIGVTALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
signal.signal(signal.SIGPROF, signal.SIG_DFL)
signal.setitimer(signal.ITIMER_PROF, 5)
tf.count("square + domino", 10**4000, mod=2**44497 - 1)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == -signal.SIGINT, done.stderr


def test_an_argument_may_begin_with_a_minus_sign():
    assert run("riordan", "1/(1-x)", "-x/(1-x)", "--to", 2).stdout == "1\n1 -1\n1 -2 1\n"
    assert run("prove", "--let", "h=square", "-h(n) + 1 = 0").stdout.startswith("proved")
    assert "0 or more" in run("count", "square", -1, status=2).stderr
    assert "--mod" in run("count", "square", 1, "--mdo", 2, status=2).stderr


@pytest.mark.parametrize("option", ["--format", "--by"])
def test_an_unknown_choice_gets_one_plain_sentence(option):
    last = run("derive", "square", option, "magma", status=2).stderr.splitlines()[-1]
    assert "'magma' is not one of" in last and "Value error" not in last


def test_a_derivation_begins_with_its_recurrence_and_stars_its_families():
    lines = str(tf.derive("half_square_fence")).splitlines()
    assert lines[2] == "  a(n) = 2*a(n-1) + 2*a(n-2) - a(n-3)"
    assert lines.index("Families: FF, h F* h, Fh F* h") < lines.index("Metatiles:")


def test_a_long_word_is_ranked_only_on_request():
    found = tf.inspect("square_fence", "SFSFF" * 24_000)
    assert (found.length, found.rank is None, len(found.metatiles)) == (192_000, True, 72_000)
    assert "--rank" in found.notes[0]
    hurried = tf.Local(limits=tf.Limits(max_work=10_000))
    assert hurried.inspect("square_fence", "SFSFF").rank is None
    assert hurried.inspect("square_fence", "SFSFF", require_rank=True).rank == 12


def test_only_a_question_that_takes_a_modulus_advises_one():
    for ask, takes_one in [(tf.count, True), (tf.stats, False)]:
        with pytest.raises(tf.LimitExceededError, match="max_digits") as refusal:
            ask("square + domino", 10**12)
        assert ("--mod" in refusal.value.message) == takes_one
