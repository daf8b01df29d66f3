## The lock screen and users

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
users-add = Add user
users-hint = The owner can touch and hold a user to remove them.
users-new-name = User { $number }
users-remove = Remove
users-remove-message = Their settings, tiles and PIN will be deleted.
users-remove-title = Remove { $name }?
users-title = Switch user
