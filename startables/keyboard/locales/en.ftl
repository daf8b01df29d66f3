navigation-keyboard = Keyboard
