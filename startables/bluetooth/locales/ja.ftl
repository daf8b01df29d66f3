# Machine-translated from en.ftl.

bluetooth-absent = このデバイスにBluetoothはありません。
bluetooth-cancel = キャンセル
bluetooth-compare = 相手に{ $code }と表示されている場合のみペア設定してください。
bluetooth-connected = 接続済み
bluetooth-enter = 相手のコードを入力してください。
bluetooth-forget = 削除
bluetooth-forget-name = { $name }を削除
bluetooth-forget-question = もう一度ペア設定が必要になります。
bluetooth-off = Bluetoothをオンにするとデバイスが表示されます。
bluetooth-pair = ペア設定
bluetooth-paired = ペア設定済み
bluetooth-permit = このデバイスとペア設定しますか？
bluetooth-searching = デバイスを検索中…
bluetooth-switch = Bluetoothを使用
bluetooth-title = Bluetooth
bluetooth-type = 相手側で{ $code }と入力し、Enterを押してください。
bluetooth-unlocking = ロック解除でBluetoothデバイスを変更します
bluetooth-working = お待ちください…
