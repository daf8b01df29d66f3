# Machine-translated from en.ftl.

back = 返回
cancel = 取消
close = 关闭
keys-enter = 回车
keys-erase = 删除
keys-more = 更多按键
keys-shift = 上档
keys-space = 空格
not-while-driving = 驾驶时不可用
go-back = 返回上一页
