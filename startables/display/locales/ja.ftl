# Machine-translated from en.ftl.

app-field = この入力欄はキーボードに合わせて動きます
app-fullscreen = 全画面
app-hint = アプリの代わりの画面です。上から下にスワイプするとクイック設定が開きます。
app-launched = 実機ではここで次を実行します：{ $command }
