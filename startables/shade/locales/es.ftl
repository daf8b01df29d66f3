# Machine-translated from en.ftl.

shade-close = Cerrar el panel
shade-open = Abrir el panel
shade-toggle = Panel
