users-add = Add user
users-hint = The owner can touch and hold a user to remove them.
users-new-name = User { $number }
users-remove = Remove
users-remove-message = Their settings, tiles and PIN will be deleted.
users-remove-title = Remove { $name }?
users-title = Switch user
