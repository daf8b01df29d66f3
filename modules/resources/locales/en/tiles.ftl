## Quick Settings tiles

state-on = On
state-off = Off
state-unavailable = Unavailable
tile-airplane = Airplane mode
tile-battery = Battery Saver
tile-bluetooth = Bluetooth
tile-bluetooth-devices = { $count } devices
tile-dark = Dark theme
tile-dnd = Do Not Disturb
tile-flashlight = Flashlight
tile-internet = Internet
tile-internet-not-connected = Not connected
tile-rotation = Auto-rotate
