# Machine-translated from en.ftl.

back = 戻る
cancel = キャンセル
close = 閉じる
keys-enter = 確定
keys-erase = 削除
keys-more = その他のキー
keys-shift = シフト
keys-space = スペース
not-while-driving = 運転中は使えません
go-back = 前に戻る
