# Machine-translated from en.ftl.

navigation-back = Zurück
navigation-home = Start
navigation-recents = Letzte Apps
