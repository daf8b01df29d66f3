# Machine-translated from en.ftl.

clock-24-hour = { $hour }:{ $minute }
clock-12-hour = { $hour }:{ $minute }
clock-period = { $half ->
        [0] 上午
       *[1] 下午
    }{ $time }
clock-date = { $month }月{ $day }日 { $weekday ->
        [1] 周一
        [2] 周二
        [3] 周三
        [4] 周四
        [5] 周五
        [6] 周六
       *[7] 周日
    }
status-airplane = 飞行模式
status-battery = 电量百分之 { $level }
status-battery-charging = 电量百分之 { $level }，正在充电
status-battery-percent = { $level }%
status-wifi = { $level ->
    [0] Wi-Fi 信号很弱
    [1] Wi-Fi 信号一格
    [2] Wi-Fi 信号两格
    [3] Wi-Fi 信号三格
   *[4] Wi-Fi 信号满格
}
status-no-internet = { $description }，无法上网
status-ethernet = 以太网已连接
status-mobile = { $level ->
    [0] 移动信号零格
    [1] 移动信号一格
    [2] 移动信号两格
    [3] 移动信号三格
   *[4] 移动信号四格
}
status-mobile-full = 移动信号满格
status-mobile-no-service = 无服务
status-mobile-emergency = 仅限紧急呼叫
status-mobile-carrier-change = 正在切换运营商网络
status-mobile-type = { $description }，{ $type }
status-mobile-roaming = { $description }，漫游中
status-mobile-roaming-badge = R
status-bluetooth = 蓝牙已连接
status-zen = 勿扰模式
status-alarm = 已设闹钟
status-cast = 正在投屏
status-hotspot = 热点
status-location = 正在使用位置信息
status-mute = 麦克风已静音
status-speakerphone = 免提
status-tty = 电传打字机
status-volume = 来电振动
status-offline = 离线
clock-12-hour-setting = 12 小时制
