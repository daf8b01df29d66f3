# Machine-translated from en.ftl.

network-unlocking-signs-in = Entsperren öffnet die Anmeldeseite des Netzwerks
