# Machine-translated from en.ftl.

home-close-search = 検索を閉じる
home-did-not-start = { $name }を起動できませんでした：{ $reason }
home-no-apps = アプリはまだありません。インストールするとここに表示されます。
home-no-match = 一致するアプリはありません。
home-search = アプリを検索
home-unlocking-opens = ロック解除で{ $name }を開きます
