# Machine-translated from en.ftl.

climate-absent = 空调系统无响应。
climate-ac = A/C
climate-defrost = 除霜
climate-degrees = { $celsius }°
climate-driver = 主驾
climate-passenger = 副驾
climate-recirculation = 内循环
climate-cooler = { $seat }：调低温度
climate-fan = 风量
climate-title = 空调
climate-warmer = { $seat }：调高温度
