# Machine-translated from en.ftl.

navigation-back = 戻る
navigation-home = ホーム
navigation-recents = 履歴
