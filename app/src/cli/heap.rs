//! Keeps glibc's allocator from hoarding what the shell has freed.
//!
//! A `#[global_allocator]` would do too, but a library that has one forbids its users their own.

/// Call it before the first thread starts.
pub(super) fn keep_small() {
    let settings = [
        // Otherwise each thread gets a heap, and a busy shell grows to over twice the size.
        (libc::M_ARENA_MAX, 1),
        // Bitmaps go straight back to the kernel. Left alone, this limit rises to the largest one.
        (libc::M_MMAP_THRESHOLD, 32 << 10),
    ];
    for (setting, value) in settings {
        // SAFETY: it takes two integers, locks the heap itself, and refuses a value that it cannot use.
        #[expect(unsafe_code, reason = "no safe crate has this call")]
        unsafe {
            libc::mallopt(setting, value)
        };
    }
}
