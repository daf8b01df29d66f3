rear-view-no-picture = The rear camera has no picture.
rear-view-warning = Check your surroundings
