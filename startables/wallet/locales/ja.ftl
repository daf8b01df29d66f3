# Machine-translated from en.ftl.

wallet-barcode = 読み取り用コード
wallet-cards = カード
wallet-passes = パス
wallet-error = カードを読み込めませんでした。
wallet-loading = カードを読み込み中…
wallet-no-cards = カードはまだありません
wallet-retry = 再試行
wallet-tile-open = タップして開く
wallet-tile-updating = 更新中
wallet-title = ウォレット
wallet-unavailable = ウォレットが設定されていません。
wallet-unlocking-pays = ロック解除で模擬決済を行います
wallet-unlocking-shows = ロック解除でウォレットに進みます
wallet-unlocking-starts = ロック解除でウォレットのアプリを開きます
wallet-settings = 設定
wallet-on-lock-screen = ロック画面にウォレットを表示
wallet-barcode-too-large = このコードは大きすぎて表示できません
