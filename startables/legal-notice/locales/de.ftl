# Machine-translated from en.ftl.

legal-accept = Verstanden
legal-text =
    Wer diesen Bildschirm beim Fahren nutzt, schaut nicht auf die Straße. Nutze ihn nur, wenn es sicher und gesetzlich erlaubt ist.

    Die Rückfahrkamera zeigt nicht alles hinter dem Fahrzeug. Sieh vor dem Rückwärtsfahren immer in die Spiegel und schau dich um.
legal-title = Fahr vorsichtig
