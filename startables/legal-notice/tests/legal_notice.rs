//! The car's notice.

use sysui::{Car, testing::TestDevice};
use sysui_test_support::screen::shown;

#[tokio::test(start_paused = true)]
async fn the_cars_notice_shows_until_it_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    for (dismissal, expected) in [
        ("overlay hide legal-notice", "legal-notice"),
        ("input key enter", "legal-notice"),
        ("status", ""),
    ] {
        let device = TestDevice::new(Car).state_dir(folder.path()).start().await;
        assert_eq!(shown(&device).await, expected);
        device.run(dismissal).await;
        assert_eq!(shown(&device).await, "");
        device.stop().await;
    }
}
