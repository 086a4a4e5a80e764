import tileframework as tf


def test_three_steps_give_the_tribonacci_numbers():
    assert tf.terms("ominoes_up_to(3)", 7) == [1, 1, 2, 4, 7, 13, 24, 44]  # OEIS A000073
