//! Tickets and other passes, their barcodes, and cards that are photographs.

use proptest::{
    prelude::*,
    strategy::ValueTree,
    test_runner::{Config, RngSeed, TestRunner},
};
use serde_json::{Value, json};
use sysui::{
    Phone,
    platform::Backlight,
    providers::{
        InProcess,
        sdk::{
            Png, Provider,
            wallet::{Card, Cards, CardsError, CardsRequest, WalletService},
        },
    },
    testing::TestDevice,
};
use sysui_test_support::{a_moment, column, screen::has};

use crate::rules::{card, in_use, with};

fn pass(id: &str, format: &str, data: &str) -> Value {
    with(id, "barcode", json!({ "format": format, "data": data }))
}

#[tokio::test(start_paused = true)]
async fn passes_have_a_page_beside_the_cards_and_a_barcode_is_shown_bright() {
    let (device, bank) = in_use("").await;
    bank.offer(
        vec![
            with("key", "type", "non_payment"),
            with("a", "type", "payment"),
            pass("train", "qr", "T-1"),
        ],
        0,
    );
    assert_eq!(column(&device.run("wallet list").await, "id"), ["a"]);
    assert_eq!(column(&device.run("wallet passes").await, "id"), ["key", "train"]);
    device.run("wallet open").await;
    assert_eq!(device.run("state wallet").await["selected"], "a");
    bank.heard();
    device.tap("Passes").await;
    device.run("wallet select train").await;
    assert_eq!(bank.heard(), "select key, select train");

    let backlight = device.get::<dyn Backlight>();
    backlight.set(30).await.unwrap();
    for leave in ["input key Escape", "navigate back", "wallet close"] {
        a_moment(&device).await;
        device.tap("train").await;
        assert!(has(&device, "Code to scan").await, "before {leave}");
        assert_eq!(*backlight.state().borrow(), Some(100));
        device.run(leave).await;
        assert!(!has(&device, "Code to scan").await, "{leave}");
        assert_eq!(*backlight.state().borrow(), Some(30));
    }
}

#[tokio::test(start_paused = true)]
async fn a_wallet_of_passes_opens_on_them_and_a_bad_barcode_costs_only_itself() {
    let (device, bank) = in_use("").await;
    bank.offer(vec![pass("train", "matrix", "01\n10")], 0);
    device.run("wallet open").await;
    assert_eq!(device.run("state wallet").await["screen"], "passes");
    let wrong = [
        pass("a", "ean13", "4006381333932"),
        pass("b", "code128", "é"),
        pass("c", "matrix", "0\n11"),
        with("d", "barcode", 7),
    ];
    bank.offer([&wrong[..], &[card("e")]].concat(), 0);
    assert_eq!(column(&device.run("wallet list").await, "id"), ["a", "b", "c", "d", "e"]);
}

#[tokio::test(start_paused = true)]
async fn any_data_is_drawn_or_left_out() {
    let formats = proptest::sample::select(&["qr", "code128", "ean13", "matrix"][..]);
    let data = prop_oneof![
        "[0-9]{11,14}",
        "[ -~]{0,60}",
        "([01]{3}\r?\n){0,4}",
        "[01]{500,520}",
        ".{0,13}",
        "x{2300,2400}"
    ];
    let mut runner = TestRunner::new(Config { rng_seed: RngSeed::Fixed(1), ..Config::default() });
    let (device, bank) = in_use("").await;
    let mut drawn = 0;
    for _ in 0..150 {
        let (format, data) = (&formats, &data).new_tree(&mut runner).unwrap().current();
        bank.offer(vec![pass("p", format, &data)], 0);
        for pass in device.get::<dyn sysui::wallet::QuickAccessWallet>().passes().await.unwrap() {
            let barcode = pass.barcode.unwrap();
            let (width, height) = barcode.draw(190, 600).expect(&data).size();
            assert!(
                width <= 190 && height <= 600 && barcode.draw(8, 8).is_none(),
                "{format}: {data}"
            );
            drawn += 1;
        }
    }
    assert!(drawn > 30, "{drawn}");
}

/// Its cards are noise, which no PNG can make smaller.
struct Photographs;

impl WalletService for Photographs {
    fn on_cards_requested(&mut self, request: &CardsRequest) -> Result<Cards, CardsError> {
        let mut pixels = vec![0; (request.card_width * request.card_height * 4) as usize];
        fastrand::Rng::with_seed(1).fill(&mut pixels);
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, request.card_width, request.card_height);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::NoCompression);
        encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
        let card = |at: usize| Card::new(at.to_string(), Png(bytes.clone()), "Photo", "show");
        Ok(Cards::new((0..request.max_cards).map(card).collect(), 0))
    }
}

#[tokio::test(start_paused = true)]
async fn as_many_photographs_as_the_shell_asks_for_fit() {
    let provider =
        InProcess::new("wallet.commands.show = ['x']", || Provider::new().wallet(Photographs));
    let device = TestDevice::new(Phone)
        .config("display = { width = 800, height = 1280, scale = 3 }")
        .configure(|binder| binder.contribute_with("bank", move |_| provider.clone()));
    let device = device.start().await;
    device.run("wallet use bank").await;
    let cards = device.get::<dyn sysui::wallet::QuickAccessWallet>().cards().await.unwrap();
    assert_eq!((cards.len(), cards[0].image.size()), (10, (960, 603)));
}
