# Machine-translated from en.ftl.

power-lock = ロック
power-menu = 電源メニュー
power-off = 電源を切る
power-restart = 再起動
power-screenshot = 画面を保存
power-screenshot-saved = スクリーンショットを保存しました
