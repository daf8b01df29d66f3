# Machine-translated from en.ftl.

toast-failed = Cela n’a pas marché
