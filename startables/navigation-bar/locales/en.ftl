navigation-back = Back
navigation-home = Home
navigation-recents = Recents
