"""Statements judged as if a plugin had made them."""

import json

import tileframework as tf
from tileframework.queries.identities import IdentitiesQuery
from tileframework.registry.registry import Registry


def listed(*statements):
    """They are answered as in a worker, from JSON alone."""

    class OnePlugin(Registry):
        def statements(self, name):
            return statements

    query = IdentitiesQuery(plugin="any").resolved(OnePlugin(), tf.Limits())
    sent = json.dumps(query.to_json())
    return next(IdentitiesQuery.model_validate(json.loads(sent)).answer(tf.Limits()))


def judged(statement):
    found = listed(statement)
    assert not found.skipped
    return found.statements[0]
