editor-listed = Your tiles
editor-title = Edit tiles
editor-unlocking-opens = Unlocking opens the tile editor

network-no-internet = No internet
network-sign-in = Hold to sign in

state-on = On
state-off = Off
state-unavailable = Unavailable

tile-add-confirm = Add tile
tile-add-decline = Do not add
tile-add-message = { $provider } wants to add this tile to Quick Settings.
tile-airplane = Airplane mode
tile-battery = Battery Saver
tile-bluetooth = Bluetooth
tile-bluetooth-devices = { $count } devices
tile-category-accessibility = Accessibility
tile-category-connectivity = Connectivity
tile-category-display = Display
tile-category-privacy = Privacy
tile-category-provided = From apps
tile-category-unknown = Other
tile-category-utilities = Utilities
tile-dark = Dark theme
tile-dialog-ok = OK
tile-disabled = Blocked
tile-disabled-message = The administrator of this device has turned this off.
tile-dnd = Do Not Disturb
tile-flashlight = Flashlight
tile-internet = Internet
tile-internet-not-connected = Not connected
tile-rotation = Auto-rotate
tile-unlocking-holds = Unlocking opens the settings of { $name }
tile-unlocking-lets = Unlocking lets { $name } go on
tile-unlocking-starts = Unlocking starts a program for { $name }
tile-unlocking-taps = Unlocking taps the tile { $name }
