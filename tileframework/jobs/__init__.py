"""Work that outlasts a call or must be killable: the data folder, children and batches.

A batch's `items` become work, which `store` keeps on `disk`. `running` has `children` answer it,
and `tables` lays the answers out.
"""
