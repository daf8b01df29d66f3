overlay-broken = This screen has failed. Swipe up to unlock.
