## The lock screen and users
