"""`tileframework.count` and the rest: the methods of a `Local` with the default settings."""

from tileframework.api.local import Local

_local = Local()

count = _local.count
terms = _local.terms
iter_terms = _local.iter_terms
derive = _local.derive
stats = _local.stats
metatiles = _local.metatiles
metatile_pages = _local.metatile_pages
triangle = _local.triangle
iter_triangle = _local.iter_triangle
derive_triangle = _local.derive_triangle
riordan = _local.riordan
export = _local.export
tilings = _local.tilings
permutations = _local.permutations
placements = _local.placements
sample = _local.sample
rank = _local.rank
unrank = _local.unrank
inspect = _local.inspect
splice = _local.splice
draw = _local.draw
prove = _local.prove
identities = _local.identities
sweep = _local.sweep
backup = _local.backup
restore = _local.restore
find = _local.find
report = _local.report
plugins = _local.plugins
plugin = _local.plugin
register_plugin = _local.register_plugin
remove_plugin = _local.remove_plugin
