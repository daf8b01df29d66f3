# Machine-translated from en.ftl.

toast-failed = Das hat nicht geklappt
