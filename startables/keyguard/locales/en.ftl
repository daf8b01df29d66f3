keyguard-enter-pin = Enter your PIN
keyguard-locked = Locked
keyguard-swipe = Swipe up to unlock
keyguard-swipe-hint = Swipe straight up, farther and faster, or tap Unlock
keyguard-tap-again = Tap again
keyguard-unlock = Unlock
keyguard-unlocking-continues = Unlocking goes on with what was last asked for
keyguard-unreadable = The stored PIN cannot be read
keyguard-wait = Too many tries. Wait { $seconds ->
        [one] one second
       *[other] { $seconds } seconds
    }.
keyguard-wrong-pin = Wrong PIN. Try again.
pin-again = Enter the new PIN again.
pin-cancel = Cancel
pin-change = Change PIN
pin-current = Enter the current PIN.
pin-differs = The two differed. Enter a new PIN.
pin-new = Enter 4 to 16 digits.
pin-remove = Remove PIN
pin-set = Set a PIN
