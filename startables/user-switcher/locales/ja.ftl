# Machine-translated from en.ftl.

users-add = ユーザーを追加
users-hint = 所有者はユーザーを長押しして削除できます。
users-new-name = ユーザー{ $number }
users-remove = 削除
users-remove-message = このユーザーの設定、タイル、PINが削除されます。
users-remove-title = { $name }を削除しますか？
users-title = ユーザーを切り替え
users-unlocking-adds = ロック解除でPINのないユーザーを追加します
users-unlocking-removes = ロック解除で{ $name }を削除するか確認します
users-unlocking-switches = ロック解除でPINのない{ $name }に切り替えます
