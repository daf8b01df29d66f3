# Machine-translated from en.ftl.

back = رجوع
cancel = إلغاء
close = إغلاق
keys-enter = إدخال
keys-erase = مسح
keys-more = مفاتيح أخرى
keys-shift = تبديل الأحرف
keys-space = مسافة
not-while-driving = غير متاح أثناء القيادة
go-back = عودة
