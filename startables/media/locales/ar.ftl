# Machine-translated from en.ftl.

media-next = المقطع التالي
media-on-lock-screen = الوسائط على شاشة القفل
media-other-player = المشغّل التالي
media-pause = إيقاف مؤقت
media-play = تشغيل
media-previous = المقطع السابق
