# Machine-translated from en.ftl.

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $half ->
        [0] 午前
       *[1] 午後
    }{ $time }
clock-date = { $month }月{ $day }日({ $weekday ->
        [1] 月
        [2] 火
        [3] 水
        [4] 木
        [5] 金
        [6] 土
       *[7] 日
    })
status-airplane = 機内モード
status-battery = バッテリー{ $level }パーセント
status-battery-charging = バッテリー{ $level }パーセント、充電中
status-battery-percent = { $level }%
status-wifi = { $level ->
    [0] Wi-Fi電波微弱
    [1] Wi-Fi電波1本
    [2] Wi-Fi電波2本
    [3] Wi-Fi電波3本
   *[4] Wi-Fi電波最大
}
status-no-internet = { $description }、インターネット接続なし
status-ethernet = イーサネット接続済み
status-mobile = { $level ->
    [0] モバイル電波0本
    [1] モバイル電波1本
    [2] モバイル電波2本
    [3] モバイル電波3本
   *[4] モバイル電波4本
}
status-mobile-full = モバイル電波最大
status-mobile-no-service = 圏外
status-mobile-emergency = 緊急通報のみ
status-mobile-carrier-change = 通信事業者のネットワークを切り替え中
status-mobile-type = { $description }、{ $type }
status-mobile-roaming = { $description }、ローミング中
status-mobile-roaming-badge = R
status-bluetooth = Bluetooth接続済み
status-zen = おやすみモード
status-alarm = アラーム設定済み
status-cast = キャスト中
status-hotspot = テザリング
status-location = 位置情報を使用中
status-mute = マイクはミュート中
status-speakerphone = スピーカーフォン
status-tty = テレタイプ
status-volume = 着信はバイブレーション
status-offline = オフライン
clock-12-hour-setting = 12時間表示
