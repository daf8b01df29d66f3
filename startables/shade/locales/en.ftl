shade-close = Close the shade
shade-open = Open the shade
shade-toggle = Shade
