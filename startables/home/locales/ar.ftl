# Machine-translated from en.ftl.

home-close-search = إغلاق البحث
home-did-not-start = تعذّر تشغيل { $name }: { $reason }
home-no-apps = لا تطبيقات بعد. ستظهر هنا بعد تثبيتها.
home-no-match = لا يوجد تطبيق مطابق.
home-search = البحث عن تطبيق
home-unlocking-opens = فتح القفل يشغّل { $name }
