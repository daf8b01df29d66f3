wallet-error = Your cards could not be loaded.
wallet-loading = Getting your cards…
wallet-no-cards = No cards yet
wallet-retry = Try again
wallet-tile-open = Tap to open
wallet-tile-updating = Updating
wallet-title = Wallet
wallet-unavailable = No wallet is set up.
