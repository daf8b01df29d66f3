home-close-search = Close search
home-did-not-start = { $name } did not start: { $reason }
home-no-apps = No apps yet. They appear here once they are installed.
home-no-match = No app matches.
home-search = Search apps
home-unlocking-opens = Unlocking opens { $name }
