keyguard-enter-pin = Enter your PIN
keyguard-locked = Locked
keyguard-swipe = Swipe up to unlock
keyguard-tap-again = Tap again
keyguard-unreadable = The stored PIN cannot be read
keyguard-wait = Too many tries. Wait { $seconds ->
        [one] one second
       *[other] { $seconds } seconds
    }.
keyguard-wrong-pin = Wrong PIN. Try again.
