from tileframework.engine.cache import Cache


def held(cache, keys):
    return {key: entry.value for key in keys if (entry := cache.get(key))}


def test_an_unread_entry_goes_before_an_older_one_that_was_read():
    cache = Cache(100)
    cache.put("a", 1, 40)
    cache.put("b", 2, 40)
    cache.get("a")
    cache.put("c", 3, 40)
    assert held(cache, "abc") == {"a": 1, "c": 3}
    assert cache.size == 80


def test_an_entry_larger_than_the_cache_displaces_nothing():
    cache = Cache(100)
    cache.put("a", 1, 40)
    cache.put("huge", 2, 101)
    assert held(cache, ["a", "huge"]) == {"a": 1}


def test_room_is_made_even_if_every_entry_was_read():
    cache = Cache(100)
    for key in "abc":
        cache.put(key, key, 40)
        cache.get(key)
    assert (held(cache, "abc"), cache.size) == ({"b": "b", "c": "c"}, 80)
