## Device controls
