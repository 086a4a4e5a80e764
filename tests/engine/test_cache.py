from tileframework.engine.cache import Cache


def test_the_least_recently_used_entry_goes_first():
    cache = Cache(100)
    cache.put("a", 1, 40)
    cache.put("b", 2, 40)
    cache.get("a")
    cache.put("c", 3, 40)
    assert [cache.get(key) for key in "abc"] == [(1, 40), None, (3, 40)]
    assert cache.size == 80


def test_an_entry_larger_than_the_cache_displaces_nothing():
    cache = Cache(100)
    cache.put("a", 1, 40)
    cache.put("huge", 2, 101)
    assert (cache.get("a"), cache.get("huge")) == ((1, 40), None)
