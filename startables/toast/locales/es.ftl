# Machine-translated from en.ftl.

toast-failed = No ha funcionado
