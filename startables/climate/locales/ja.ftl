# Machine-translated from en.ftl.

climate-absent = エアコンが応答しません。
climate-ac = A/C
climate-defrost = 曇り取り
climate-degrees = { $celsius }°
climate-driver = 運転席
climate-passenger = 助手席
climate-recirculation = 内気循環
climate-cooler = { $seat }：温度を下げる
climate-fan = 風量
climate-title = エアコン
climate-warmer = { $seat }：温度を上げる
