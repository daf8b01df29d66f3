//! One evaluation of a network by its probes, and when the next one is due.

use std::{pin::pin, time::Duration};

use sysui_platform::Verdict;
use tokio::{time::timeout, try_join};

use crate::{config::NetworkConfig, fetch::fetch, model::Finding};

const FALLBACK_AFTER: Duration = Duration::from_secs(3);
const LONGEST_PAUSE: Duration = Duration::from_secs(600);
/// While the user signs in, the portal is probed this often, for this many times.
const SIGN_IN_PAUSE: Duration = Duration::from_secs(5);
const SIGN_IN_ATTEMPTS: u32 = 60;

/// `attempt` counts from 0. Inside, `Err` is a finding that decides at once.
pub(crate) async fn evaluate(config: &NetworkConfig, attempt: u32) -> Option<Finding> {
    let limit = Duration::from_secs(config.timeout_seconds.into());
    let (http, https) = match (&config.http_url, &config.https_url) {
        (Some(http), Some(https)) => (http, https),
        (http, https) => return Some(fetch(http.as_ref().or(https.as_ref())?, limit).await),
    };
    let probe = |url, decisive: &'static [Verdict]| async move {
        let finding = fetch(url, limit).await;
        if decisive.contains(&finding.verdict) { Err(finding) } else { Ok(finding) }
    };
    // Anyone on the way can fake a 204 over HTTP, so that alone decides nothing.
    let mut both = pin!(async {
        try_join!(
            probe(http, &[Verdict::Portal]),
            probe(https, &[Verdict::Portal, Verdict::Validated])
        )
    });
    let early = match timeout(FALLBACK_AFTER, &mut both).await {
        Ok(Err(decided)) => return Some(decided),
        early => early.ok(),
    };
    let both = async {
        match early {
            Some(findings) => findings,
            None => both.await,
        }
    };
    let fallback = async {
        match config.fallback_urls.iter().cycle().nth(attempt as usize) {
            Some(url) => probe(url, &[Verdict::Portal]).await.map(drop),
            None => Ok(()),
        }
    };
    Some(match try_join!(both, fallback) {
        Err(decided) => decided,
        Ok(((plain, secure), ())) if plain.verdict == Verdict::Validated => {
            Finding::new(Verdict::Partial, format!("{}, but {}", plain.reason, secure.reason))
        }
        Ok(((_, secure), ())) => secure,
    })
}

/// The pause after an attempt. A validated network is left alone.
pub(crate) fn pause(verdict: Verdict, attempt: u32, signing_in: bool) -> Option<Duration> {
    match verdict {
        Verdict::Validated => None,
        Verdict::Portal if signing_in && attempt < SIGN_IN_ATTEMPTS => Some(SIGN_IN_PAUSE),
        Verdict::Portal => Some(LONGEST_PAUSE),
        _ => Some(Duration::from_secs(2_u64.saturating_pow(attempt)).min(LONGEST_PAUSE)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seconds(verdict: Verdict, attempt: u32, signing_in: bool) -> Option<u64> {
        pause(verdict, attempt, signing_in).map(|it| it.as_secs())
    }

    #[test]
    fn failures_back_off_from_a_second_to_ten_minutes() {
        let pauses = [0, 1, 2, 9, 10, u32::MAX].map(|it| seconds(Verdict::Failed, it, false));
        assert_eq!(pauses, [1, 2, 4, 512, 600, 600].map(Some));
        assert_eq!(seconds(Verdict::Partial, 1, false), Some(2));
        assert_eq!(seconds(Verdict::Validated, 0, false), None);
    }

    #[test]
    fn a_portal_is_probed_often_only_while_the_user_signs_in() {
        assert_eq!(seconds(Verdict::Portal, 0, false), Some(600));
        assert_eq!(seconds(Verdict::Portal, 59, true), Some(5));
        assert_eq!(seconds(Verdict::Portal, 60, true), Some(600));
    }
}
