network-unlocking-signs-in = Unlocking opens the network’s sign-in page
