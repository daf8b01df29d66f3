## The shade, and what all screens share

app-field = This field moves with the keyboard
app-hint = A stand-in for your app. Pull down from the top for Quick Settings.
app-launched = A real device would now run: { $command }
cancel = Cancel
editor-listed = Your tiles
editor-title = Edit tiles
overlay-broken = This screen has failed. Swipe up to unlock.
