# Machine-translated from en.ftl.

back = Atrás
cancel = Cancelar
close = Cerrar
keys-enter = Intro
keys-erase = Borrar
keys-more = Más teclas
keys-shift = Mayús
keys-space = Espacio
not-while-driving = No mientras conduces
go-back = Volver
