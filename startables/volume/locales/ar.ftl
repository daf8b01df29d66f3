# Machine-translated from en.ftl.

volume-level = { $level }%
volume-muted = مكتوم
volume-unavailable = لا مخرج للصوت
volume-mute = كتم الصوت
volume-news = مستوى الصوت: { $reading }
volume-title = مستوى الصوت
volume-outputs = مخرج الصوت
