# Machine-translated from en.ftl.

overlay-broken = この画面でエラーが発生しました。上にスワイプしてロックを解除してください。
