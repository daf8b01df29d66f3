# Machine-translated from en.ftl.

climate-absent = نظام التكييف لا يستجيب.
climate-ac = مكيّف
climate-defrost = إزالة الصقيع
climate-degrees = { $celsius }°
climate-driver = السائق
climate-passenger = الراكب
climate-recirculation = تدوير الهواء
climate-cooler = خفض الحرارة: { $seat }
climate-fan = المروحة
climate-title = التكييف
climate-warmer = رفع الحرارة: { $seat }
