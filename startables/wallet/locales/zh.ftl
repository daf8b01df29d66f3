# Machine-translated from en.ftl.

wallet-barcode = 供扫描的条码
wallet-cards = 卡片
wallet-passes = 票券
wallet-error = 无法加载卡片。
wallet-loading = 正在获取卡片…
wallet-no-cards = 暂无卡片
wallet-retry = 重试
wallet-tile-open = 点按打开
wallet-tile-updating = 正在更新
wallet-title = 钱包
wallet-unavailable = 尚未设置钱包。
wallet-unlocking-pays = 解锁后将进行模拟付款
wallet-unlocking-shows = 解锁后将进入钱包
wallet-unlocking-starts = 解锁后将打开钱包应用
wallet-settings = 设置
wallet-on-lock-screen = 在锁屏上显示钱包
wallet-barcode-too-large = 此码太大，无法在屏幕上显示
