//! A sample wallet. Its cards are drawn here, at the size that the shell asks for, and pay nothing.

mod face;

use std::{fs, path::PathBuf};

use face::{Face, discs, draw, rings, routes, waves};
use sysui_core::{Binder, Module};
use sysui_providers::Sample;
use sysui_sdk::{
    Provider, Result,
    wallet::{
        BarcodeFormat, Card, CardKind, Cards, CardsError, CardsRequest, Selection, Wallet,
        WalletService,
    },
};

use crate::DefaultWallet;

pub(crate) struct SampleWallet;

impl Module for SampleWallet {
    fn configure(&self, binder: &mut Binder) {
        SAMPLE.contribute(binder);
        binder.bind_value::<DefaultWallet>(DefaultWallet(Some(SAMPLE.id.to_owned())));
    }
}

const SAMPLE: Sample = Sample {
    id: "sample-wallet",
    manifest: r#"
        name = "Sample wallet"

        [wallet]
        label = "Wallet"
        short_label = "Show all"
        long_label = "Add a card"
        app = ["sample-wallet"]
        settings = ["sample-wallet", "--settings"]
        commands = { details = ["sample-wallet", "--card", "{card}"] }
    "#,
    create: |folder| Provider::new().wallet(Purse { current: folder.join("sample-card") }),
};

struct Design {
    id: &'static str,
    name: &'static str,
    /// Made of the digits that `digit` draws.
    number: &'static str,
    colors: [u32; 2],
    pattern: fn(&mut Face),
    /// A pass has one, in place of a number.
    barcode: Option<(BarcodeFormat, &'static str)>,
}

const DESIGNS: [Design; 6] = [
    Design {
        id: "debit",
        name: "Debit",
        number: "4170",
        colors: [0x1f6feb, 0x5b21b6],
        pattern: discs,
        barcode: None,
    },
    Design {
        id: "credit",
        name: "Credit",
        number: "8014",
        colors: [0xf2793a, 0xb5175e],
        pattern: waves,
        barcode: None,
    },
    Design {
        id: "transit",
        name: "Transit",
        number: "1087",
        colors: [0x13a37f, 0x07485c],
        pattern: routes,
        barcode: None,
    },
    Design {
        id: "travel",
        name: "Travel",
        number: "7741",
        colors: [0x4a5468, 0x1b2130],
        pattern: rings,
        barcode: None,
    },
    Design {
        id: "train",
        name: "Train to the coast",
        number: "",
        colors: [0xd9480f, 0x862e9c],
        pattern: routes,
        barcode: Some((BarcodeFormat::Qr, "SAMPLE TICKET, NOT VALID FOR TRAVEL")),
    },
    Design {
        id: "library",
        name: "Library card",
        number: "",
        colors: [0x0b7285, 0x364fc7],
        pattern: waves,
        barcode: Some((BarcodeFormat::Code128, "20417088")),
    },
];

struct Purse {
    /// The file that holds the id of the card that was selected last.
    current: PathBuf,
}

impl WalletService for Purse {
    fn on_cards_requested(
        &mut self,
        request: &CardsRequest,
    ) -> std::result::Result<Cards, CardsError> {
        let current = fs::read_to_string(&self.current).unwrap_or_default();
        let selected = DESIGNS.iter().position(|it| it.id == current).unwrap_or(0);
        // However few are asked for, the current one is among them.
        let skipped = (selected + 1).saturating_sub(request.max_cards).min(selected);
        let cards = DESIGNS.iter().skip(skipped).take(request.max_cards).map(|design| {
            if let Some((format, data)) = design.barcode {
                let pass = Card::new(design.id, draw(design, request)?, design.name, "details");
                let pass = pass.kind(CardKind::NonPayment).barcode(format, data);
                return Ok(pass
                    .icon("scan-line")
                    .label(format!("{}: tap for its code", design.name)));
            }
            let description = format!("{} •••• {}", design.name, design.number);
            let (icon, label) = match request.locked {
                true => ("lock", format!("{description}\nUnlock to pay")),
                false => ("nfc", "Hold to the reader\nDetails".to_owned()),
            };
            let card = Card::new(design.id, draw(design, request)?, description, "details");
            Ok(card.kind(CardKind::Payment).icon(icon).label(label))
        });
        Ok(Cards::new(cards.collect::<Result<_>>()?, selected - skipped))
    }

    fn on_card_selected(&mut self, selection: &Selection) -> Result {
        let pays =
            DESIGNS.iter().any(|design| design.id == selection.card && design.barcode.is_none());
        // It is said again every 30 s.
        if pays && fs::read_to_string(&self.current).unwrap_or_default() != selection.card {
            fs::write(&self.current, &selection.card)?;
        }
        Ok(())
    }

    fn on_simulate_payment(&mut self, wallet: &Wallet) -> Result {
        wallet.payment_started()
    }
}
