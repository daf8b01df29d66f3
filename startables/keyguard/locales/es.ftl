# Machine-translated from en.ftl.

keyguard-enter-pin = Escribe tu PIN
keyguard-locked = Bloqueado
keyguard-swipe = Desliza arriba para desbloquear
keyguard-swipe-hint = Desliza recto hacia arriba, más lejos y rápido, o toca Desbloquear
keyguard-tap-again = Toca otra vez
keyguard-unlock = Desbloquear
keyguard-unlocking-continues = Al desbloquear continúa lo último que se pidió
keyguard-unreadable = No se puede leer el PIN guardado
keyguard-wait = Demasiados intentos. Espera { $seconds ->
        [one] un segundo
       *[other] { $seconds } segundos
    }.
keyguard-wrong-pin = PIN incorrecto. Reinténtalo.
pin-again = Repite el nuevo PIN.
pin-cancel = Cancelar
pin-change = Cambiar PIN
pin-current = Escribe el PIN actual.
pin-differs = No coinciden. Escribe un PIN nuevo.
pin-new = Escribe de 4 a 16 dígitos.
pin-remove = Quitar PIN
pin-set = Crear un PIN
