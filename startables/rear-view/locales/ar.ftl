# Machine-translated from en.ftl.

rear-view-no-picture = لا صورة من الكاميرا الخلفية.
rear-view-warning = تحقّق مما حولك
