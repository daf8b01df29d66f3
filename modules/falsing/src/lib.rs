//! Tells accidental touches from meant ones, for sysui.
