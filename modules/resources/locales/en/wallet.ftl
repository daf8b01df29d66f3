## The wallet
