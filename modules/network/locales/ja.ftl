# Machine-translated from en.ftl.

network-unlocking-signs-in = ロック解除でネットワークのログインページを開きます
