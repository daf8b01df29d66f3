# Machine-translated from en.ftl.

wifi-absent = このデバイスにWi-Fiはありません。
wifi-cancel = キャンセル
wifi-connected = 接続済み
wifi-disconnect = 接続を解除
wifi-forget = 削除
wifi-forget-name = { $name }を削除
wifi-forget-question = パスワードの再入力が必要になります。
wifi-hidden = 非公開ネットワーク
wifi-hidden-name = ネットワーク名
wifi-join = 接続
wifi-joining = 接続中…
wifi-mobile-data = モバイルデータ
wifi-next = 次へ
wifi-none = ネットワークを検索中…
wifi-off = Wi-Fiをオンにするとネットワークが表示されます。
wifi-passphrase = パスワードを入力してください。
wifi-passphrase-if-any = パスワードがあれば入力してください。
wifi-saved = 保存済み
wifi-switch = Wi-Fi
wifi-title = インターネット
wifi-unlocking = ロック解除でネットワークを変更します
wifi-wrong = パスワードが違います
