# Machine-translated from en.ftl.

recents-close = Cerrar { $name }
recents-empty = No hay apps abiertas.
recents-still-open = La app sigue abierta. Puede que espere una respuesta.
recents-title = Apps recientes
