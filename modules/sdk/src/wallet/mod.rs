//! Payment cards. The manifest has a `[wallet]` table, and a [`WalletService`] gives the cards.
//!
//! ```no_run
//! use sysui_sdk::{
//!     Png, Provider,
//!     wallet::{Card, Cards, CardsError, CardsRequest, WalletService},
//! };
//!
//! struct Canteen(Png);
//!
//! impl WalletService for Canteen {
//!     fn on_cards_requested(&mut self, _: &CardsRequest) -> Result<Cards, CardsError> {
//!         let card = Card::new("lunch", self.0.clone(), "Lunch card", "details");
//!         Ok(Cards::new(vec![card.label("Hold to the reader")], 0))
//!     }
//! }
//!
//! fn main() -> std::io::Result<()> {
//!     Provider::new().wallet(Canteen(Png(std::fs::read("card.png")?))).run()
//! }
//! ```

#[doc(hidden)]
pub mod wire;

use serde_json::{Map, Value};
use wire::Numbered;
pub use wire::{
    Barcode, BarcodeFormat, Card, CardKind, Cards, CardsError, CardsRequest, Selection,
};

use crate::{Error, Provider, Result, Service, Shell, wire::decode};

/// The cards of one program.
pub trait WalletService: Send + 'static {
    /// The shell has connected. Keep a clone of `wallet` to send events with.
    fn on_connected(&mut self, _wallet: &Wallet) {}

    /// The shell wants cards to show.
    fn on_cards_requested(
        &mut self,
        request: &CardsRequest,
    ) -> std::result::Result<Cards, CardsError>;

    /// This card is the one to pay with. It is said again every 30 s, so let a selection lapse
    /// that has not been repeated for a minute.
    fn on_card_selected(&mut self, _selection: &Selection) -> Result {
        Ok(())
    }

    /// The screen has closed. It also runs when the connection ends while a card is selected.
    fn on_dismissed(&mut self) -> Result {
        Ok(())
    }

    /// A name in the manifest's `commands`, to start in place of the shell's screen. It is asked
    /// only if the manifest has `own_screen = true`.
    fn target(&mut self) -> Option<String> {
        None
    }

    /// `sysui wallet simulate-payment` has been run. Only a provider that moves no money should obey.
    fn on_simulate_payment(&mut self, _wallet: &Wallet) -> Result {
        Err("this provider does not simulate payments".into())
    }
}

/// The shell's wallet. Any thread may use a clone, until the connection ends.
#[derive(Clone)]
pub struct Wallet(Shell);

impl Wallet {
    /// Has the shell ask for the cards again, if it is showing any.
    pub fn cards_updated(&self) -> Result {
        self.0.notify(wire::CARDS_UPDATED, Map::new())
    }

    /// Has the shell close its screen.
    pub fn payment_started(&self) -> Result {
        self.0.notify(wire::PAYMENT_STARTED, Map::new())
    }
}

impl Provider {
    /// Offers cards.
    pub fn wallet(self, service: impl WalletService) -> Self {
        self.service(wire::KIND, Adapter { service, has_selection: false })
    }
}

struct Adapter<S> {
    service: S,
    has_selection: bool,
}

impl<S: WalletService> Service for Adapter<S> {
    fn connected(&mut self, shell: &Shell) {
        self.service.on_connected(&Wallet(shell.clone()));
    }

    fn handle(&mut self, shell: &Shell, method: &str, params: Value) -> Result<Value> {
        match method {
            wire::GET_TARGET => return Ok(self.service.target().into()),
            wire::GET_CARDS => {
                let Numbered { request, body } = decode(params)?;
                match self.service.on_cards_requested(&body) {
                    Ok(body) => shell.notify(wire::CARDS, Numbered { request, body }),
                    Err(body) => shell.notify(wire::ERROR, Numbered { request, body }),
                }
            }
            wire::SELECT => {
                self.has_selection = true;
                self.service.on_card_selected(&decode(params)?)
            }
            wire::DISMISSED => {
                self.has_selection = false;
                self.service.on_dismissed()
            }
            wire::SIMULATE_PAYMENT => self.service.on_simulate_payment(&Wallet(shell.clone())),
            _ => Err(Error::unknown_method(method)),
        }?;
        Ok(Value::Null)
    }

    fn disconnected(&mut self, _: &Shell) {
        if std::mem::take(&mut self.has_selection) {
            // Nobody is left to tell of an error.
            self.service.on_dismissed().ok();
        }
    }
}
