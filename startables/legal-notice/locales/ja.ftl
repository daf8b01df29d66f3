# Machine-translated from en.ftl.

legal-accept = 了解しました
legal-text =
    運転中にこの画面を使うと、道路から目が離れます。安全なときに限り、法令に従って使用してください。

    リアカメラは車両後方のすべてを映すわけではありません。後退する前に、必ずミラーと目視で周囲を確認してください。
legal-title = 安全運転のお願い
