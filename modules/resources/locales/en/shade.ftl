## The shade and the navigation bar
