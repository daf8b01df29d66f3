## Notifications, notices and volume
