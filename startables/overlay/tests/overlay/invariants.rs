use std::{collections::BTreeSet, sync::Arc, time::Duration};

use proptest::{prelude::*, test_runner::RngSeed};
use sysui_core::{Binder, Graph, Module, Shell};
use sysui_overlay::{
    OVERLAY_WINDOW, Overlay, OverlayModule, OverlayViewController, ViewProperties,
};
use sysui_platform::Simulated;
use sysui_window_manager::{InsetTypes, Placement, Side, Sides, WindowParams, WindowType, Windows};

const BARS: [(&str, WindowType, Side, InsetTypes); 2] = [
    ("status", WindowType::STATUS_BAR, Side::Top, InsetTypes::STATUS_BARS),
    ("navigation", WindowType::NAVIGATION_BAR, Side::Bottom, InsetTypes::NAVIGATION_BARS),
];

#[derive(Debug, Clone, Copy)]
struct View {
    z: i32,
    keeps: [bool; 2],
    fits_bottom: bool,
    blocks_heads_up: bool,
    survives_occlusion: bool,
    unfocused: bool,
    protective: bool,
}

impl View {
    fn properties(self) -> ViewProperties {
        let kept =
            BARS.iter().zip(self.keeps).filter(|(_, keeps)| *keeps).map(|(bar, _)| bar.3).collect();
        type With = fn(ViewProperties) -> ViewProperties;
        let options: [(bool, With); 5] = [
            (self.fits_bottom, |it| it.fits(InsetTypes::SYSTEM_BARS, Sides::BOTTOM)),
            (self.blocks_heads_up, ViewProperties::blocks_heads_up),
            (self.survives_occlusion, ViewProperties::shows_when_occluded),
            (self.unfocused, ViewProperties::without_focus),
            (self.protective, ViewProperties::protective),
        ];
        options
            .iter()
            .filter(|(on, _)| *on)
            .fold(ViewProperties::new(self.z).keeps_bars(kept), |it, (_, set)| set(it))
    }
}

#[derive(Debug, Clone, Copy)]
enum Step {
    Set(usize, bool),
    Occlude(bool),
    Break(usize),
    Wait(u64),
}

struct Root(Vec<View>);

impl Module for Root {
    fn configure(&self, binder: &mut Binder) {
        binder.include(OverlayModule);
        binder.include(Simulated);
        for (number, view) in self.0.iter().copied().enumerate() {
            binder.contribute_with::<dyn OverlayViewController>(&number.to_string(), move |_| {
                Arc::new(view.properties())
            });
        }
    }
}

#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn check(views: Vec<View>, steps: Vec<Step>) -> Result<(), TestCaseError> {
    let shell = Shell::new(Graph::new(Root(views.clone()))?)?.boot().await?;
    let (overlay, windows) =
        (shell.graph().get::<dyn Overlay>()?, shell.graph().get::<dyn Windows>()?);
    for (name, kind, side, provides) in BARS {
        windows.add(
            WindowParams::new(name, kind)
                .system()
                .placement(Placement::Edge { side, thickness: 40 })
                .provides(provides),
        )?;
    }
    let (mut wanted, mut broken, mut occluded) = (BTreeSet::new(), BTreeSet::new(), false);
    for step in steps.into_iter().chain([Step::Wait(1000)]) {
        match step {
            Step::Set(view, shown) => {
                _ = if shown { wanted.insert(view) } else { wanted.remove(&view) };
                overlay.set_shown(&view.to_string(), shown);
            }
            Step::Occlude(on) => {
                occluded = on;
                overlay.set_occluded(on);
            }
            Step::Break(view) => {
                broken.insert(view);
                overlay.take_down(&view.to_string(), "a test");
            }
            Step::Wait(millis) => tokio::time::sleep(Duration::from_millis(millis)).await,
        }
        let (model, layout) = (overlay.model().borrow().clone(), windows.layout().borrow().clone());
        let shown: Vec<usize> = model.shown.iter().map(|name| name.parse().unwrap()).collect();
        let may_show = |&view: &usize| {
            (!occluded || views[view].survives_occlusion)
                && (views[view].protective || !broken.contains(&view))
        };
        prop_assert_eq!(
            BTreeSet::from_iter(shown.clone()),
            wanted.iter().copied().filter(may_show).collect()
        );
        prop_assert!(shown.is_sorted_by_key(|&view| views[view].z));

        let (top, window) =
            (shown.last().map(|&view| views[view]), layout.window(OVERLAY_WINDOW).unwrap());
        let is_protected = shown.iter().any(|&view| views[view].protective);
        prop_assert_eq!(window.is_shown(), top.is_some());
        prop_assert_eq!(
            window.params.focusable,
            is_protected || top.is_some_and(|top| !top.unfocused)
        );
        prop_assert_eq!(model.blocks_heads_up, top.is_some_and(|top| top.blocks_heads_up));
        prop_assert!(
            !is_protected || window.frame == layout.screen,
            "a protective view leaves no gap"
        );
        if let Step::Wait(500..) = step {
            let is_up =
                |bar: usize| !is_protected && top.is_none_or(|top| top.unfocused || top.keeps[bar]);
            prop_assert_eq!(
                BARS.map(|bar| layout.window(bar.0).unwrap().is_shown()),
                [is_up(0), is_up(1)]
            );
            if let Some(top) = top {
                let margins = (window.frame.top, layout.screen.bottom - window.frame.bottom);
                let fitted = if top.fits_bottom {
                    (0, 40 * i32::from(is_up(1)))
                } else {
                    (40 * i32::from(is_up(0)), 0)
                };
                prop_assert_eq!(margins, fitted);
            }
        }
    }
    Ok(())
}

fn view() -> impl Strategy<Value = View> {
    (0..4, any::<[bool; 6]>(), prop::bool::weighted(0.2)).prop_map(
        |(z, [a, b, c, d, e, f], protective)| View {
            z,
            keeps: [a, b],
            fits_bottom: c,
            blocks_heads_up: d,
            survives_occlusion: e,
            unfocused: f,
            protective,
        },
    )
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        10 => (0..5usize, any::<bool>()).prop_map(|(view, shown)| Step::Set(view, shown)),
        3 => any::<bool>().prop_map(Step::Occlude),
        1 => (0..5usize).prop_map(Step::Break),
        4 => (0..900u64).prop_map(Step::Wait),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_window_and_the_bars_follow_the_shown_views(views in prop::collection::vec(view(), 5), steps in prop::collection::vec(step(), 0..30)) {
        check(views, steps)?;
    }
}
