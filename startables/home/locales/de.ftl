# Machine-translated from en.ftl.

home-close-search = Suche schließen
home-did-not-start = { $name } wurde nicht gestartet: { $reason }
home-no-apps = Noch keine Apps. Sie erscheinen hier nach der Installation.
home-no-match = Keine passende App.
home-search = Apps suchen
home-unlocking-opens = Entsperren öffnet { $name }
