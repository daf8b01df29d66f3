app-field = This field moves with the keyboard
app-fullscreen = Full screen
app-hint = A stand-in for your app. Pull down from the top for Quick Settings.
app-launched = A real device would now run: { $command }
