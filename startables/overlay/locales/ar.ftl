# Machine-translated from en.ftl.

overlay-broken = تعطّلت هذه الشاشة. اسحب لأعلى لفتح القفل.
