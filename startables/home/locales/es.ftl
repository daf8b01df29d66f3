# Machine-translated from en.ftl.

home-close-search = Cerrar búsqueda
home-did-not-start = { $name } no se ha iniciado: { $reason }
home-no-apps = Aún no hay apps. Aparecerán aquí cuando se instalen.
home-no-match = Ninguna app coincide.
home-search = Buscar apps
home-unlocking-opens = Al desbloquear se abre { $name }
