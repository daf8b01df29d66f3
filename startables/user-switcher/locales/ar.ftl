# Machine-translated from en.ftl.

users-add = إضافة مستخدم
users-hint = يمكن للمالك الضغط مطولًا على مستخدم لإزالته.
users-new-name = المستخدم { $number }
users-remove = إزالة
users-remove-message = ستُحذف إعداداته ومربّعاته ورمز PIN الخاص به.
users-remove-title = هل تريد إزالة { $name }؟
users-title = تبديل المستخدم
users-unlocking-adds = فتح القفل يضيف مستخدمًا بلا رمز PIN
users-unlocking-removes = فتح القفل يطلب تأكيد إزالة { $name }
users-unlocking-switches = فتح القفل يبدّل إلى { $name }، وهو بلا رمز PIN
