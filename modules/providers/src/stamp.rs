//! Tells whether a file is to be read again.

use std::{fs, io, os::unix::fs::MetadataExt, path::Path};

/// A file's inode, length and time of change.
pub(crate) type Stamp = (u64, u64, i64, i64);

pub(crate) fn stamp(path: &Path) -> io::Result<Stamp> {
    // Reading a pipe would never end.
    let file = Some(fs::metadata(path)?).filter(fs::Metadata::is_file);
    let file = file.ok_or_else(|| io::Error::other("it is not a regular file"))?;
    Ok((file.ino(), file.len(), file.ctime(), file.ctime_nsec()))
}
