## The car and the wall panel
