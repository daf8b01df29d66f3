notifications-age-days = { $count }d
notifications-age-hours = { $count }h
notifications-age-minutes = { $count }m
notifications-age-now = now
notifications-clear = Clear all
notifications-concealed = Unlock to view
notifications-count = { $count ->
    [one] One notification
   *[other] { $count } notifications
}
notifications-dismiss = Dismiss
notifications-empty = No notifications
notifications-more = Show more
notifications-progress = { $percent }%
notifications-put-away = Put away
notifications-silence = Silence
notifications-silenced = Silenced
notifications-unlocking-acts = Unlocking opens a notification from { $name }
notifications-unlocking-silences = Unlocking silences { $name }
notifications-unlocking-unsilences = Unlocking lets { $name } alert again
notifications-unsilence = Unsilence

notice-battery = Battery
notice-battery-critical = Battery almost empty
notice-battery-left = { $level }% remaining
notice-battery-low = Battery low
notice-battery-saver = Turn on Battery Saver
notice-drive-ejected = { $drive } is safe to remove
notice-drive-inserted = { $drive } inserted
notice-drive-nameless = Drive
notice-drive-stuck = Could not eject { $drive }
notice-drive-unsafe = { $drive } removed unsafely
notice-drive-unsafe-body = Eject a drive before you remove it, or files may be lost.
notice-eject = Eject
notice-network = Network
notice-sign-in = Sign in to network
notice-sign-in-body = Tap to open the sign-in page.
notice-storage = Storage
notice-system = System
notice-trouble = Part of the device is not working
notice-use-as-is = Use network as is
notifications-on-lock-screen = Notifications on the lock screen
