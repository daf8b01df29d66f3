# Machine-translated from en.ftl.

users-add = 添加用户
users-hint = 机主可长按用户将其移除。
users-new-name = 用户 { $number }
users-remove = 移除
users-remove-message = 该用户的设置、图块和 PIN 码将被删除。
users-remove-title = 移除{ $name }？
users-title = 切换用户
users-unlocking-adds = 解锁后将添加一位没有 PIN 码的用户
users-unlocking-removes = 解锁后将询问是否移除{ $name }
users-unlocking-switches = 解锁后将切换到没有 PIN 码的{ $name }
