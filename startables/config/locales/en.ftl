config-mistake = The config has a mistake
config-mistake-body =
    { $error }
    The last good config stays in force.
