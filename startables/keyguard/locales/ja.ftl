# Machine-translated from en.ftl.

keyguard-enter-pin = PINを入力
keyguard-locked = ロック中
keyguard-swipe = 上にスワイプしてロック解除
keyguard-swipe-hint = 真上に大きく速くスワイプするか、「ロック解除」をタップ
keyguard-tap-again = もう一度タップ
keyguard-unlock = ロック解除
keyguard-unlocking-continues = ロック解除で直前の操作を続けます
keyguard-unreadable = 保存されたPINを読み取れません
keyguard-wait = 試行回数が多すぎます。{ $seconds }秒お待ちください。
keyguard-wrong-pin = PINが違います。再入力してください。
pin-again = 新しいPINをもう一度入力してください。
pin-cancel = キャンセル
pin-change = PINを変更
pin-current = 現在のPINを入力してください。
pin-differs = 一致しません。新しいPINを入力してください。
pin-new = 4～16桁の数字を入力してください。
pin-remove = PINを削除
pin-set = PINを設定
