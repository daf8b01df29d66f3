//! Write a provider of tiles, device controls or wallet cards for sysui.
